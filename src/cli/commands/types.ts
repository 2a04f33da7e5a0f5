import { readFileSync } from "node:fs";
import { Option } from "commander";
import { realPath, shown } from "../../system/paths.js";
import { causeOf, codeOf, UsageError } from "../../system/problems.js";
import type { CheckSettings } from "../../tools/check/project.js";
import type { TypesResult } from "../../tools/types.js";
import { takeAppFlags, withAppFlags } from "../app-flags.js";
import type { Action, AddCommand } from "../command.js";
import { emit, withOutputFlags } from "../emit.js";
import { configure, type Flags, withSourceFlags } from "../flags.js";
import { count, type Printer } from "../printer.js";

/** The flag `--check` is not the config's option of that name. */
interface TypesFlags extends Omit<Flags, "check" | keyof CheckSettings>, CheckSettings {
  output?: string;
  force?: boolean;
  watch?: boolean;
  check?: boolean;
}

/** What a file holds, whichever line endings or byte order mark Git or an editor has given it. */
function textIn(path: string): string | undefined {
  try {
    return readFileSync(path, "utf8").replace(/^\uFEFF|\r(?=\n)/g, "");
  } catch (error) {
    if (codeOf(error) === "ENOENT") return undefined;
    throw new Error(`${shown(path)} cannot be read: ${causeOf(error)}`, { cause: error });
  }
}

/** Prints the errors, or writes the file if it is stale. Gives the exit code. */
function deliver({ text, views, errors }: TypesResult, flags: TypesFlags, printer: Printer): number {
  const { output, check, watch, force = false } = flags;
  const rules = { mayReplace: (old: string): boolean => force || old.includes("`burin types`") };
  for (const error of errors) printer.error(error.message);
  // A file that lacks some views would fill the app with errors that are not its own.
  if (errors.length > 0) return 1;
  const old = output && textIn(output);
  if (output === undefined) emit(text, undefined, rules);
  else if (old === text) {
    if (!watch) printer.info(`${shown(output)} is up to date`);
  } else if (check) {
    printer.error(`${shown(output)} is not up to date: run this command without --check`);
    return 1;
  } else {
    emit(text, output, rules);
    printer.info(`${count(views, "template")} written to ${shown(output)}`);
  }
  return 0;
}

const types: Action = async (command, printer) => {
  const [app, { output: given, force, watch, check, ...flags }] = takeAppFlags(command.opts<TypesFlags>());
  const output = given === "-" ? undefined : given;
  if (output === undefined && (watch || check))
    throw new UsageError(`--${watch ? "watch" : "check"} needs a file: add -o views.d.ts`);
  const [{ typesOf, watchPaths }, { checkSettings }, { openProject }] = await Promise.all([
    import("../../tools/types.js"),
    import("../../tools/check/project.js"),
    import("../../tools/check/check.js"),
  ]);
  const open = async () => {
    const { config } = await configure(flags, command.args, printer);
    const settings = checkSettings(config, app);
    const modules = [settings.environment, config.configFile].flatMap((file) => (file ? realPath(file) : []));
    return { config, modules, project: await openProject(config, settings) };
  };
  const target = { output, express: app.express };
  let opened = await open();
  const first = await typesOf(opened.project, opened.config, target, printer.warning);
  if (!watch || output === undefined) return deliver(first, { output, force, check }, printer);

  const update = async (changed: ReadonlySet<string>): Promise<void> => {
    if (opened.modules.some((file) => changed.has(file))) opened = await open();
    else await opened.project.refresh();
    deliver(await typesOf(opened.project, opened.config, target, printer.warning), { output, force, watch }, printer);
  };
  await watchPaths([...first.folders, ...opened.modules], output, update, printer.warning);
  printer.info("Watching the templates for changes. Ctrl-C stops.");
  return undefined;
};

export function addTypes(add: AddCommand): void {
  withOutputFlags(
    withAppFlags(
      withSourceFlags(add("types", "write what each template reads as the TypeScript interface Views", types)),
    ),
  )
    .option("--express", "have TypeScript check Express's res.render too")
    .option("--watch", "write the file again whenever a template changes")
    .addOption(new Option("--check", "write nothing, and fail if the file is not up to date").conflicts("watch"));
}
