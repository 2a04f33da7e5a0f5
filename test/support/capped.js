import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { PROJECT } from "./scratch.js";

/**
 * Runs `work(burin, input)` against the built package in a process with a capped heap and a deadline, and gives its
 * result. The function travels as text, so it can use nothing from around it.
 */
export async function capped(work, input, { megabytes = 512, seconds = 50 } = {}) {
  const script = `import * as burin from "./dist/index.js";
    console.log(JSON.stringify(await (${work})(burin, ${JSON.stringify(input)})));`;
  const flags = [`--max-old-space-size=${megabytes}`, "--expose-gc", "--input-type=module", "-e", script];
  // The tests of the interpreter run where code cannot be generated, and so must their processes.
  flags.unshift(...process.execArgv.filter((flag) => flag.startsWith("--disallow-code")));
  const { stdout } = await promisify(execFile)(process.execPath, flags, { cwd: PROJECT, timeout: seconds * 1000 });
  return JSON.parse(stdout);
}
