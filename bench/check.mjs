// The guard: fails if Burin's time, as a multiple of hand-written JavaScript's in the same run, is past its
// budget in budgets.json. `--slowdown 2` makes every render do its work twice, to show that the guard trips.
import { readFileSync } from "node:fs";
import { Command } from "commander";
import { benchFile, measureCases } from "./measure.mjs";
import { positiveInteger } from "./options.mjs";

const ATTEMPTS = 3;

const { slowdown } = new Command("npm run bench:check --")
  .option("--slowdown <factor>", "slow Burin down on purpose", positiveInteger, 1)
  .parse()
  .opts();
const budgets = JSON.parse(readFileSync(benchFile("budgets.json"), "utf8"));
const cases = Object.keys(budgets);

// A slow engine is past its budget every time, and noise is not: a workload passes once any attempt is within it.
let failing = cases;
for (let attempt = 1; attempt <= ATTEMPTS && failing.length > 0; attempt++) {
  if (attempt > 1) console.log(`\nAttempt ${attempt} of ${ATTEMPTS}, in new processes:`);
  const times = await measureCases({ engines: ["js", "burin"], cases, rounds: 15, milliseconds: 40, slowdown });
  failing = failing.filter((name) => {
    const ratio = times[name].burin / times[name].js;
    const within = ratio <= budgets[name];
    console.log(
      `${within ? "ok  " : "OVER"}  ${name}: ${ratio.toFixed(2)}x hand-written JS (budget ${budgets[name]}x)`,
    );
    return !within;
  });
}
if (failing.length > 0) {
  console.error(`\nPast the budget in all ${ATTEMPTS} attempts: ${failing.join(", ")}`);
  process.exitCode = 1;
}
