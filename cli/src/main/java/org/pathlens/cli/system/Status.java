package org.pathlens.cli.system;

/** How a request ended, as an exit code and as the {@code status} of a JSON reply. */
public enum Status {
    OK(0, "ok"),
    DOES_NOT_HOLD(1, "ok"),
    ERROR(2, "error"),
    /** The output cannot be written, as on a full disk. */
    OUTPUT_LOST(2, "error"),
    LIMIT(3, "limit"),
    INCONSISTENT(4, "inconsistent"),
    /** A fault of Pathlens itself. */
    BUG(70, "error"),
    /** The code that a shell gives to a process which a closed pipe has ended. */
    CLOSED_PIPE(141, "error");

    public final int exitCode;
    public final String json;

    Status(int exitCode, String json) {
        this.exitCode = exitCode;
        this.json = json;
    }
}
