// The benchmark suite: `npm run bench -- --help`.
import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { Command } from "commander";
import { CASES } from "./cases.mjs";
import { drawChart } from "./chart.mjs";
import { ENGINES } from "./engines.mjs";
import { benchFile } from "./measure.mjs";
import { namesFrom, positiveInteger } from "./options.mjs";
import { SECTIONS } from "./sections.mjs";

const [sections, engines, workloads] = [SECTIONS, ENGINES, CASES].map(Object.keys);

const command = new Command("npm run bench --")
  .argument("[sections...]", `only these: ${sections.join(", ")}`, namesFrom(sections))
  .option("-e, --engine <names>", `only these, with commas: ${engines.join(", ")}`, namesFrom(engines))
  .option("-w, --workload <names>", `only these, with commas: ${workloads.join(", ")}`, namesFrom(workloads))
  .option("--rounds <count>", "turns that each engine takes at each workload", positiveInteger, 30)
  .option("--time <ms>", "length of a turn", positiveInteger, 30)
  .option("--json <file>", "write the results as JSON")
  .option("--chart [file]", "draw the chart of the section templates (default: docs/performance.svg)")
  .parse();
const flags = command.opts();
const chosen = command.args.length > 0 ? command.processedArgs[0] : sections;
if (flags.chart && !chosen.includes("templates")) command.error("error: --chart needs the section templates");

const machine = `Node ${process.version}, ${process.platform} ${process.arch}, ${cpus().length} x ${cpus()[0]?.model}`;
console.log(
  `${machine}\nTimes in µs are the best of ${flags.rounds} rounds of ${flags.time} ms, each engine in its own process.`,
);

const results = { machine };
for (const name of chosen) {
  console.log(`\n## ${name}\n`);
  results[name] = await SECTIONS[name](flags);
}

if (flags.json) writeFileSync(flags.json, `${JSON.stringify(results, null, 2)}\n`);
if (flags.chart) {
  const file = flags.chart === true ? benchFile("../docs/performance.svg") : flags.chart;
  writeFileSync(file, drawChart(results.templates));
}
