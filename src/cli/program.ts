import { Command, CommanderError } from "commander";
import { causeOf, UsageError } from "../system/problems.js";
import { VERSION } from "../system/version.js";
import type { AddCommand } from "./command.js";
import { addBuild } from "./commands/build.js";
import { addCheck } from "./commands/check.js";
import { addCompile } from "./commands/compile.js";
import { addExtract } from "./commands/extract.js";
import { addInit } from "./commands/init.js";
import { addLsp } from "./commands/lsp.js";
import { addRender } from "./commands/render.js";
import { addTypes } from "./commands/types.js";
import { Printer } from "./printer.js";

const COMMANDS = [addBuild, addRender, addCheck, addLsp, addTypes, addCompile, addExtract, addInit];

/** Runs the command line, and gives the exit code: 1 for a failure, 2 for bad usage, none while it keeps running. */
export async function run(argv: readonly string[]): Promise<number | undefined> {
  const printer = new Printer();
  let exitCode: number | undefined;
  const program = new Command("burin")
    .description("Jinja2 templates and Markdown in, a static site out.")
    .version(VERSION)
    .showHelpAfterError("Add --help for the usage.")
    .exitOverride();
  const add: AddCommand = (name, description, action) => {
    const command = program.command(name).description(description);
    return command.action(async () => {
      exitCode = await action(command, printer);
    });
  };
  for (const addCommands of COMMANDS) addCommands(add);

  try {
    await program.parseAsync(argv);
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    printer.fatal(causeOf(error));
    return error instanceof UsageError ? 2 : 1;
  }
}
