// Draws the page's `mermaid` fences. A diagram that cannot be drawn stays as its source.
const root = document.documentElement;
const diagrams = [...document.querySelectorAll("pre.mermaid")].map((block) => ({ source: block.textContent, block }));
let drawn = 0;
let scheme;

async function draw() {
  if (scheme === root.dataset.scheme) return;
  scheme = root.dataset.scheme;
  const { fontFamily } = getComputedStyle(document.body);
  const theme = scheme === "dark" ? "dark" : "neutral";
  mermaid.initialize({ startOnLoad: false, suppressErrorRendering: true, theme, fontFamily });
  for (const diagram of diagrams) {
    try {
      const { svg } = await mermaid.render(`burin-diagram-${drawn++}`, diagram.source);
      const frame = Object.assign(document.createElement("div"), { className: "site-diagram", innerHTML: svg });
      // A diagram with no title of its own is read out as its source.
      if (!frame.querySelector("svg > title")) frame.querySelector("svg").ariaLabel = diagram.source;
      diagram.block.replaceWith(frame);
      diagram.block = frame;
    } catch (error) {
      console.error(error);
    }
  }
}

// The library is loaded apart from the page's other scripts, so that a slow host holds none of them up.
const { library, integrity = "" } = document.querySelector("script[data-library]").dataset;
const script = Object.assign(document.createElement("script"), { src: library, integrity, crossOrigin: "anonymous" });
script.addEventListener("load", () => {
  draw();
  new MutationObserver(draw).observe(root, { attributeFilter: ["data-scheme"] });
});
document.head.append(script);
