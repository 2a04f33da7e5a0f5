import { InvalidArgumentError } from "commander";
import type { Diagnostic, DiagnosticCode } from "../../check/findings.js";
import { UsageError } from "../../system/problems.js";
import type { Action, AddCommand } from "../command.js";
import { configure, type Flags, withDataFlags, withSourceFlags } from "../flags.js";
import { count } from "../printer.js";
import { reserveStandardOutput } from "../standard-output.js";

/** The flag `--environment` is a path, where the config's option of that name is an object. */
interface CheckFlags extends Omit<Flags, "environment"> {
  json?: boolean;
  maxWarnings?: number;
  ignore?: DiagnosticCode[];
  environment?: string;
}

function parseCount(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It is a whole number from 0.");
  return Number(text);
}

function toJson(diagnostic: Diagnostic): object {
  const { templateName = null, line = null, column = null, endLine = null, endColumn = null } = diagnostic;
  const { name, code, reason, hint = null } = diagnostic;
  return { file: templateName, line, column, endLine, endColumn, type: name, code, message: reason, hint };
}

/** The whole report, with the code at the end of its first line. */
function toText({ message, code }: Diagnostic): string {
  return message.replace(/$/m, ` [${code}]`);
}

const check: Action = async (command, printer) => {
  const { json, maxWarnings, ignore = [], environment, ...flags } = command.opts<CheckFlags>();
  const [{ faultOfCodes }, { checkSettings }, { checkProject }] = await Promise.all([
    import("../../check/diagnose.js"),
    import("../../tools/check/project.js"),
    import("../../tools/check/check.js"),
  ]);
  const fault = faultOfCodes(ignore);
  if (fault) throw new UsageError(`--ignore ${fault}`);
  const output = json ? reserveStandardOutput() : undefined;
  const { config } = await configure(flags, command.args, printer);
  const settings = checkSettings(config, { maxWarnings, ignore, environment });
  const { templates, diagnostics } = await checkProject(config, settings);
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const warnings = diagnostics.filter(({ severity }) => severity === "warning");
  if (output) {
    const result = { templates, errors: errors.map(toJson), warnings: warnings.map(toJson) };
    await new Promise((done) => output.write(`${JSON.stringify(result, null, 2)}\n`, done));
  } else {
    for (const error of errors) printer.error(toText(error));
    for (const warning of warnings) printer.warning(toText(warning));
    const tally = `${count(errors.length, "error")}, ${count(warnings.length, "warning")}`;
    printer.info(`${count(templates, "template")} checked: ${tally}`);
  }
  const hasTooMany = warnings.length > (settings.maxWarnings ?? Infinity);
  if (hasTooMany) printer.error(`${count(warnings.length, "warning")}, but the limit is ${settings.maxWarnings}`);
  return errors.length > 0 || hasTooMany ? 1 : 0;
};

export function addCheck(add: AddCommand): void {
  withDataFlags(withSourceFlags(add("check", "find mistakes without rendering", check)))
    .option("--environment <file>", "a module that exports the app's Environment, for its filters, globals and loader")
    .option("--max-warnings <number>", "fail if there are more warnings than this", parseCount)
    .option("--ignore <code>", "do not report this code (repeats)", (code: string, earlier: string[] = []) => [
      ...earlier,
      ...code.split(","),
    ])
    .option("--json", "print JSON");
}
