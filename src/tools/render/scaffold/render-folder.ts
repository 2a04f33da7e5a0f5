// `burin render FOLDER -o DIR`: renders a tree of files, and their names, as the start of a project.
import { isUtf8 } from "node:buffer";
import { readdirSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { join, posix, resolve } from "node:path";
import type { EnvironmentOptions } from "../../../environment/environment-options.js";
import type { Loader } from "../../../loaders/loader.js";
import { nameWithin, realPath, shown } from "../../../system/paths.js";
import { asTemplateError, causeOf, fileError, UsageError } from "../../../system/problems.js";
import { createRenderer, type FileRenderer, loaderFor, type RenderJob, roleFolders } from "../render-file.js";
import { readCookiecutter } from "./cookiecutter.js";
import { type Entry, writeTree } from "./write-tree.js";

/** The rules by which a folder is rendered. Names are relative to it, with `/`, as they are written. */
export interface Scaffold {
  readonly render: FileRenderer;
  /** The folders in which an included template is looked for. */
  readonly roots: readonly string[];
  /** Whether a file or folder is part of the project. */
  includes(name: string): boolean;
  /** Whether a file's text, or all that a folder holds, is copied without being rendered. */
  isVerbatim(name: string): boolean;
  /** Whether `.j2` and its like are taken off the names of rendered files. */
  readonly dropsSuffix: boolean;
  /** The line end of every rendered file, if each is not to keep its own. */
  readonly newline?: EnvironmentOptions["newlineSequence"];
}

const TEMPLATE_SUFFIX = /\.(?:j2|jinja2?)$/;

/** Renders a folder into memory, so that a failure leaves nothing behind. */
class Planner {
  readonly entries: Entry[] = [];
  readonly #folder: string;
  readonly #dest: string;
  readonly #scaffold: Scaffold;
  readonly #job: RenderJob;

  constructor(folder: string, dest: string, scaffold: Scaffold, job: RenderJob) {
    this.#folder = folder;
    this.#dest = dest;
    this.#scaffold = scaffold;
    this.#job = job;
  }

  /** `trail` holds the real paths of the folder and of those above it, to notice a loop. */
  async walk(parent: string, target: string, trail: readonly string[], isVerbatim: boolean): Promise<void> {
    const here = trail[trail.length - 1];
    const loader = loaderFor([...this.#scaffold.roots, here], [], this.#job);
    for (const written of readdirSync(here).sort()) {
      const name = posix.join(parent, written);
      const path = join(here, written);
      if (written === ".git" || path === this.#dest || !this.#scaffold.includes(name)) continue;
      try {
        const rendered = isVerbatim ? written : await this.#renderName(written, name, path, loader);
        if (rendered === undefined) continue;
        const [real, stats] = this.#follow(name, path, trail);
        const entry = { source: name, target: posix.join(target, rendered), mode: stats.mode & 0o777 };
        const isCopied = isVerbatim || this.#scaffold.isVerbatim(name);
        if (stats.isDirectory()) {
          this.entries.push(entry);
          await this.walk(name, entry.target, [...trail, real], isCopied);
        } else this.entries.push(await this.#withContent(entry, real, isCopied, loader));
      } catch (error) {
        throw asTemplateError(error, name);
      }
    }
  }

  /** A name may render to several, as `com/example` does. It is `undefined` if it renders empty. */
  async #renderName(source: string, name: string, path: string, loader: Loader): Promise<string | undefined> {
    const file = { name: `<name of ${name}>`, path, source, loader, options: { autoescape: false } };
    const rendered = await this.#scaffold.render(file);
    if (rendered === source) return source;
    if (rendered.trim() === "" || rendered.trim() === this.#suffixOf(source)) return undefined;
    if (/^[\\/]|^[a-z]:[\\/]|(?:^|[\\/])\.\.(?:[\\/]|$)/i.test(rendered)) {
      throw fileError(
        name,
        `its name renders as ${JSON.stringify(rendered)}, which could lead out of the output folder`,
      );
    }
    if (/\p{Cc}/u.test(rendered))
      throw fileError(name, `its name renders as ${JSON.stringify(rendered)}, which has a control character`);
    return rendered.replace(/\/+$/, "");
  }

  /** The ending that marks a file as a template, such as `.j2`. */
  #suffixOf(name: string): string | undefined {
    return (TEMPLATE_SUFFIX.exec(name) ?? this.#job.config.dialect?.fileNames.exec(name))?.[0];
  }

  #withoutSuffix(target: string): string {
    const suffix = this.#suffixOf(target);
    return suffix && posix.basename(target) !== suffix ? target.slice(0, -suffix.length) : target;
  }

  #follow(name: string, path: string, trail: readonly string[]): [real: string, stats: Stats] {
    let real: string;
    try {
      real = realpathSync.native(path);
    } catch (error) {
      throw fileError(name, `is a symlink that cannot be followed: ${causeOf(error)}`, error);
    }
    if (!this.#job.config.followSymlinks && nameWithin(this.#folder, real) === undefined) {
      throw fileError(name, "is a symlink that leads out of the folder; --follow-symlinks allows that");
    }
    if (trail.some((folder) => nameWithin(real, folder) !== undefined)) throw fileError(name, "is a symlink loop");
    const stats = statSync(real);
    if (!stats.isFile() && !stats.isDirectory()) throw fileError(name, "is neither a file nor a folder");
    return [real, stats];
  }

  /** Text keeps its byte order mark, and the kind of line end that its first line has. Anything else is copied. */
  async #withContent(entry: Entry, path: string, isCopied: boolean, loader: Loader): Promise<Entry> {
    const bytes = readFileSync(path);
    if (isCopied || bytes.includes(0) || !isUtf8(bytes)) {
      const isUtf16 = /^(?:fffe|feff)/.test(bytes.toString("hex", 0, 2));
      const hasTag = isUtf16 ? bytes.includes("{\0{") : !bytes.includes(0) && bytes.includes("{{");
      if (hasTag && !isCopied) throw fileError(entry.source, "has tags, but is not in UTF-8; save it as UTF-8");
      return { ...entry, content: bytes };
    }
    const text = bytes.toString();
    const mark = text[0] === "\ufeff" ? text[0] : "";
    const lineEnd = (/\r\n?|\n/.exec(text)?.[0] ?? "\n") as "\n";
    const options = {
      newlineSequence: this.#scaffold.newline ?? this.#job.config.environment?.newlineSequence ?? lineEnd,
    };
    const source = text.slice(mark.length);
    const output = await this.#scaffold.render({ name: entry.source, path, source, loader, options });
    const target = this.#scaffold.dropsSuffix ? this.#withoutSuffix(entry.target) : entry.target;
    // A file with no tags stays as it is, even if its line ends are mixed.
    const isUnchanged = output === source.replace(/\r\n?|\n/g, lineEnd);
    return { ...entry, target, content: isUnchanged ? bytes : mark + output };
  }
}

/** Renders the folder `from` into the folder `to`, wholly or not at all. Gives the number of files. */
export async function renderFolder(from: string, to: string, overwrites: boolean, job: RenderJob): Promise<number> {
  const [folder, dest] = [from, to].map((path) => realPath(resolve(path)));
  if (folder === dest) throw new UsageError(`-o ${shown(dest)} is the folder of the templates; choose another`);
  const copier = readdirSync(folder).find((name) => /^copier\.ya?ml$/i.test(name));
  if (copier) throw new UsageError(`${from} is a template for Copier, as it has a ${copier}. Copier is not supported`);
  // Cookiecutter's templates are Jinja.
  const cookiecutter = job.config.dialect ? undefined : await readCookiecutter(folder, dest, job);
  const scaffold: Scaffold = cookiecutter ?? {
    render: await createRenderer(job),
    roots: [folder, ...(job.ansible ? roleFolders(folder) : [])],
    includes: () => true,
    isVerbatim: () => false,
    dropsSuffix: true,
  };
  const planner = new Planner(folder, dest, scaffold, job);
  await planner.walk("", "", [folder], false);
  if (planner.entries.length === 0) job.warn(`${from} gives no files: it is empty, or each name in it renders empty`);
  writeTree(planner.entries, { folder, dest, overwrites });
  return planner.entries.filter(({ content }) => content !== undefined).length;
}
