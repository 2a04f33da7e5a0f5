// Names of templates, imports and `super()`.
import { TemplateRuntimeError, UndefinedError } from "../../errors/errors.js";
import { didYouMean } from "../../errors/suggest.js";
import { normalizeName } from "../../loaders/names.js";
import { Callable } from "../../runtime/calls/callable.js";
import type { Context } from "../../runtime/calls/context.js";
import { active } from "../../runtime/state/render.js";
import { after } from "../../runtime/state/task.js";
import { escapingFrom, type FixedName, loadTemplate } from "../../runtime/templates/include.js";
import { LOADED, type LoadedTemplate } from "../../runtime/templates/loaded-template.js";
import {
  evaluateModule,
  type Module,
  sharedModule,
  importWithContext as withContext,
} from "../../runtime/templates/module.js";
import { textOf } from "../../runtime/values/markup.js";
import { Undefined } from "../../runtime/values/undefined.js";
import type { Resolver } from "../syntax/tags.js";
import { FRAME, type Frame, variablesOf } from "./frames.js";
import { hostOf } from "./host.js";
import type { Fields } from "./objects.js";
import { Rendered } from "./safe-string.js";
import { kindOf } from "./text.js";
import type { TemplateVariables } from "./variables.js";

/** A name that starts with `./` or `../` is relative to the template in which it stands. */
export const resolveName: Resolver = (name, from) => {
  if (!/^\.\.?\//.test(name) || from.name === undefined) return name;
  const path = `${from.name}/../${name}`;
  return normalizeName(path) ?? path;
};

export function variablesOfModule(module: Module): TemplateVariables {
  return (module.record()[FRAME] as Frame).shared;
}

/** The templates that turned out to need a new run for each import. */
const unshareable = new WeakSet<LoadedTemplate>();

function moduleOf(context: Context, loaded: LoadedTemplate): unknown {
  const escaping = escapingFrom(context, loaded);
  return unshareable.has(loaded)
    ? evaluateModule(loaded, undefined, "imported from", escaping)
    : sharedModule(loaded, "imported from", escaping);
}

function importLoaded(context: Context, loaded: LoadedTemplate, name?: FixedName): unknown {
  return after(moduleOf(context, loaded), (module: Module) => {
    const variables = variablesOfModule(module);
    if (variables.isShareable) name?.remember(context, loaded, undefined, module);
    else {
      unshareable.add(loaded);
      variablesOf(context).isShareable = false;
    }
    return variables.getExported();
  });
}

/** The exports of a template, as a plain object. */
export function importTemplate(context: Context, name: unknown): unknown {
  return after(loadTemplate(context, name), (loaded: LoadedTemplate) => importLoaded(context, loaded));
}

export function importFixed(context: Context, name: FixedName): unknown {
  if (name.module !== undefined && name.isCurrent(context)) return variablesOfModule(name.module).getExported();
  return importAnew(context, name);
}

/** A function of its own, because its closure would make every call of `importFixed` allocate. */
function importAnew(context: Context, name: FixedName): unknown {
  return after(loadTemplate(context, name.text), (loaded: LoadedTemplate) => importLoaded(context, loaded, name));
}

export function importWithContext(context: Context, name: unknown, locals: Fields | undefined): unknown {
  return after(withContext(context, name, locals), (module: Module) => variablesOfModule(module).getExported());
}

/** What lowered templates call, as filters. */
export const TEMPLATE_OPERATIONS = {
  "%name"(this: Context, value: unknown, name: string | null, filename: string | null): unknown {
    if (typeof value === "object" && value !== null && LOADED in value) return value;
    const text = textOf(value);
    if (text === undefined) throw new TemplateRuntimeError(`template names must be a string, not ${kindOf(value)}`);
    const resolve = hostOf(this.engine)?.resolve ?? resolveName;
    return resolve(text, { name: name ?? undefined, filename: filename ?? undefined });
  },
  "%imported"(exports: Fields, name: string): unknown {
    if (Object.hasOwn(exports, name)) return exports[name];
    const hint = didYouMean(name, Object.keys(exports));
    throw new TemplateRuntimeError(`cannot import '${name}', which that template does not define`, { hint });
  },
  "%showsBlocks"(this: Context, _frame: Frame, parent?: readonly unknown[]): boolean {
    return !parent?.length && !this.setupOnly;
  },
  /** Renders the parent's block, and gives the function that `super` then is. */
  "%super"(this: Context, block: unknown): unknown {
    if (!(block instanceof Callable)) return block;
    return after(block.invoke(this, [], undefined), (text) => () => new Rendered(String(text)));
  },
  "%rendered": (text: string): Rendered => new Rendered(text),
  /** A value that is about to be printed, where the policy may refuse an undefined one. */
  "%printed"(this: Context, value: unknown, label: string): unknown {
    if (value !== undefined) return value;
    const isName = /^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(label);
    new Undefined(isName ? { name: label, scope: this, declared: [] } : { reason: `${label} is undefined` }).print();
    return value;
  },
  /** Under `throwOnUndefined`, a value that is about to be printed. */
  "%required"(value: unknown, label: string): unknown {
    if (value !== undefined && value !== null) return value;
    const known = active.render.context
      ? (active.render.context as Context).names().filter((name) => /^\w/.test(name))
      : [];
    throw new UndefinedError(`attempted to output null or undefined value: ${label} is ${value}`, {
      hint:
        value === undefined
          ? didYouMean(
              label,
              known.filter((name) => name !== label),
            )
          : undefined,
    });
  },
};
