import { ENGINES } from "./engines.mjs";
import { formatNumber } from "./print.mjs";
import { TEMPLATES } from "./workloads/index.mjs";

const PANEL = { width: 420, height: 164, label: 112, bar: 230, row: 21 };
const TOP = 56;
const COLORS = { burin: "#b4501e", js: "#3d4852" };

function panel(name, times, index) {
  const entries = Object.entries(times).sort((a, b) => a[1] - b[1]);
  const bars = entries.map(([engine, time], row) => {
    const y = 12 + row * PANEL.row;
    const width = Math.max(1, (PANEL.bar * entries[0][1]) / time).toFixed(1);
    const text = `y="${y + 12}"${engine === "burin" ? ' font-weight="bold"' : ""}`;
    return (
      `<text x="${PANEL.label - 8}" ${text} text-anchor="end">${ENGINES[engine].label}</text>` +
      `<rect x="${PANEL.label}" y="${y}" width="${width}" height="15" rx="2" fill="${COLORS[engine] ?? "#aab2ba"}"/>` +
      `<text x="${PANEL.label + Number(width) + 6}" ${text}>${formatNumber(time)} µs</text>`
    );
  });
  const place = `${16 + (index % 2) * PANEL.width} ${TOP + Math.floor(index / 2) * PANEL.height}`;
  const title = `<text x="${PANEL.label}" y="4" font-size="14" font-weight="bold">${name}</text>`;
  return `<g transform="translate(${place})">\n${title}\n${bars.join("\n")}\n</g>`;
}

/** An SVG with one panel for each template workload, in which a bar's length is renders per second. */
export function drawChart(times) {
  const names = Object.keys(TEMPLATES).filter((name) => times[name]);
  const [width, height] = [2 * PANEL.width + 16, TOP + Math.ceil(names.length / 2) * PANEL.height - 10];
  const title = "Renders per second (longer is faster), labelled with the time of one render";
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" role="img" font-family="system-ui, sans-serif" font-size="12" fill="#1f2328">
<title>${title}</title>
<rect width="100%" height="100%" rx="6" fill="#fff"/>
<text x="${width / 2}" y="26" font-size="14" text-anchor="middle">${title}</text>
${names.map((name, index) => panel(name, times[name], index)).join("\n")}
</svg>
`;
}
