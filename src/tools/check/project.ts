// A project is all the templates of a site or of an app. `burin check` looks at it once, and an editor keeps it open.
import { dirname, resolve } from "node:path";
import type { CheckConfig } from "../../check/config.js";
import { faultOfCodes } from "../../check/diagnose.js";
import type { TemplateFile } from "../../check/file.js";
import type { Diagnostic, Finding } from "../../check/findings.js";
import type { Templates } from "../../check/templates.js";
import { didYouMean } from "../../errors/suggest.js";
import type { Config } from "../../project/config/load.js";
import { BOOLEAN, COUNT, findWrongOption, type Rule, TEXT } from "../../support/options.js";
import { shown } from "../../system/paths.js";
import { UsageError } from "../../system/problems.js";
import type { TemplateData } from "./data.js";

/** The text of the files that an editor has open, by their real paths. It wins over the disk. */
export type Unsaved = ReadonlyMap<string, string>;

export type CheckSettings = { readonly [Key in keyof CheckConfig]?: CheckConfig[Key] | undefined } & {
  /** Whether the templates are the views of `burin/express`. */
  readonly express?: boolean | undefined;
};

export interface Project {
  readonly templates: Templates;
  /** The templates to check. */
  readonly names: readonly string[];
  /** What is wrong outside the Jinja of any template: data, front matter, patterns. */
  readonly problems: readonly Diagnostic[];
  /** Every name that a template could refer to. */
  list(): readonly string[];
  /** The name of the template in a file, if the loader has it. */
  nameOf(path: string): string | undefined;
  findingsOf(file: TemplateFile): Finding[];
  /** What a template's variables are known to hold. One that no page leads to yet may get more. */
  dataOf(file: TemplateFile): TemplateData | undefined;
  /** Reads these templates again. With no names, it looks for new files and reads everything again. */
  refresh(names?: readonly string[]): Promise<void>;
}

const NAMES: Rule = ["a list of names", (value) => Array.isArray(value) && value.every(TEXT[1])];

const RULES: Record<keyof CheckConfig, Rule> = {
  ignore: ["a list of codes", Array.isArray],
  maxWarnings: ["a number from 0", COUNT[1]],
  environment: ["a path", TEXT[1]],
  filters: NAMES,
  tests: NAMES,
  tags: NAMES,
  globals: NAMES,
  components: ["a folder", TEXT[1]],
  prefixes: NAMES,
  relativeNames: BOOLEAN,
};

function faultOf(settings: CheckSettings): string | undefined {
  const { name, expected } = findWrongOption(settings, RULES) ?? {};
  const keys = Object.keys(RULES);
  if (expected) return `"check.${name}" must be ${expected}`;
  if (name !== undefined)
    return `unknown option "check.${name}". ${didYouMean(name, keys) ?? `Use ${keys.join(", ")}.`}`;
  const fault = faultOfCodes(settings.ignore ?? []);
  return fault && `"check.ignore" ${fault}`;
}

/** The config's `check`, with flags laid over it. Lists add up. */
export function checkSettings({ check = {}, configFile }: Config, flags: CheckSettings = {}): CheckSettings {
  const fault = faultOf(check);
  if (fault) throw new UsageError(`${configFile ? `${shown(configFile)}: ` : ""}${fault}`);
  const environment =
    flags.environment ?? (check.environment && resolve(dirname(configFile ?? "."), check.environment));
  const settings: Record<string, unknown> = { ...check };
  for (const [key, value] of Object.entries(flags))
    settings[key] = Array.isArray(value) ? [settings[key] ?? [], value].flat() : (value ?? settings[key]);
  return { ...settings, environment: environment && resolve(environment) };
}
