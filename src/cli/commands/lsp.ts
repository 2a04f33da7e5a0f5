import { Option } from "commander";
import type { Action, AddCommand } from "../command.js";
import { reserveStandardOutput } from "../standard-output.js";

const lsp: Action = async () => {
  const { serve } = await import("../../lsp/server.js");
  serve(process.stdin, reserveStandardOutput());
  return undefined;
};

export function addLsp(add: AddCommand): void {
  // Clients add these two on their own. The protocol's library reads the second.
  add("lsp", "run the language server for editors, on standard input and output", lsp)
    .addOption(new Option("--stdio").hideHelp())
    .addOption(new Option("--clientProcessId <id>").hideHelp());
}
