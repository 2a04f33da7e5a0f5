// The process that markdown.mjs watches. It prints a line of JSON before each text, and one for each fault.
import { writeSync } from "node:fs";
import fc from "fast-check";
import { Environment, LimitError } from "../dist/index.js";
import { EVERY_FEATURE, FOREIGN_TAG, flood, markdown } from "../test/markdown/arbitrary.js";

const [seed, documents, floods, size] = process.argv.slice(2).map(Number);

/** The line has to be out before the parser runs, or a crash would lose it. */
function tell(message) {
  const line = Buffer.from(`${JSON.stringify(message)}\n`);
  for (let written = 0; written < line.length; ) {
    try {
      written += writeSync(1, line, written);
    } catch (error) {
      if (error.code !== "EAGAIN") throw error;
    }
  }
}

/** A converter for trusted text and one for untrusted text, with every feature on. */
const native = [false, true].map((autoescape) => {
  const env = new Environment({ autoescape, markdown: { ...EVERY_FEATURE, cacheSize: 0 } });
  return (text) => env.renderString("{{ text|markdown }}", { text });
});

for (const text of fc.sample(markdown, { seed, numRuns: documents })) {
  tell({ starts: { text } });
  const [trusted, untrusted] = native.map((convert) => convert(text));
  if (/[\ufdd1-\ufdef]|%EF%B7%9[^0]/.test(trusted + untrusted))
    tell({ fault: `A mark is left: ${JSON.stringify(trusted)}` });
  if (FOREIGN_TAG.test(untrusted)) tell({ fault: `Untrusted text made a tag: ${JSON.stringify(untrusted)}` });
}

let slowest = { milliseconds: 0 };
for (const [index, parts] of fc.sample(flood, { seed, numRuns: floods }).entries()) {
  const { before, opening, middle, closing } = parts;
  const times = Math.floor(size / (opening.length + closing.length));
  tell({ starts: { ...parts, times } });
  const start = process.cpuUsage();
  try {
    native[index % 2](before + opening.repeat(times) + middle + closing.repeat(times));
  } catch (error) {
    if (!(error instanceof LimitError)) tell({ fault: String(error.stack) });
  }
  const milliseconds = Math.round(process.cpuUsage(start).user / 1000);
  if (milliseconds > slowest.milliseconds) slowest = { milliseconds, ...parts, times };
}
if (floods > 0) tell({ note: `Slowest flood, in CPU time: ${JSON.stringify(slowest)}` });
tell({ note: `Peak memory: ${process.resourceUsage().maxRSS >> 10} MB` });
