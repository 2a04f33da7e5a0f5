// Renders a text as Ansible does, whether it is a template file or the value of a variable.
import { toDict } from "../../../data/values.js";
import type { Environment } from "../../../environment/environment.js";
import type { EnvironmentOptions } from "../../../environment/environment-options.js";
import { TemplateRuntimeError } from "../../../errors/errors.js";
import { ansible } from "../../../extensions/ansible/ansible.js";
import { isText, OMIT } from "../../../extensions/ansible/values.js";
import type { Config } from "../../../project/config/load.js";
import { createEnvironment } from "../../../project/environment.js";
import type { RenderContext } from "../../../runtime/state/public-types.js";

/** A value that a template printed. If it could not be, `error` says why, and `text` stands in for it. */
interface Printed {
  readonly value: unknown;
  readonly text: string;
  readonly error?: unknown;
}

/** A copy with lists for tuples and views of dicts, and without the members that are `dropped`. */
function plain(context: RenderContext, value: unknown, dropped?: unknown): unknown {
  if (typeof value !== "object") return value;
  const type = context.type(value);
  // A strict undefined fails here, rather than print as the word "Undefined".
  if (type === "Undefined") return context.str(value);
  const copy = (member: unknown): unknown => plain(context, member, dropped);
  const entries = context.entries(value)?.filter(([, member]) => member !== dropped);
  if (entries) return toDict(new Map(entries.map(([key, member]) => [key, copy(member)])));
  if (!/^(?:list|tuple|generator|dict_\w+)$/.test(type)) return value;
  return context.items(value).flatMap((member) => (member === dropped ? [] : [copy(member)]));
}

function print(context: RenderContext, value: unknown): Printed {
  const text = value === OMIT ? "" : context.str(plain(context, value, OMIT));
  if (context.type(value) !== "range") return { value: plain(context, value), text };
  return { value: new TemplateRuntimeError("A range cannot be the whole of a template; add |list"), text };
}

function countFinalNewlines(text: string): number {
  let end = text.length;
  while (text[end - 1] === "\n") end--;
  return text.length - end;
}

export class Templar {
  readonly #env: Environment;
  /** What the innermost render has printed, and whether that is the value of a variable. */
  #render = { printed: [] as Printed[], isVariable: false };

  /** The settings are those of Ansible's `template` module. The config's and then `options` lie over them. */
  constructor(config: Config, options: EnvironmentOptions) {
    const environment: EnvironmentOptions = {
      trimBlocks: true,
      autoescape: false,
      undefined: "strict-chainable",
      finalize: {
        run: (context: RenderContext, value: unknown) => this.#finalize(context, value),
        context: true,
        raw: true,
      },
      ...config.environment,
    };
    const extensions = [ansible(), ...(config.extensions ?? [])];
    this.#env = createEnvironment({ ...config, strict: false, environment, extensions }, options);
  }

  #finalize(context: RenderContext, value: unknown): string {
    if (value === null) return "";
    const { printed, isVariable } = this.#render;
    try {
      printed.push(print(context, value));
    } catch (error) {
      // A variable may pass on a list or dict with a broken member. That does harm only once it becomes text.
      if (!isVariable || context.type(value) === "Undefined") throw error;
      printed.push({ value, text: "\0", error });
    }
    return printed[printed.length - 1].text;
  }

  /**
   * What a template gives: the value itself if it prints just one, `null` if it prints nothing, and else text.
   * Jinja drops the last newline, and Ansible adds newlines to text until it ends in as many as the source.
   */
  #result(source: string, isVariable: boolean, run: () => string): Printed {
    const [outer, printed] = [this.#render, [] as Printed[]];
    this.#render = { printed, isVariable };
    try {
      const text = run();
      // A macro or a `set` block prints a value once inside and once more as its own result.
      const isOne = printed.length > 0 && printed.every((each) => each.text === text);
      if (isOne && printed[0].value instanceof TemplateRuntimeError) throw printed[0].value;
      if (isOne && !isText(printed[0].value)) return printed[0];
      for (const { error } of printed) if (error) throw error;
      if (!isOne && text === "" && source !== "\n") return { value: null, text };
      const whole = text + "\n".repeat(Math.max(0, countFinalNewlines(source) - countFinalNewlines(text)));
      return { value: whole, text: whole };
    } finally {
      this.#render = outer;
    }
  }

  /** The text that the module writes for a template of the loader. */
  renderFile(name: string, source: string, data: object): string {
    const { value, text } = this.#result(source, false, () => this.#env.render(name, data));
    if (value === OMIT) throw new TemplateRuntimeError(`${name} gives nothing but "omit"`);
    return text;
  }

  /** The value of a variable that holds a template. */
  evaluate(name: string, source: string, data: object): unknown {
    return this.#result(source, true, () => this.#env.fromString(source, name).render(data)).value;
  }
}
