import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { caseFiles, expected, readCases } from "../support/cases.js";
import { scratchProject } from "../support/scratch.js";

const runner = fileURLToPath(new URL("run-cases.js", import.meta.url));

/** Precompiling reports a syntax error in every template that is named, even where no render would get. */
const REFUSED = {
  "missing or broken template in dead code is never loaded": { error: expect.stringMatching(/^bad:1:/) },
};

test.each(caseFiles)("%s, precompiled and run where eval is forbidden", async (file) => {
  const args = ["--disallow-code-generation-from-strings", runner, file];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: scratchProject(), maxBuffer: 2 ** 26 });
  const { evalIsOff, outcomes } = JSON.parse(stdout);
  expect(evalIsOff).toBe(true);
  for (const [index, recorded] of readCases(file).entries()) {
    const wanted = REFUSED[recorded.name] ?? expected(recorded);
    expect.soft(outcomes[index], recorded.name).toEqual({ sync: wanted, async: wanted });
  }
});
