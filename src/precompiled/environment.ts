import { BaseEnvironment } from "../environment/base-environment.js";
import { policyOf, RUNTIME_RULES, type RuntimeOptions } from "../environment/options.js";
import type { Untyped } from "../environment/views.js";
import { TemplateRuntimeError } from "../errors/errors.js";
import { isMarkdownName } from "../loaders/kinds.js";
import { normalizeName } from "../loaders/names.js";
import type { MarkdownTemplate } from "../markdown/source/reader.js";
import { Engine } from "../runtime/calls/engine.js";
import { provideMethods } from "../runtime/calls/methods.js";
import type { Policy } from "../runtime/state/render.js";
import { LoadedTemplate } from "../runtime/templates/loaded-template.js";
import { checkOptions, OBJECT } from "../support/options.js";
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

function checkedModule(options: EnvironmentOptions): PrecompiledModule {
  checkOptions(options, { templates: OBJECT, ...RUNTIME_RULES });
  const module = options.templates as PrecompiledModule | undefined;
  if (typeof module?.format !== "number")
    throw new TypeError('The option "templates" must be the default export of a precompiled module');
  if (module.format > FORMAT)
    throw new TypeError(`The templates have format ${module.format}, which needs a newer Burin`);
  if (module.finalize !== (options.finalize !== undefined))
    throw new TypeError('The option "finalize" must be given both when precompiling and here, or not at all');
  return module;
}

function withoutUndefined<T extends object>(options: T): T {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as T;
}

/** The options given now win over those that the templates were compiled with. */
function policyFor({ options: compiled, metered }: PrecompiledModule, options: RuntimeOptions): Policy {
  const limits = { ...compiled.limits, ...withoutUndefined(options.limits ?? {}) };
  return policyOf({ ...compiled, ...withoutUndefined(options), limits }, undefined, metered);
}

function codeOf({ jinjaInCode: forms, ...template }: PrecompiledTemplate): MarkdownTemplate {
  return {
    ...template,
    markdown: isMarkdownName(template.name),
    variables: template.variables?.(),
    factory(async, escaping) {
      const code = template.code[escaping];
      if (code) return code[async ? 1 : 0];
      throw new TemplateRuntimeError(`"${template.name}" was not precompiled for this use`, {
        hint: "It must be valid Jinja. For use in Markdown, write its name out there. Give the option output when you precompile.",
      });
    },
    asMarkdown: (inCode) =>
      inCode === undefined ? undefined : codeOf({ ...template, code: forms?.[`${inCode}`] ?? {} }),
  };
}

/** Renders precompiled templates, with no compiler and no `eval`. `Views` is what `burin types` writes. */
export class Environment<Views = Untyped> extends BaseEnvironment<Views> {
  /** Throws a `TypeError` for a wrong option, or one that the templates were not compiled for. */
  constructor(options: EnvironmentOptions) {
    const module = checkedModule(options);
    const byName = new Map<string, LoadedTemplate>();
    const store = {
      find: (name: string) => byName.get(name) ?? byName.get(normalizeName(name) ?? name),
      list: () => [...byName.keys()].sort(),
      places: () => [],
    };
    const engine = new Engine(policyFor(module, options), module.library, store, options.finalize, options.markdown);
    super(engine, options.extensions);
    provideMethods(module.library.method);
    engine.newlineSequence = module.newlineSequence;
    for (const template of module.templates) byName.set(template.name, new LoadedTemplate(engine, codeOf(template)));
  }
}
