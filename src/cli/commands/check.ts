import { resolveSources } from "../../site/config/settings.js";
import type { Action, AddCommand } from "../command.js";
import { configure, type Flags, withDataFlags, withSourceFlags } from "../flags.js";

const check: Action = async (command, printer) => {
  const { json = false, ...flags } = command.opts<Flags & { json?: boolean }>();
  const { config } = await configure(flags, command.args, printer);
  const { checkSite } = await import("../../site/commands/check.js");
  const result = await checkSite(resolveSources(config));
  printer.check(result, json);
  return result.findings.some(({ severity }) => severity === "error") ? 1 : 0;
};

export function addCheck(add: AddCommand): void {
  withDataFlags(withSourceFlags(add("check", "find errors without rendering", check))).option("--json", "print JSON");
}
