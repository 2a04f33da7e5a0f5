import { fstatSync, writeFileSync } from "node:fs";
import type { Command } from "commander";
import { type OutputRules, writeOutput } from "../project/guard.js";
import { causeOf } from "../system/problems.js";

function writeToStandardOutput(text: string): void {
  try {
    writeFileSync(process.stdout.fd, Buffer.from(text));
  } catch (error) {
    throw new Error(`standard output cannot be written: ${causeOf(error)}`, { cause: error });
  }
}

/** Writes the result of a command to the file that `-o` names, or to standard output. */
export function emit(text: string, output: string | undefined, rules: OutputRules): void {
  if (output !== undefined && output !== "-") writeOutput(output, text, rules);
  // The stream would not notice that a file has taken only a part.
  else if (fstatSync(process.stdout.fd).isFile()) writeToStandardOutput(text);
  else process.stdout.write(text);
}

export function withOutputFlags(command: Command): Command {
  return command
    .option("-o, --output <file>", "write to a file instead of standard output")
    .option("--force", "overwrite that file even if Burin did not write it");
}
