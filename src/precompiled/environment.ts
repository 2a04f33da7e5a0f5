import { BaseEnvironment } from "../base-environment.js";
import { TemplateRuntimeError } from "../errors.js";
import { normalizeName } from "../loaders/names.js";
import { checkOptions, OBJECT, policyOf, RUNTIME_RULES, type RuntimeOptions } from "../options.js";
import * as runtime from "../runtime/abi.js";
import { Engine } from "../runtime/engine.js";
import { Unit } from "../runtime/unit.js";
import { FORMAT, type PrecompiledModule, type PrecompiledTemplate } from "./format.js";

/** The default export of a module that `burin compile` or `precompile` wrote. */
export interface PrecompiledTemplates {
  /** The version of the module's format. */
  readonly format: number;
}

/** The options of the {@link Environment} for precompiled templates. */
export interface EnvironmentOptions extends RuntimeOptions {
  /** The precompiled templates. */
  templates: PrecompiledTemplates;
}

function unitFor(engine: Engine, template: PrecompiledTemplate): Unit {
  return new Unit(engine, {
    ...template,
    variables: template.variables?.(runtime),
    factory(async, escaping) {
      const code = template.code[escaping] ?? (escaping === "markdown" ? template.code.html : undefined);
      if (code) return code[async ? 1 : 0];
      throw new TemplateRuntimeError(`"${template.name}" was not precompiled for this use`, {
        hint: "A Markdown file needs the ending .md, and must be valid Jinja unless markdown() is given jinja=false.",
      });
    },
  });
}

/** Renders precompiled templates, with no compiler and no `eval`. */
export class Environment extends BaseEnvironment {
  constructor(options: EnvironmentOptions) {
    checkOptions(options, { templates: OBJECT, ...RUNTIME_RULES });
    const module = options.templates as PrecompiledModule | undefined;
    if (typeof module?.format !== "number")
      throw new TypeError('The option "templates" must be the default export of a precompiled module');
    if (module.format > FORMAT)
      throw new TypeError(`The templates have format ${module.format}, which needs a newer Burin`);
    const defaults: RuntimeOptions = module.options;
    const policy = policyOf({ ...defaults, ...options, limits: { ...defaults.limits, ...options.limits } });
    if (policy.metered && !module.metered)
      throw new TypeError("To limit steps or milliseconds, precompile with one of those limits");
    if (module.finalize !== (options.finalize !== undefined)) {
      throw new TypeError('The option "finalize" must be given both when precompiling and here, or not at all');
    }
    const units = new Map<string, Unit>();
    const store = {
      find: (name: string) => units.get(name) ?? units.get(normalizeName(name) ?? name),
      list: () => [...units.keys()],
      places: () => [],
    };
    const engine = new Engine(policy, module.library, store, options.finalize, options.markdown);
    super(engine, options.extensions);
    engine.newlineSequence = module.newlineSequence;
    for (const template of module.templates) units.set(template.name, unitFor(engine, template));
  }
}
