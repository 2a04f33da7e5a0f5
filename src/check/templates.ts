// The templates that one check can see. Each is loaded and analysed once.
import type { Compiler } from "../compiler/bound.js";
import { TemplateError } from "../errors/errors.js";
import { normalizeName } from "../loaders/names.js";
import type { Expression } from "../parser/ast.js";
import type { ComponentIndex } from "../runtime/calls/engine.js";
import { cannotWait, isPromise } from "../runtime/state/task.js";
import { type FileSource, TemplateFile } from "./file.js";

/** Gives the text of a template, or `undefined` if there is none. It may throw a `TemplateError`. */
export type Read = (name: string) => FileSource | undefined;

/** How `markdown()` has a file read. */
export type MarkdownForm = Pick<FileSource, "isConverted" | "jinjaInCode">;

/** The templates that one extends, directly or not. */
export interface Ancestry {
  /** Nearest first. Where a template chooses among several parents, all of them are here. */
  readonly files: readonly TemplateFile[];
  /** False if a parent is computed, missing or broken, so that there may be more than `files` shows. */
  readonly isComplete: boolean;
}

/** Reads templates through an environment's own loader. */
function readerOf({ engine }: Compiler): Read {
  return (name) => {
    const loaded = engine.fetch(name);
    if (isPromise(loaded)) throw cannotWait(loaded);
    return loaded && { ...loaded.origin, name };
  };
}

/** The names that the expression in a tag may give. A part that is computed gives `undefined`. */
function namesIn(node: Expression | undefined): (string | undefined)[] {
  if (node?.type === "Conditional") return [...namesIn(node.consequent), ...namesIn(node.alternate)];
  return [node?.type === "Literal" && typeof node.value === "string" ? node.value : undefined];
}

function isAlike(one: MarkdownForm | undefined, other: MarkdownForm | undefined): boolean {
  return one?.isConverted === other?.isConverted && one?.jinjaInCode === other?.jinjaInCode;
}

export class Templates {
  readonly compiler: Compiler;
  readonly #read: Read;
  readonly #loaded = new Map<string, TemplateFile | TemplateError | undefined>();
  /** The latest analysis under each name, which serves again if the text has not changed. */
  readonly #analysed = new Map<string, TemplateFile>();
  #forms: ReadonlyMap<string, MarkdownForm> = new Map();

  #listed: readonly string[] | undefined;
  #componentIndex: ComponentIndex | undefined;
  /** Is replaced whenever a template is forgotten. What was worked out from all the templates can be kept under it. */
  edition: object = {};
  /** Lists the templates. A project may know of more than its loader does. */
  lister = (): readonly string[] => this.compiler.engine.store.list();
  /** For an app whose loader reads names in a way of its own: the other names that a written one may mean. */
  otherNames: ((written: string, holder: string) => string[]) | undefined;

  constructor(compiler: Compiler, read: Read = readerOf(compiler)) {
    this.compiler = compiler;
    this.#read = read;
  }

  /** The names that the loader knows of. */
  list(): readonly string[] {
    this.#listed ??= this.lister();
    return this.#listed;
  }

  /** The templates that have been asked for. */
  loaded(): TemplateFile[] {
    return [...this.#loaded.values()].filter((file) => file instanceof TemplateFile);
  }

  get componentIndex(): ComponentIndex {
    const { components } = this.compiler.engine;
    const sourceOf = (name: string): [string, string] => [name, this.get(name)?.source ?? ""];
    this.#componentIndex ??= components?.indexOf(components.files(() => this.list()).map(sourceOf)) ?? new Map();
    return this.#componentIndex;
  }

  /** The template, the error that keeps it from being read, or `undefined` if there is none of this name. */
  load(name: string): TemplateFile | TemplateError | undefined {
    if (!this.#loaded.has(name)) this.#loaded.set(name, this.#analyse(name));
    return this.#loaded.get(name);
  }

  #analyse(name: string): TemplateFile | TemplateError | undefined {
    try {
      const found = this.#read(name);
      if (!found) return undefined;
      const origin = { ...found, ...this.#forms.get(name) };
      const known = this.#analysed.get(name);
      if (known?.source === origin.source && known.origin.filename === origin.filename && isAlike(known.origin, origin))
        return known;
      const file = new TemplateFile(origin, this.compiler.grammar);
      this.#analysed.set(name, file);
      return file;
    } catch (error) {
      if (error instanceof TemplateError) return error;
      throw error;
    }
  }

  get(name: string): TemplateFile | undefined {
    const found = this.load(name);
    return found instanceof TemplateFile ? found : undefined;
  }

  /** Has some templates, or all of them, read again when they are next needed. */
  forget(names: Iterable<string> = this.#loaded.keys()): void {
    for (const name of names) this.#loaded.delete(name);
    this.#listed = this.#componentIndex = undefined;
    this.edition = {};
  }

  /** Sets which files are read as `markdown()` reads them, and says whether that has changed for any. */
  readAs(forms: ReadonlyMap<string, MarkdownForm>): boolean {
    const before = this.#forms;
    const changed = [...before.keys(), ...forms.keys()].filter((name) => !isAlike(before.get(name), forms.get(name)));
    this.#forms = forms;
    this.forget(changed);
    return changed.length > 0;
  }

  /** The name by which the loader knows what a template has written in a tag. `./a.html` and `a.html` are one. */
  resolve(written: string, holder: TemplateFile): string {
    const name = normalizeName(written) ?? written;
    const names = [...(this.otherNames?.(written, holder.name) ?? []), name];
    return names.find((each) => each === written || this.get(each)) ?? written;
  }

  /** The one template that the expression in a tag of `holder` names, if that is fixed and can be read. */
  named(node: Expression, holder: TemplateFile): TemplateFile | undefined {
    const [name, ...others] = namesIn(node);
    return name === undefined || others.length > 0 ? undefined : this.get(this.resolve(name, holder));
  }

  /** The templates that the expression in a tag of `holder` chooses among, as far as they are fixed and can be read. */
  mayBeNamed(node: Expression, holder: TemplateFile): TemplateFile[] {
    const names = (node.type === "List" ? node.items : [node]).flatMap(namesIn);
    return names.flatMap((name) => (name !== undefined && this.get(this.resolve(name, holder))) || []);
  }

  ancestry(file: TemplateFile): Ancestry {
    const files = new Set([file]);
    let isComplete = true;
    for (const child of files) {
      for (const name of child.all("Extends").flatMap(({ template }) => namesIn(template))) {
        const parent = name === undefined ? undefined : this.get(this.resolve(name, child));
        if (parent) files.add(parent);
        if (!parent || parent.isBroken) isComplete = false;
      }
    }
    return { files: [...files].slice(1), isComplete };
  }
}
