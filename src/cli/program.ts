import { Command, CommanderError } from "commander";
import { causeOf, UsageError } from "../site/problems.js";
import { VERSION } from "../site/version.js";
import * as actions from "./commands.js";
import {
  withBuildFlags,
  withDataFlags,
  withServerFlags,
  withSourceFlags,
  withTemplateFlags,
  withWatchFlags,
} from "./flags.js";
import { Printer } from "./printer.js";

/** Runs the command line, and gives the exit code: 1 for a failure, 2 for bad usage, none while it keeps running. */
export async function run(argv: readonly string[]): Promise<number | undefined> {
  const printer = new Printer();
  let exitCode: number | undefined;
  const program = new Command("burin")
    .description("Jinja2 templates and Markdown in, a static site out.")
    .version(VERSION)
    .showHelpAfterError("Add --help for the usage.")
    .exitOverride();
  const add = (name: string, description: string, action: actions.Action): Command => {
    const command = program.command(name).description(description);
    return command.action(async () => {
      exitCode = await action(command, printer);
    });
  };

  withBuildFlags(add("build", "build a site", actions.build));
  withWatchFlags(add("watch", "build, then rebuild what each change affects", actions.watch));
  withServerFlags(add("server", "watch, and serve the site with live reload", actions.server).alias("serve"));
  withDataFlags(withTemplateFlags(add("render", "render one template", actions.render)))
    .argument("<template>", "the template's file, or - for standard input")
    .argument("[data...]", "data files, as for --data")
    .option("--trim-blocks", "remove the first newline after a tag")
    .option("--lstrip-blocks", "remove the indentation before a tag")
    .option("--env", "make environment variables available, by name and as env.NAME")
    .option("-o, --output <file>", "write to a file instead of standard output");
  withDataFlags(withSourceFlags(add("check", "find errors without rendering", actions.check))).option(
    "--json",
    "print JSON",
  );
  withSourceFlags(add("compile", "precompile templates into one module for burin/runtime", actions.compile)).option(
    "-o, --output <file>",
    "write to a file instead of standard output",
  );
  add("init", "write a starter site", actions.init).argument("<dir>", "the folder to write it to");

  try {
    await program.parseAsync(argv);
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    printer.fatal(causeOf(error));
    return error instanceof UsageError ? 2 : 1;
  }
}
