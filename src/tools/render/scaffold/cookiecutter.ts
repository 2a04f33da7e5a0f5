// A folder with a cookiecutter.json is rendered as Cookiecutter would with --no-input. No Python is run.
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { mergeLayers, readDataFile } from "../../../data/files.js";
import { type Dict, entriesOf, isDict, merge, toDict, toVariables } from "../../../data/values.js";
import type { Environment } from "../../../environment/environment.js";
import type { EnvironmentOptions } from "../../../environment/environment-options.js";
import { UndefinedError } from "../../../errors/errors.js";
import { describe } from "../../../errors/report.js";
import { createEnvironment } from "../../../project/environment.js";
import { str } from "../../../runtime/values/print.js";
import { fileError, UsageError } from "../../../system/problems.js";
import { type RenderJob, rendererWith } from "../render-file.js";
import { cookiecutterExtension } from "./cookiecutter-extension.js";
import type { Scaffold } from "./render-folder.js";

const FILE = "cookiecutter.json";
/** The Python extensions whose filters and tags are here too. */
const KNOWN_EXTENSION = /^(?:cookiecutter\.extensions\.|jinja2_time\.|jinja2\.ext\.(?:do|loopcontrols)$)/;

type Values = Record<string, unknown>;

/** Cookiecutter holds every scalar but a boolean and null as text. */
function asText(value: unknown): unknown {
  return value === null || typeof value === "boolean" || Array.isArray(value) || isDict(value) ? value : str(value);
}

/** `-D` reads true and null as JSON, but for a variable whose default is text they are the words that were typed. */
function textAnswer(given: unknown): unknown {
  return given === null || typeof given === "boolean" ? String(given) : asText(given);
}

function renderDefault(env: Environment, value: unknown, key: string, cookiecutter: Values): unknown {
  const render = (item: unknown): unknown => renderDefault(env, item, key, cookiecutter);
  if (Array.isArray(value)) return value.map(render);
  if (isDict(value)) return toDict(new Map([...entriesOf(value)].map(([name, item]) => [render(name), render(item)])));
  if (typeof value !== "string") return asText(value);
  try {
    return env.fromString(value, `<${key} in ${FILE}>`).render({ cookiecutter });
  } catch (error) {
    if (!(error instanceof UndefinedError)) throw error;
    error.hint ??= "A default can use the variables above it, as cookiecutter.NAME.";
    throw describe(error);
  }
}

/** The value of a variable that the user has given. `usual` is its default, or the list of its choices. */
function answer(key: string, given: unknown, usual: unknown): unknown {
  if (typeof usual === "boolean") {
    const text = String(given).trim();
    if (/^(?:[01yntf]|yes|no|true|false|on|off)$/i.test(text)) return /^(?:[1yt]|on)/i.test(text);
    throw new UsageError(`${key} must be yes or no, not "${text}"`);
  }
  if (!Array.isArray(usual) || Array.isArray(given)) return merge(usual, asText(given));
  // `-D` reads true and null as JSON, where a choice may be the text "True".
  const spell = (value: unknown): string =>
    typeof given === "string" ? str(value) : str(value ?? "null").toLowerCase();
  const index = usual.findIndex((choice) => spell(choice) === spell(given));
  if (index < 0) throw new UsageError(`${key} must be one of ${JSON.stringify(usual)}, not "${spell(given)}"`);
  return usual[index];
}

/** Works the variables out in order, so that each can use those before it. Dicts come last, and can use all. */
function resolveValues(env: Environment, declared: Values, given: Values): Values {
  const values: Values = {};
  const isLate = (key: string): boolean => isDict(declared[key]) && key[0] !== "_";
  const keys = Object.keys(declared).filter((key) => key !== "__prompts__");
  for (const key of [...keys.filter((key) => !isLate(key)), ...keys.filter(isLate)]) {
    const isGiven = Object.hasOwn(given, key);
    const written = declared[key];
    if (/^_(?!_)/.test(key)) values[key] = isGiven ? given[key] : written;
    else if (isGiven && typeof written === "string") values[key] = textAnswer(given[key]);
    else {
      const usual = renderDefault(env, written, key, values);
      if (isGiven) values[key] = answer(key, given[key], usual);
      else if (!Array.isArray(usual) || key[0] === "_") values[key] = usual;
      else if (usual.length > 0) values[key] = usual[0];
      else throw fileError(FILE, `"${key}" has no choices`);
    }
  }
  return Object.fromEntries(keys.map((key) => [key, values[key]]));
}

