// Writes what a folder's templates read as TypeScript, and keeps that fresh.

import { basename, dirname, extname, relative, resolve } from "node:path";
import { declareViews, viewOf } from "../check/variables/declarations.js";
import { declaredTypes } from "../check/variables/declared-type.js";
import { declareExpress } from "../check/variables/express-declarations.js";
import { surroundingsOf } from "../check/variables/variables.js";
import type { Analysed } from "../check/variables/walk.js";
import { TemplateError } from "../errors/errors.js";
import { isMarkdownName, isTemplateName } from "../loaders/kinds.js";
import type { Config } from "../project/config/load.js";
import { compilePatterns, resolveSources } from "../project/config/settings.js";
import { FileWatcher, isBusyFolder } from "../project/watch.js";
import { isHtml, nameWithin, realPath, shown, toPosix } from "../system/paths.js";
import { asTemplateError, causeOf, UsageError, type Warn } from "../system/problems.js";
import type { Project } from "./check/project.js";

/** The declaration file, which lacks views if any template has an error. */
export interface TypesResult {
  readonly text: string;
  readonly views: number;
  readonly errors: TemplateError[];
  /** The folders that the templates were found in. */
  readonly folders: string[];
}

/** Where the declarations go, and whether they are for Express. */
export interface Target {
  readonly output: string | undefined;
  readonly express: boolean | undefined;
}

/** The endings of files that are not worth reading to see whether they have tags. */
const NEVER_TEMPLATE = /\.([cm]?tsx?|map|png|jpe?g|gif|webp|avif|ico|woff2?|[ot]tf|eot|pdf|zip|gz|mp[34]|webm|wasm)$/i;

/** Whether a file is a template by its name, so that an error in it is a mistake. A `.txt` file may be prose. */
function isSurelyTemplate(name: string, config: Config): boolean {
  if (isTemplateName(name) && !/\.txt$/i.test(name)) return true;
  return compilePatterns("--render", config.render).some((pattern) => pattern.test(name));
}

function candidates(names: readonly string[], config: Config): string[] {
  const [exclude, copy] = [compilePatterns("--exclude", config.exclude), compilePatterns("--copy", config.copy)];
  return names.filter(
    (name) =>
      !/(^|\/)node_modules\//.test(name) &&
      (config.dotfiles === true || !/(^|\/)\./.test(name)) &&
      ![...exclude, ...(isHtml(name) ? [] : copy)].some((pattern) => pattern.test(name)) &&
      (isSurelyTemplate(name, config) || !NEVER_TEMPLATE.test(name)),
  );
}

/** An app can render a file of any name, such as `query.sql`. One with no tag at all is taken for an asset. */
function isWorthListing(name: string, { analysis }: Analysed): boolean {
  return isTemplateName(name) || isMarkdownName(name) || analysis.tree.body.some(({ type }) => type !== "Text");
}

/** The folder in which a loader found a name. */
function folderOf({ name = "", filename }: Analysed["origin"]): string | undefined {
  const depth = name.split("/").length;
  return (
    filename && resolve(filename, filename.replaceAll("\\", "/").endsWith(`/${name}`) ? "../".repeat(depth) : "..")
  );
}

/** A template writes the path of an import from its own folder, and the declaration file has to from its own. */
function rebased(type: string, { filename }: Analysed["origin"], { output }: Target): string {
  if (filename === undefined) return type;
  return type.replace(/\bimport\(\s*(["'])(\.\.?(?:\/.*?)?)\1/g, (_, __, path: string) => {
    const from = toPosix(relative(realPath(dirname(output ?? ".")), resolve(realPath(dirname(filename)), path)));
    return `import(${JSON.stringify(from.startsWith("../") ? from : `./${from}`)}`;
  });
}

/** The ending that most views have, which is taken for that of Express's `view engine`. */
function usualEnding(names: Iterable<string>): string {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(extname(name), (counts.get(extname(name)) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? "";
}

/** The interface `Views` for the templates of a project, as they were when it was last refreshed. */
export async function typesOf(project: Project, config: Config, target: Target, warn: Warn): Promise<TypesResult> {
  const { templates } = project;
  const names = candidates(project.list(), config);
  // A loader may give promises. A refresh waits for those that were asked for.
  if (names.filter((name) => !templates.load(name)).length > 0) await project.refresh([]);
  const surroundings = surroundingsOf(
    templates.compiler,
    (name) => {
      const file = templates.load(name);
      if (file instanceof TemplateError) throw file;
      return file?.origin;
    },
    templates,
  );

  const sources = config.src === undefined ? undefined : resolveSources(config);
  const { syntax } = templates.compiler.grammar;
  const declared = declaredTypes(surroundings, syntax, (type, { origin }) => rebased(type, origin, target));
  const views = new Map<string, string>();
  const errors = new Map<string, TemplateError>();
  const folders = new Set(sources?.roots);
  for (const name of names) {
    const isSure = isSurelyTemplate(name, config);
    try {
      const template = surroundings.load(name);
      if (!template || !(isSure || isWorthListing(name, template))) continue;
      folders.add(folderOf(template.origin) ?? "");
      views.set(name, viewOf(template, surroundings, declared));
    } catch (cause) {
      const error = asTemplateError(cause, name);
      if (isSure) errors.set(error.message, error);
      else if (cause instanceof TemplateError && cause.line !== undefined)
        warn(`${name} is left out, as it is not a valid template. ${error.message.split("\n")[0]}`);
    }
  }
  if (views.size + errors.size === 0) {
    const lack = sources
      ? `SRC ${shown(sources.src)} holds no templates`
      : "the environment lists no templates: name SRC";
    throw new UsageError(lack);
  }
  folders.delete("");
  const text = declareViews(views, declared) + (target.express ? declareExpress(usualEnding(views.keys())) : "");
  return { text, views: views.size, errors: [...errors.values()], folders: [...folders] };
}

/** Watches folders and files. `onChange` gets the changed paths, and is never run twice at once. */
export async function watchPaths(
  paths: readonly string[],
  output: string,
  onChange: (changed: ReadonlySet<string>) => Promise<void>,
  warn: Warn,
): Promise<void> {
  const written = realPath(output);
  let running = Promise.resolve();
  const update = (changed: Iterable<string>): void => {
    running = running.then(() => onChange(new Set(changed))).catch((error) => warn(causeOf(error)));
  };
  const isIgnored = (path: string): boolean =>
    path === written ||
    ((isBusyFolder(path) || basename(path) === "node_modules") &&
      paths.every((each) => nameWithin(path, each) === undefined));
  await new FileWatcher((events) => update(events.keys()), warn).watch(paths, isIgnored);
  // A file may have changed before the watcher was ready.
  update([]);
  await running;
}
