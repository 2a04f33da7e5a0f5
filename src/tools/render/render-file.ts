// Renders one template that is not part of a site: a configuration file, generated code.
import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { mergeLayers, readText } from "../../data/files.js";
import type { EnvironmentOptions } from "../../environment/environment-options.js";
import { refusing } from "../../environment/options.js";
import { TemplateError } from "../../errors/errors.js";
import { describe } from "../../errors/report.js";
import { readJson } from "../../extensions/parse-json.js";
import { FileSystemLoader } from "../../loaders/filesystem.js";
import { withoutTemplateEnding } from "../../loaders/kinds.js";
import type { Loader } from "../../loaders/loader.js";
import type { Config } from "../../project/config/load.js";
import { createEnvironment, hasUserCode } from "../../project/environment.js";
import { nameWithin } from "../../system/paths.js";
import { fileError, UsageError, type Warn } from "../../system/problems.js";

/** What `burin render` was asked for, besides the template. */
export interface RenderJob {
  readonly config: Config;
  /** Variables that lie under those of the config. */
  readonly variables: object;
  /** Whether to behave as Ansible's `template` module does. */
  readonly ansible: boolean;
  /** The file that the result is for, if it is one file. */
  readonly output?: string;
  /** The files that are read. Each template that is included is added. */
  readonly inputs: Set<string>;
  readonly warn: Warn;
}

/** A template that has been read. */
export interface TemplateFile {
  readonly name: string;
  /** Its file, or `-`. */
  readonly path: string;
  readonly source: string;
  /** Finds the templates that it includes. */
  readonly loader: Loader;
  readonly options?: EnvironmentOptions;
}

export type FileRenderer = (file: TemplateFile) => string | Promise<string>;

/** A loader for some folders and then the config's roots. */
export function loaderFor(before: readonly string[], after: readonly string[], { config, inputs }: RenderJob): Loader {
  const roots = new Set([...before, ...(config.roots ?? []), ...after]);
  const files = new FileSystemLoader([...roots], { followSymlinks: config.followSymlinks ?? false });
  return {
    load(name) {
      const found = files.load(name);
      if (found?.filename) inputs.add(found.filename);
      return found;
    },
    places: (name) => files.places(name),
  };
}

/** The loader of a file, which also gives the file itself by its name. */
export function loaderWith({ name, source, loader }: TemplateFile, bodyStart = 0): Loader {
  return {
    load: (asked) => (asked === name ? { source, bodyStart } : loader.load(asked)),
    places: (asked) => loader.places?.(asked) ?? [],
  };
}

/** Renders files with some data, and keeps their final newlines. */
export function rendererWith(config: Config, given: object): FileRenderer {
  const data = config.dialect?.dataFrom(given) ?? given;
  return (file) => {
    const env = createEnvironment(config, {
      // Nunjucks takes `page.njk` for HTML.
      output: config.dialect ? undefined : "text",
      ...file.options,
      loader: loaderWith(file),
      keepTrailingNewline: true,
    });
    return hasUserCode(config) ? env.renderAsync(file.name, data) : env.render(file.name, data);
  };
}

/** Points to `--ansible` when an error is about a filter or test that it would bring. */
async function suggestAnsible(error: unknown): Promise<unknown> {
  if (!(error instanceof TemplateError)) return error;
  const [, kind, name] = /^There is no (filter|test) named "(.*)"/.exec(error.reason) ?? [];
  if (!name) return error;
  const { filters = {}, tests = {} } = (await import("../../extensions/ansible/ansible.js")).ansible();
  if (!name.startsWith("ansible.") && !Object.hasOwn(kind === "filter" ? filters : tests, name)) return error;
  error.hint = `This ${kind} is Ansible's. Render the template with --ansible.`;
  return describe(error);
}

/** A gap or a made-up 0 in a script or a setting can do harm, so both are errors unless the user chose otherwise. */
function refusalsOf({ strict, environment }: Config): object {
  if (strict === false) return {};
  const hint = "Give it a value or a |default. Put {% raw %} around braces that are to stay, or pass --no-strict.";
  return refusing({ nonNumbers: true, printedUndefined: environment?.undefined ? undefined : () => ({ hint }) });
}

/** Refuses the JSON that a value with a quote in it has broken. Comments may stand, as in a `tsconfig.json`. */
function checkJson(name: string, text: string): void {
  const fault = (reason: string, offset: number): Error => {
    const place = `line ${text.slice(0, offset).split("\n").length} of the result`;
    const cure = 'Print each value with tojson, and no quotes around it: { "title": {{ title|tojson }} }';
    return fileError(name, `${reason}, in ${place}. ${cure}. --no-strict skips this check`);
  };
  if (/\.json$/i.test(withoutTemplateEnding(name))) readJson(text, { handWritten: true, fault });
}

/** Reads the data of a job, once for any number of files. */
export async function createRenderer(job: RenderJob): Promise<FileRenderer> {
  if (job.ansible && job.config.dialect)
    throw new UsageError(`--ansible renders Jinja, so it cannot be used with the dialect ${job.config.dialect.name}`);
  if (job.ansible) return (await import("./ansible/render.js")).createAnsibleRenderer(job);
  const { config } = job;
  const environment = { ...refusalsOf(config), ...config.environment };
  // Not merged key by key: data with an `env` of its own must not gain the process's secrets.
  return rendererWith(
    { ...config, environment },
    { ...job.variables, ...(await mergeLayers(config.layers, job.warn)) },
  );
}

/** The folders that Ansible searches besides the template's own: a role's `templates`, and the role. */
export function roleFolders(folder: string): string[] {
  const templates = /^.*[\\/]templates(?=[\\/]|$)/.exec(folder)?.[0];
  return templates === undefined ? [] : [templates, dirname(templates)];
}

/** A dialect's names may be relative, and `../` has to stay inside a folder that templates are found in. */
function nameOf(path: string, { dialect, roots = [] }: Config): string {
  const folders = dialect ? [process.cwd(), ...roots] : [];
  return folders.map((folder) => nameWithin(folder, resolve(path))).find(Boolean) ?? basename(path);
}

/**
 * Renders the file at `path`, or standard input for `-`.
 * Other templates are found beside it, then in the roots, then in the working directory if that holds it.
 */
export async function renderFile(path: string, job: RenderJob): Promise<string> {
  const isPiped = path === "-";
  if (isPiped && job.config.layers.includes("-")) throw new UsageError("the template and --data cannot both be -");
  if (!isPiped && !existsSync(path)) throw new UsageError(`the template ${path} does not exist`);
  const name = isPiped ? "<stdin>" : nameOf(path, job.config);
  const source = readText(path, isPiped ? name : path);
  const folder = isPiped ? process.cwd() : dirname(resolve(path));
  const isInProject = nameWithin(process.cwd(), folder) !== undefined;
  const loader = loaderFor(
    [...(job.ansible ? roleFolders(folder) : []), folder],
    isInProject ? [process.cwd()] : [],
    job,
  );
  // Ansible keeps a byte order mark, which scripts for Windows may need.
  const hasMark = job.ansible && !isPiped && statSync(path).isFile() && readFileSync(path, "utf8")[0] === "\ufeff";
  try {
    const render = await createRenderer(job);
    const text = await render({ name, path, source, loader });
    if (!job.ansible && job.config.strict !== false) checkJson(name, text);
    return (hasMark ? "\ufeff" : "") + text;
  } catch (error) {
    throw await suggestAnsible(error);
  }
}
