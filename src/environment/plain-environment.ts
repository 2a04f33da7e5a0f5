import type { Compiler } from "../compiler/bound.js";
import { BaseEnvironment } from "./base-environment.js";
import type { EnvironmentOptions } from "./environment-options.js";
import { jinjaLibrary } from "./jinja-library.js";
import { setUp } from "./setup.js";
import { Template } from "./template.js";

/** Jinja and nothing more, for entries whose bundles should hold neither Markdown nor the checker. */
export class PlainEnvironment extends BaseEnvironment {
  readonly #compiler: Compiler;

  constructor(options: Omit<EnvironmentOptions, "markdown">) {
    const { compiler } = setUp(options, jinjaLibrary());
    super(compiler.engine, options.extensions);
    this.#compiler = compiler;
  }

  fromString(source: string, name?: string): Template {
    const loaded = this.#compiler.load(name, { source });
    loaded.program(false);
    return new Template(loaded);
  }
}
