// The guard: fails if Burin's time, as a multiple of a yardstick's in the same run, is past its budget in budgets.json.
// `--slowdown 2` makes every render do its work twice, to show that the guard trips.
import { readFileSync } from "node:fs";
import { Command } from "commander";
import { ENGINES } from "./engines.mjs";
import { benchFile, measureCases, measureImports } from "./measure.mjs";
import { positiveInteger } from "./options.mjs";

const ATTEMPTS = 3;

const { slowdown } = new Command("npm run bench:check --")
  .option("--slowdown <factor>", "slow Burin down on purpose", positiveInteger, 1)
  .parse()
  .opts();
const budgets = JSON.parse(readFileSync(benchFile("budgets.json"), "utf8"));

/** The times for some budgets that share a yardstick. Each engine holds all its cases in one process. */
function measure(group) {
  const engines = [...new Set(group.flatMap(({ engine, yardstick }) => [yardstick, engine]))];
  if (group[0].name === "import") return measureImports(engines, 15);
  return measureCases({ engines, cases: group.map(({ name }) => name), rounds: 15, milliseconds: 40, slowdown });
}

async function overBudget(entries) {
  const groupOf = ({ name, yardstick }) => (name === "import" ? name : yardstick);
  const over = [];
  for (const key of new Set(entries.map(groupOf))) {
    const group = entries.filter((entry) => groupOf(entry) === key);
    const times = await measure(group);
    for (const entry of group) {
      const { name, engine, yardstick, budget } = entry;
      const ratio = times[name][engine] / times[name][yardstick];
      const figure = `${ratio.toFixed(2)}x ${ENGINES[yardstick].label} (budget ${budget}x)`;
      console.log(`${ratio <= budget ? "ok  " : "OVER"}  ${name}, ${ENGINES[engine].label}: ${figure}`);
      if (!(ratio <= budget)) over.push(entry);
    }
  }
  return over;
}

// A slow engine is past its budget every time, and noise is not: a case passes once any attempt is within it.
let failing = budgets;
for (let attempt = 1; attempt <= ATTEMPTS && failing.length > 0; attempt++) {
  if (attempt > 1) console.log(`\nAttempt ${attempt} of ${ATTEMPTS}, in new processes:`);
  failing = await overBudget(failing);
}
if (failing.length > 0) {
  console.error(`\nPast the budget in all ${ATTEMPTS} attempts: ${failing.map(({ name }) => name).join(", ")}`);
  process.exitCode = 1;
}
