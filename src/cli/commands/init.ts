import type { Action, AddCommand } from "../command.js";
import { count } from "../printer.js";

const init: Action = async (command, printer) => {
  const [folder] = command.args;
  const { writeStarter } = await import("../../site/commands/starter.js");
  const { written, kept } = writeStarter(folder);
  for (const name of kept) printer.warning(`${name} is already there, and was kept as it is`);
  printer.info(`${count(written.length, "file")} written to ${folder}. To see the site, run "burin server" there.`);
  return 0;
};

export function addInit(add: AddCommand): void {
  add("init", "write a starter site", init).argument("<dir>", "the folder to write it to");
}
