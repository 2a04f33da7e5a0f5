import { resolveSources } from "../../project/config/settings.js";
import type { Action, AddCommand } from "../command.js";
import { emit } from "../emit.js";
import { configure, type Flags, withSourceFlags } from "../flags.js";

const compile: Action = async (command, printer) => {
  const { output, ...flags } = command.opts<Flags & { output?: string }>();
  const { config } = await configure(flags, command.args, printer);
  const { compileSite } = await import("../../tools/compile.js");
  emit(compileSite(resolveSources(config), printer.warning), output);
  return 0;
};

export function addCompile(add: AddCommand): void {
  const command = add("compile", "precompile templates into one module for burin/runtime", compile);
  withSourceFlags(command).option("-o, --output <file>", "write to a file instead of standard output");
}
