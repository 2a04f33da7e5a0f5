import { readFileSync, statSync } from "node:fs";
import { InvalidArgumentError, Option } from "commander";
import type { Config } from "../../project/config/load.js";
import { nameWithin, realPath } from "../../system/paths.js";
import { UsageError } from "../../system/problems.js";
import type { CheckSettings } from "../../tools/check/project.js";
import { addNames, takeAppFlags, withAppFlags } from "../app-flags.js";
import { toAnnotation, toJson, toText } from "../check-formats.js";
import type { Action, AddCommand } from "../command.js";
import { configure, type Flags, withDataFlags, withSourceFlags } from "../flags.js";
import { count } from "../printer.js";
import { reserveStandardOutput } from "../standard-output.js";

interface CheckFlags extends Omit<Flags, keyof CheckSettings>, CheckSettings {
  json?: boolean;
  format?: "text" | "json" | "github";
}

function parseCount(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It is a whole number from 0.");
  return Number(text);
}

/** A file is checked among the templates around it. Their folder is guessed as in an editor, unless it is given. */
async function withRootOf(file: string, config: Config): Promise<Config> {
  if (config.src !== undefined && nameWithin(realPath(config.src), file) !== undefined) return config;
  const { guessRoot } = await import("../../lsp/workspace/locate.js");
  const here = realPath(".");
  const top = nameWithin(here, file) === undefined ? undefined : here;
  return { ...config, src: guessRoot(file, readFileSync(file, "utf8"), top) };
}

const check: Action = async (command, printer) => {
  const [given, { json, format = json ? "json" : "text", ...flags }] = takeAppFlags(command.opts<CheckFlags>());
  const [{ faultOfCodes }, { checkSettings }, { checkProject }] = await Promise.all([
    import("../../check/diagnose.js"),
    import("../../tools/check/project.js"),
    import("../../tools/check/check.js"),
  ]);
  const fault = faultOfCodes(given.ignore ?? []);
  if (fault) throw new UsageError(`--ignore ${fault}`);
  const output = format === "json" ? reserveStandardOutput() : undefined;
  const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() === true;
  const [files, folders] = [command.args.filter(isFile).map(realPath), command.args.filter((path) => !isFile(path))];
  if (folders.length > 1) throw new UsageError(`"${folders[1]}" is no file, and SRC is "${folders[0]}" already`);
  const { config } = await configure(flags, folders, printer);
  const settings = checkSettings(config, given);
  const needsRoot = files.length > 0 && folders.length === 0 && !settings.environment;
  const { templates, reports, flagsToAdd } = await checkProject(
    needsRoot ? await withRootOf(files[0], config) : config,
    settings,
    files,
  );
  const [errors, warnings] = ["error", "warning"].map((kind) =>
    reports.filter(({ diagnostic }) => diagnostic.severity === kind),
  );
  if (output) {
    const result = { templates, errors: errors.map(toJson), warnings: warnings.map(toJson) };
    await new Promise((done) => output.write(`${JSON.stringify(result, null, 2)}\n`, done));
  } else {
    if (format === "github") for (const report of [...errors, ...warnings]) console.log(toAnnotation(report));
    else {
      for (const error of errors) printer.error(toText(error));
      for (const warning of warnings) printer.warning(toText(warning));
    }
    if (flagsToAdd.length > 0) printer.info(`If the app provides these itself, add: ${flagsToAdd.join(" ")}`);
    const tally = `${count(errors.length, "error")}, ${count(warnings.length, "warning")}`;
    printer.info(`${count(templates, "template")} checked: ${tally}`);
  }
  const hasTooMany = warnings.length > (settings.maxWarnings ?? Infinity);
  if (hasTooMany) printer.error(`${count(warnings.length, "warning")}, but the limit is ${settings.maxWarnings}`);
  return errors.length > 0 || hasTooMany ? 1 : 0;
};

export function addCheck(add: AddCommand): void {
  withAppFlags(withDataFlags(withSourceFlags(add("check", "find mistakes without rendering", check))))
    .argument("[files...]", "report on these files only; SRC may then be left out")
    .option("--max-warnings <number>", "fail if there are more warnings than this", parseCount)
    .option("--ignore <code>", "do not report this code (repeats)", addNames)
    .addOption(new Option("--format <name>", "how to print the findings").choices(["text", "json", "github"]))
    .option("--json", "short for --format json");
}
