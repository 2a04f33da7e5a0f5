// Variables whose values are templates, such as `url: "http://{{ host }}"`. Each is worked out when it is first used.

import { entriesOf, isDict, toDict } from "../../../data/values.js";
import type { Environment } from "../../../environment/environment.js";
import { TemplateRuntimeError, UndefinedError } from "../../../errors/errors.js";
import { describe } from "../../../errors/report.js";
import type { Loader } from "../../../loaders/loader.js";
import type { Expression, Statement } from "../../../parser/ast.js";
import type { Config } from "../../../project/config/load.js";
import { numeric } from "../../../runtime/values/values.js";
import type { Warn } from "../../../system/problems.js";
import { readHeader } from "./header.js";
import { evaluateLiteral } from "./literal.js";
import { createAnsibleEnvironment, restoreNewlines } from "./templar.js";
import { ENCRYPTED, Unsafe } from "./variable-files.js";

/** The filters whose result stays text even when it looks like a list or dict. */
const TEXT_FILTER = /(?:^|\.)(?:string|to_json|to_nice_json|to_yaml|to_nice_yaml)$/;
/** An error about a variable that Ansible takes from its inventory, or from the host. */
const FROM_INVENTORY = /^(?:ansible_\w+|inventory_\w+|hostvars|groups|group_names|play_hosts) is undefined$/;
/** A raw block, a statement, or (captured) an expression. */
const TAG =
  /\{%[-+]?\s*raw\s*[-+]?%\}.*?\{%[-+]?\s*endraw|\{%.*?%\}|(\{\{(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|[^'"])*?\}\})/gs;

/** In a variable, a backslash between `{{` and `}}` stands for itself, so that `'\1'` needs no second escape. */
function keepBackslashes(source: string): string {
  if (!source.includes("\\")) return source;
  return source.replace(TAG, (tag, expression) => (expression ? tag.replaceAll("\\", "\\\\") : tag));
}

/** Whether all that some statements print is the result of a filter such as `to_json`. */
function printsOnlyText(body: readonly Statement[], isText: (value: Expression | undefined) => boolean): boolean {
  const printing = body.filter(({ type }) => type !== "Assign");
  if (printing.length !== 1) return false;
  const [node] = printing;
  if (node.type !== "If") return node.type === "Output" && isText(node.value);
  return [...node.branches.map((branch) => branch.body), node.otherwise].some((inner) => printsOnlyText(inner, isText));
}

export class Variables {
  /** What a template is rendered with: a getter for each variable. */
  readonly data: Record<string, unknown> = {};
  readonly #written: ReadonlyMap<string, unknown>;
  readonly #values = new Map<string, unknown>();
  /** Why a variable is undefined although it is set: its value uses one that is not. */
  readonly #causes = new Map<string, UndefinedError>();
  /** The variables whose value is text that must not be read as a list or dict. */
  readonly #texts = new Set<string>();
  /** The variables that are being worked out, outermost first. */
  readonly #open: string[] = [];
  readonly #config: Config;
  readonly #env: Environment;
  readonly #loader: Loader;
  readonly #warn: Warn;

  constructor(written: ReadonlyMap<string, unknown>, config: Config, loader: Loader, warn: Warn) {
    this.#written = written;
    this.#config = config;
    this.#loader = loader;
    this.#env = createAnsibleEnvironment(config, { loader });
    this.#warn = warn;
    for (const name of written.keys()) {
      Object.defineProperty(this.data, name, { enumerable: true, get: () => this.#get(name) });
    }
    // A template reaches a variable with a computed name through `vars`.
    if (!written.has("vars")) this.data.vars = Object.defineProperties({}, Object.getOwnPropertyDescriptors(this.data));
  }

  /** Adds the cause to an error about a variable that is set, but whose value is undefined. */
  explain(error: unknown): unknown {
    if (!(error instanceof UndefinedError)) return error;
    const name = /^(\S+) is undefined$/.exec(error.reason)?.[1] ?? "";
    const cause = this.#causes.get(name);
    if (!cause && !this.#written.has(name) && FROM_INVENTORY.test(error.reason)) {
      error.hint = "Burin reads no inventory and gathers no facts. Give this variable in a data file, or with -D.";
      return describe(error);
    }
    if (!cause) return error;
    error.reason = `${name} is undefined, because in its value ${cause.reason}`;
    error.hint = cause.hint;
    return describe(error);
  }

  #get(name: string): unknown {
    if (this.#values.has(name)) return this.#values.get(name);
    if (this.#open.includes(name)) {
      const cycle = [...this.#open.slice(this.#open.indexOf(name)), name];
      throw new TemplateRuntimeError(`The variable "${name}" is defined by itself: ${cycle.join(" -> ")}`);
    }
    this.#open.push(name);
    try {
      this.#values.set(name, this.#expand(this.#written.get(name), name, false));
    } catch (error) {
      if (!(error instanceof UndefinedError)) throw error;
      this.#causes.set(name, this.explain(error) as UndefinedError);
      this.#values.set(name, undefined);
    } finally {
      this.#open.pop();
    }
    return this.#values.get(name);
  }

  /** A copy of a value, with each text in it rendered. Keys are not. */
  #expand(value: unknown, path: string, isUnsafe: boolean): unknown {
    if (value instanceof Unsafe) return this.#expand(value.value, path, true);
    if (value === ENCRYPTED) {
      const hint = "Give its value in a later data file, or with -D.";
      throw new TemplateRuntimeError(`The variable "${path}" is encrypted with Ansible Vault, which is not supported`, {
        hint,
      });
    }
    if (Array.isArray(value)) return value.map((item, index) => this.#expand(item, `${path}[${index}]`, isUnsafe));
    if (isDict(value)) {
      const entries = [...entriesOf(value)];
      return toDict(new Map(entries.map(([key, item]) => [key, this.#expand(item, `${path}.${key}`, isUnsafe)])));
    }
    return typeof value === "string" && !isUnsafe && /\{[{%#]|^#jinja2:/.test(value)
      ? this.#render(value, path)
      : value;
  }

  /** The result is text, unless it spells a list, a dict, `True` or `False`. */
  #render(written: string, path: string): unknown {
    // A number or None keeps its type only where `{{ name }}` passes it on as it was written.
    const passedOn = this.#written.get(/^\{\{\s*(\w+)\s*\}\}\n?$/.exec(written)?.[1] ?? "");
    if (passedOn === null || numeric(passedOn) !== undefined) return passedOn;
    const name = `<variable ${path}>`;
    const { options, bodyStart } = readHeader({ name, source: written }, this.#warn);
    const env =
      bodyStart > 0 ? createAnsibleEnvironment(this.#config, { ...options, loader: this.#loader }) : this.#env;
    const source = keepBackslashes(written.slice(bodyStart));
    const text = env.fromString(source, name).render(this.data);
    if (/^[[{]|^(?:True|False)$/.test(text)) {
      if (printsOnlyText(env.parse(source).body, this.#isText)) this.#texts.add(path);
      else return evaluateLiteral(text) ?? restoreNewlines(text, source);
    }
    return restoreNewlines(text, source);
  }

  readonly #isText = (value: Expression | undefined): boolean => {
    if (value?.type === "Conditional") return this.#isText(value.consequent) || this.#isText(value.alternate);
    if (value?.type === "Name") return this.#texts.has(value.name);
    return value?.type === "Filter" && TEXT_FILTER.test(value.name);
  };
}
