import { run } from "./program.js";

// A reader that has seen enough, such as `head`, is no error.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  process.stderr.write(`error: standard output cannot be written: ${error.message}\n`);
  process.exit(1);
});

// Node would end without a word if all that is left to wait for is a promise that nothing will settle.
const reportStall = (): never => {
  process.stderr.write("error: a promise from the config's code never settled\n");
  process.exit(1);
};
process.once("beforeExit", reportStall);
run(process.argv).then((exitCode) => {
  process.off("beforeExit", reportStall);
  // A config file may have left a timer or a connection open, so the process is ended once all output is out.
  // It waits one turn more, as a failed write is reported after its callback.
  const exit = (): unknown => setImmediate(() => process.exit(exitCode));
  if (exitCode !== undefined) process.stdout.write("", () => process.stderr.write("", exit));
});
