import { resolveSources } from "../../project/config/settings.js";
import type { Action, AddCommand } from "../command.js";
import { emit, withOutputFlags } from "../emit.js";
import { configure, type Flags, withSourceFlags } from "../flags.js";

const compile: Action = async (command, printer) => {
  const { output, force = false, ...flags } = command.opts<Flags & { output?: string; force?: boolean }>();
  const { config } = await configure(flags, command.args, printer);
  const { compileSite } = await import("../../tools/compile.js");
  const mayReplace = (old: string): boolean => force || old.trimStart().startsWith("// Precompiled Burin templates.");
  emit(compileSite(resolveSources(config), printer.warning), output, { mayReplace });
  return 0;
};

export function addCompile(add: AddCommand): void {
  const command = add("compile", "precompile templates into one module for burin/runtime", compile);
  withOutputFlags(withSourceFlags(command));
}
