import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { PROJECT } from "../support/scratch.js";

/** Runs `tsc` in a folder, and gives its errors. One that has no place in a file is thrown. */
export function typeErrors(folder, ...flags) {
  const tsc = join(PROJECT, "node_modules/typescript/bin/tsc");
  const { stdout, stderr } = spawnSync(process.execPath, [tsc, "--pretty", "false", ...flags], {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });
  const reports = (stdout + stderr).split(/\n(?=\S)/).filter((report) => report.trim() !== "");
  return reports.map((report) => {
    const [, file, line, message] = /^(.+?)\((\d+),\d+\): (.*)/s.exec(report) ?? [];
    if (!file) throw new Error(report);
    return { file, line: Number(line), message };
  });
}
