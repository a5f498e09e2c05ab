"""Opens a page in a headless Chromium, and fails unless each of its figures becomes a drawing.

The layout runs in a worker, for which the browser's own --dump-dom does not wait. So this asks the page, over the
DevTools pipe, until no figure is left to draw.
"""
import json
import os
import subprocess
import sys
import time
from pathlib import Path

PATIENCE_SECONDS = 90
STATE = """[document.readyState == "complete", ...["figure", "figure svg:has(text)", "figure a[download$='.dot']"]
    .map(selector => document.querySelectorAll(selector).length)]"""


def main(browser: str, page: str, profile: str) -> None:
    command = [browser, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
               "--disable-background-networking", "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND",
               "--remote-debugging-pipe", f"--user-data-dir={profile}"]
    if os.geteuid() == 0:
        command.append("--no-sandbox")
    # The browser reads commands from descriptor 3 and replies on 4.
    with subprocess.Popen(["sh", "-c", 'exec "$@" 3<&0 4>&1 >/dev/null 2>&1', "sh", *command],
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:

        def ask(method: str, session: dict, **params: object) -> dict:
            process.stdin.write(json.dumps({"id": 1, "method": method, "params": params, **session}).encode() + b"\0")
            process.stdin.flush()
            while True:
                reply = json.loads(b"".join(iter(lambda: process.stdout.read(1) or sys.exit("the browser ended"), b"\0")))
                if "id" in reply:
                    return reply.get("result", {})

        target = ask("Target.createTarget", {}, url=Path(page).resolve().as_uri())
        tab = ask("Target.attachToTarget", {}, flatten=True, **target)
        figures = drawn = 0
        deadline = time.monotonic() + PATIENCE_SECONDS
        while time.monotonic() < deadline:
            state = ask("Runtime.evaluate", tab, expression=STATE, returnByValue=True).get("result", {})
            loaded, figures, drawn, finished = state.get("value", [False, 0, 0, 0])
            if loaded and 0 < figures == finished:
                break
            time.sleep(0.2)
        process.stdin.close()
    if not 0 < figures == drawn:
        sys.exit(f"{drawn} of {figures} figures were drawn")


if __name__ == "__main__":
    main(*sys.argv[1:])
