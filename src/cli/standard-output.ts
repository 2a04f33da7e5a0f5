// For commands whose standard output is read by a program, while they run code of the user's that may print.
import { Writable } from "node:stream";

/** Sends all that is written to standard output from now on to standard error, and gives the way to the real one. */
export function reserveStandardOutput(): Writable {
  const write = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  return new Writable({ write: (chunk, _, done) => write(chunk, () => done()) });
}