/** A pattern of Python's `fnmatch`, where `*` also crosses folders. */
function compileGlob(pattern: unknown): RegExp {
  const source = String(pattern).replace(/\[(!?)([^\]]+)\]|[^\w/]/gu, (char, not, members) => {
    if (members) return `[${not && "^"}${members.replace(/[\\^]/g, "\\$&")}]`;
    return char === "*" ? ".*" : char === "?" ? "." : `\\u{${char.codePointAt(0)?.toString(16)}}`;
  });
  return new RegExp(`^${source}$`, "su");
}

/** The options of Jinja that the file sets. */
function optionsOf({ _jinja2_env_vars: settings, _new_lines: newline }: Values): EnvironmentOptions {
  const pairs = [...entriesOf(isDict(settings) ? settings : {})].filter(([key]) => key !== "extensions");
  const options = pairs.map(([key, value]) => [
    String(key).replace(/_(.)/g, (_, letter) => letter.toUpperCase()),
    value,
  ]);
  return { ...Object.fromEntries(options), ...(typeof newline === "string" && { newlineSequence: newline }) };
}

/** The rules for a folder that has a cookiecutter.json. */
export async function readCookiecutter(folder: string, dest: string, job: RenderJob): Promise<Scaffold | undefined> {
  const { warn } = job;
  if (!existsSync(join(folder, FILE))) return undefined;
  if (job.ansible) throw new UsageError(`--ansible cannot be used with a folder that has a ${FILE}`);
  const file = await readDataFile(join(folder, FILE), FILE, warn);
  if (!isDict(file)) throw fileError(FILE, "must hold an object of variables");
  const declared = toVariables(file);
  const { cookiecutter: nested, ...data } = await mergeLayers(job.config.layers, warn);
  const given = { ...data, ...toVariables(isDict(nested) ? (nested as Dict) : {}) };
  const undeclared = Object.entries(given).filter(([key]) => !Object.hasOwn(declared, key));
  for (const [key] of undeclared) warn(`${FILE} has no variable "${key}"`);
  for (const name of [declared._extensions ?? []].flat().map(String)) {
    if (!KNOWN_EXTENSION.test(name)) warn(`${FILE} asks for the Python extension ${name}, which is not loaded`);
  }
  if (existsSync(join(folder, "hooks")))
    warn("the scripts in hooks/ were not run; read them to see what is left to do");

  const config = {
    ...job.config,
    environment: { undefined: "strict" as const, autoescape: false, ...optionsOf(declared), ...job.config.environment },
    extensions: [cookiecutterExtension(), ...(job.config.extensions ?? [])],
  };
  const values = resolveValues(createEnvironment(config, { keepTrailingNewline: true }), declared, given);
  const aboutRun = { _template: folder, _output_dir: dest, _repo_dir: folder, _checkout: null };
  const cookiecutter = { ...values, ...aboutRun, ...Object.fromEntries(undeclared) };
  // What lies beside the project's folder, such as a README and tests, is about the scaffold itself.
  const opening = config.environment.variableStartString ?? "{{";
  const project = readdirSync(folder)
    .sort()
    .find(
      (name) => name.includes(opening) && name.includes("cookiecutter") && statSync(join(folder, name)).isDirectory(),
    );
  const verbatim = [values._copy_without_render ?? []].flat().map(compileGlob);
  return {
    render: rendererWith(config, { ...job.variables, ...cookiecutter, cookiecutter }),
    roots: [join(folder, project ?? ""), join(folder, "templates")],
    includes: (name) => (project ? name.split("/")[0] === project : name !== FILE && name !== "hooks"),
    isVerbatim: (name) =>
      name !== project && verbatim.some((glob) => glob.test(name.slice(project ? project.length + 1 : 0))),
    dropsSuffix: false,
    newline: config.environment.newlineSequence,
  };
}
