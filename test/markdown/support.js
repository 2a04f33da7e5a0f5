import { execFileSync } from "node:child_process";

export { PROJECT, scratch, scratchProject } from "../support/scratch.js";

/** What Node prints when it is run with these arguments. */
export function run(args, cwd) {
  return execFileSync(process.execPath, args, { cwd, encoding: "utf8" });
}
