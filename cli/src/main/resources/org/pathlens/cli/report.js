"use strict";

// Graphviz runs in a worker, so that a layout which takes too long can be stopped and the page never hangs.
const PATIENCE_SECONDS = 20;
// A drawing is enlarged by this much where there is room.
const SCALE = 1.1;

const graphviz = fileUrl(document.getElementById("graphviz").textContent, "text/javascript");
let worker = null;

function fileUrl(text, type) {
  return URL.createObjectURL(new Blob([text], { type }));
}

function element(name, properties) {
  return Object.assign(document.createElement(name), properties);
}

function layOut(dot) {
  let timer;
  return new Promise((resolve, reject) => {
    worker ??= new Worker(graphviz);
    timer = setTimeout(() => reject(new Error(`the layout took over ${PATIENCE_SECONDS} s`)), PATIENCE_SECONDS * 1000);
    worker.onmessage = ({ data }) => (data.error ? reject(new Error("Graphviz could not lay it out")) : resolve(data.result));
    worker.onerror = () => reject(new Error("this browser did not run Graphviz"));
    worker.postMessage({ src: dot, options: { format: "svg", engine: "dot", files: [] } });
  }).finally(() => clearTimeout(timer));
}

function parse(text) {
  const parsed = new DOMParser().parseFromString(text, "image/svg+xml");
  if (parsed.querySelector("parsererror")) {
    throw new Error("Graphviz wrote no valid SVG");
  }
  const svg = document.importNode(parsed.documentElement, true);
  // Graphviz's own names for the parts would show as tooltips, and recur in each drawing.
  svg.querySelectorAll("title").forEach((title) => title.remove());
  svg.querySelectorAll("[id]").forEach((part) => part.removeAttribute("id"));
  return svg;
}

function show(figure, svg) {
  const width = svg.width.baseVal.value;
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", figure.dataset.name.replaceAll("-", " "));
  svg.style.width = `${width * SCALE}px`;
  if (figure.clientWidth < width * 0.75) {
    figure.closest(".cards > *").classList.add("wide");
  }
  figure.querySelector(".drawing").replaceChildren(svg);
  if (figure.clientWidth < width * 0.75) {
    svg.classList.add("shrunk");
    svg.onclick = () => svg.classList.toggle("zoomed");
    figure.querySelector("figcaption").prepend("Click the drawing to zoom · ");
  }
}

async function draw(figure) {
  const { name, dot } = figure.dataset;
  const download = (text, extension, type) =>
    element("a", { href: fileUrl(text, type), download: `${name}.${extension}`, textContent: extension.toUpperCase() });
  const note = figure.querySelector(".note");
  const caption = figure.appendChild(element("figcaption", { textContent: "Download" }));
  note.textContent = "Drawing…";
  try {
    const svg = parse(await layOut(dot));
    caption.append(download(new XMLSerializer().serializeToString(svg), "svg", "image/svg+xml"));
    show(figure, svg);
  } catch (error) {
    // After a failure Graphviz may be busy or out of memory, so the next drawing gets a new one.
    worker?.terminate();
    worker = null;
    note.textContent = `Not drawn: ${error.message}. The DOT file below has the whole graph.`;
  }
  caption.append(download(dot, "dot", "text/vnd.graphviz"));
}

(async () => {
  // The smallest first, so that a slow one keeps no other waiting.
  const figures = [...document.querySelectorAll("figure")].sort((a, b) => a.dataset.dot.length - b.dataset.dot.length);
  for (const figure of figures) {
    await draw(figure);
  }
  worker?.terminate();
})();
