import { fstatSync, writeFileSync } from "node:fs";
import { writeInPlace } from "../project/disk.js";
import { causeOf } from "../system/problems.js";

function writeToStandardOutput(text: string): void {
  try {
    writeFileSync(process.stdout.fd, Buffer.from(text));
  } catch (error) {
    throw new Error(`standard output cannot be written: ${causeOf(error)}`, { cause: error });
  }
}

/** Writes the result of a command to the file that `-o` names, or to standard output. */
export function emit(text: string, output: string | undefined): void {
  if (output !== undefined && output !== "-") writeInPlace(output, text);
  // The stream would not notice that a file has taken only a part.
  else if (fstatSync(process.stdout.fd).isFile()) writeToStandardOutput(text);
  else process.stdout.write(text);
}
