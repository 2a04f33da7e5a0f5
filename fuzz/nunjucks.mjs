// Compares `burin/nunjucks` with Nunjucks on random templates: node fuzz/nunjucks.mjs [--seed N] [--count N] [--most N]
import { parseArgs } from "node:util";
import nunjucks from "nunjucks";
import burin from "../dist/nunjucks.js";
import { fuzz } from "./nunjucks/compare.mjs";

const number = (value) => ({ type: "string", default: String(value) });
const { values } = parseArgs({ options: { seed: number(Date.now() % 1e9), count: number(20_000), most: number(10) } });
const settings = Object.fromEntries(Object.entries(values).map(([name, text]) => [name, Number(text)]));
for (const [name, value] of Object.entries(settings))
  if (!Number.isInteger(value)) throw new Error(`--${name} needs a whole number`);

const { counts, differences, refusals } = await fuzz({ nunjucks, burin }, settings);
for (const { index, files, options, compat, mode, expected, actual } of differences) {
  const flags = Object.keys(options).filter((name) => options[name]);
  console.log(`Case ${index}, ${[mode, ...flags, ...(compat ? ["installJinjaCompat"] : [])].join(", ")}`);
  for (const [name, value] of Object.entries({ ...files, Nunjucks: expected, Burin: actual }))
    console.log(`  ${name}: ${JSON.stringify(value).slice(0, 400)}`);
}
console.log("The commonest errors of Nunjucks where Burin rendered:");
for (const [reason, times] of [...refusals].sort((a, b) => b[1] - a[1]).slice(0, 8))
  console.log(`  ${times} ${reason}`);
console.log(
  `Seed ${settings.seed}: ${counts.rendered} rendered alike, ${counts.failed} failed in both,`,
  `${counts.accepted} failed only in Nunjucks, ${counts.differs} differ.`,
);
process.exitCode = counts.differs > 0 ? 1 : 0;
