// The benchmark suite: `npm run bench -- --help`.
import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { Command } from "commander";
import { CASES } from "./cases.mjs";
import { drawChart } from "./chart.mjs";
import { ENGINES } from "./engines.mjs";
import { benchFile, measureCases, measureImports, measureScaling } from "./measure.mjs";
import { namesFrom, positiveInteger } from "./options.mjs";
import { formatTable } from "./print.mjs";
import { judge } from "./targets.mjs";

const ALL_ENGINES = Object.keys(ENGINES);
const ALL_WORKLOADS = [...Object.keys(CASES), "import", "scaling"];

const options = new Command("npm run bench --")
  .option("-e, --engine <names>", `only these, with commas: ${ALL_ENGINES.join(", ")}`, namesFrom(ALL_ENGINES))
  .option("-w, --workload <names>", `only these, with commas: ${ALL_WORKLOADS.join(", ")}`, namesFrom(ALL_WORKLOADS))
  .option("--rounds <count>", "turns that each engine takes at each workload", positiveInteger, 30)
  .option("--time <ms>", "length of a turn", positiveInteger, 30)
  .option("--json <file>", "write the results as JSON")
  .option("--chart [file]", "draw the chart (default: docs/performance.svg)")
  .parse()
  .opts();
const { engine: engines = ALL_ENGINES, workload: workloads = ALL_WORKLOADS, rounds } = options;

const machine = `Node ${process.version}, ${process.platform} ${process.arch}, ${cpus().length} x ${cpus()[0]?.model}`;
console.log(`${machine}\nBest of ${rounds} rounds of ${options.time} ms, each engine in its own process.\n`);

const cases = Object.keys(CASES).filter((name) => workloads.includes(name));
const times = await measureCases({ engines, cases, rounds, milliseconds: options.time });
if (workloads.includes("import")) times.import = measureImports(engines, rounds);
for (const isMarkdown of [false, true]) {
  const names = Object.keys(times).filter((name) => name.startsWith("markdown") === isMarkdown);
  if (names.length) console.log(`${formatTable(times, names)}\n`);
}

const scaling = workloads.includes("scaling") && engines.includes("burin") ? measureScaling() : undefined;
const targets = judge({ times, scaling });
for (const { text, met } of targets)
  console.log(`${met === undefined ? "      " : met ? "met   " : "MISSED"}  ${text}`);

if (options.json) {
  const results = { machine, unit: "microseconds", times, scaling, targets };
  writeFileSync(options.json, `${JSON.stringify(results, null, 2)}\n`);
}
if (options.chart) {
  writeFileSync(options.chart === true ? benchFile("../docs/performance.svg") : options.chart, drawChart(times));
}
