import { Option } from "commander";
import type { Action, AddCommand } from "../command.js";
import { dialectFlag } from "../flags.js";
import { reserveStandardOutput } from "../standard-output.js";

const lsp: Action = async (command) => {
  const { serve } = await import("../../lsp/server.js");
  serve(process.stdin, reserveStandardOutput(), { dialect: command.opts().dialect });
  return undefined;
};

export function addLsp(add: AddCommand): void {
  // Clients add these two on their own. The protocol's library reads the second.
  add("lsp", "run the language server for editors, on standard input and output", lsp)
    .addOption(dialectFlag())
    .addOption(new Option("--stdio").hideHelp())
    .addOption(new Option("--clientProcessId <id>").hideHelp());
}
