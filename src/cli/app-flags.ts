// The flags by which `check` and `types` learn what an app adds to its templates.
import type { Command } from "commander";
import type { CheckSettings } from "../tools/check/project.js";

/** Reads a flag that repeats, and that may hold several names with commas. */
export function addNames(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...(text.match(/[^\s,]+/g) ?? [])];
}

export function withAppFlags(command: Command): Command {
  return command
    .option("--environment <file>", "a module that exports the app's Environment, for its filters, globals and loader")
    .option("--filters <names>", "filters that the app adds, with commas between", addNames)
    .option("--tests <names>", "tests that the app adds", addNames)
    .option("--tags <names>", "tags that the app adds", addNames)
    .option("--globals <names>", "globals that the app adds", addNames)
    .option("--components <folder>", "the folder of components, inside SRC")
    .option("--prefixes <texts>", "what the app's loader drops from the start of a name", addNames)
    .option("--relative-names", "the app's loader looks beside a template first");
}

/** Parts a command's flags into these and the rest, since the config has other options of the same names. */
export function takeAppFlags<Flags extends CheckSettings>(
  all: Flags,
): [CheckSettings, Omit<Flags, keyof CheckSettings>] {
  const {
    environment,
    filters,
    tests,
    tags,
    globals,
    components,
    prefixes,
    relativeNames,
    express,
    ignore,
    maxWarnings,
    ...rest
  } = all;
  return [
    { environment, filters, tests, tags, globals, components, prefixes, relativeNames, express, ignore, maxWarnings },
    rest,
  ];
}
