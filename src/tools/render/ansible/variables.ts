// Variables whose values are templates, such as `url: "http://{{ host }}"`. Each is worked out when it is first used.

import { entriesOf, isDict, toDict } from "../../../data/values.js";
import { TemplateRuntimeError, UndefinedError } from "../../../errors/errors.js";
import type { Loader } from "../../../loaders/loader.js";
import type { Config } from "../../../project/config/load.js";
import { Undefined } from "../../../runtime/values/undefined.js";
import { readHeader } from "./header.js";
import { Templar } from "./templar.js";
import { ENCRYPTED, Unsafe } from "./variable-files.js";

/** A raw block, a statement, or (captured) an expression. */
const TAG =
  /\{%[-+]?\s*raw\s*[-+]?%\}.*?\{%[-+]?\s*endraw|\{%.*?%\}|(\{\{(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|[^'"])*?\}\})/gs;

/** In a variable, a backslash between `{{` and `}}` stands for itself, so that `'\1'` needs no second escape. */
function keepBackslashes(source: string): string {
  if (!source.includes("\\")) return source;
  return source.replace(TAG, (tag, expression) => (expression ? tag.replaceAll("\\", "\\\\") : tag));
}

/** Gives an object or array a member that is worked out when it is first read. */
function defineLazily(holder: object, key: string | number, compute: () => unknown): void {
  const set = (value: unknown): unknown => {
    Object.defineProperty(holder, key, { value, writable: true });
    return value;
  };
  Object.defineProperty(holder, key, { enumerable: true, configurable: true, get: () => set(compute()), set });
}

export class Variables {
  /** What a template is rendered with. */
  readonly data: Record<string, unknown> = {};
  /** The variables that are being worked out, outermost first. */
  readonly #open: string[] = [];
  readonly #config: Config;
  readonly #templar: Templar;
  readonly #loader: Loader;

  constructor(written: ReadonlyMap<string, unknown>, config: Config, loader: Loader) {
    this.#config = config;
    this.#loader = loader;
    this.#templar = new Templar(config, { loader });
    for (const [name, value] of written) defineLazily(this.data, name, () => this.#expand(value, name, false));
    // A template reaches a variable with a computed name through `vars`.
    if (!written.has("vars")) this.data.vars = Object.defineProperties({}, Object.getOwnPropertyDescriptors(this.data));
  }

  /** A copy of a value, in which each text is rendered when it is read. Keys are not. */
  #expand(value: unknown, path: string, isUnsafe: boolean): unknown {
    if (value instanceof Unsafe) return this.#expand(value.value, path, true);
    if (value === ENCRYPTED) {
      const hint = "Give its value in a later data file, or with -D.";
      throw new TemplateRuntimeError(`The variable "${path}" is encrypted with Ansible Vault, which is not supported`, {
        hint,
      });
    }
    if (typeof value === "string")
      return !isUnsafe && /\{[{%#]|^#jinja2:/.test(value) ? this.#render(value, path) : value;
    if (!Array.isArray(value) && !isDict(value)) return value;
    const entries = Array.isArray(value) ? [...value.entries()] : [...entriesOf(value)];
    const copy = Array.isArray(value) ? [] : toDict(new Map(entries));
    for (const [key, item] of entries) {
      const expand = (): unknown =>
        this.#expand(item, Array.isArray(copy) ? `${path}[${key}]` : `${path}.${key}`, isUnsafe);
      if (copy instanceof Map) copy.set(key, expand());
      else defineLazily(copy, key as string, expand);
    }
    return copy;
  }

  /** A variable whose value uses one that is undefined is undefined too. */
  #render(written: string, path: string): unknown {
    if (this.#open.includes(path)) {
      const cycle = [...this.#open.slice(this.#open.indexOf(path)), path];
      throw new TemplateRuntimeError(`The variable "${path}" is defined by itself: ${cycle.join(" -> ")}`);
    }
    const name = `<variable ${path}>`;
    const { options, bodyStart } = readHeader({ name, source: written });
    const templar = bodyStart > 0 ? new Templar(this.#config, { ...options, loader: this.#loader }) : this.#templar;
    this.#open.push(path);
    try {
      return templar.evaluate(name, keepBackslashes(written.slice(bodyStart)), this.data);
    } catch (error) {
      if (!(error instanceof UndefinedError)) throw error;
      const reason = `${path} is undefined, because in its value ${error.reason}`;
      return new Undefined({ reason: error.hint ? `${reason}. ${error.hint}` : reason }, "strict-chainable");
    } finally {
      this.#open.pop();
    }
  }
}
