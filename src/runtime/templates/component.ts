// What a call by name does in an environment with components.
import { TemplateRuntimeError } from "../../errors/errors.js";
import { Callable } from "../calls/callable.js";
import type { Context } from "../calls/context.js";
import type { MacroOf } from "../calls/engine.js";
import { Macro } from "../calls/macro.js";
import { after, Task } from "../state/task.js";

const jinjaMacro: MacroOf = (module, name) => {
  const value = module.attribute(name);
  return value instanceof Macro ? value : undefined;
};

/**
 * What to call for a name that has this value: the value if it is a function, and else the component of that name.
 * So components and data never hide each other, as in `{% if alert %}{{ alert(alert.text) }}{% endif %}`.
 */
export function calleeOrComponent(context: Context, value: unknown, name: string, macroOf: MacroOf): unknown {
  if (value instanceof Callable || typeof value === "function") return value;
  const { calledOnly, components } = context.engine;
  const found = calledOnly.get(name) ?? components?.find(context, name, macroOf);
  return found instanceof Task ? orElse(found, value) : (found ?? value);
}

function orElse(task: Task, value: unknown): unknown {
  return after(task, (macro) => macro ?? value);
}

/** {@link calleeOrComponent} for Jinja. */
export function component(context: Context, value: unknown, name: string): unknown {
  return calleeOrComponent(context, value, name, jinjaMacro);
}

export function definedTwice(name: string, files: readonly string[]): TemplateRuntimeError {
  return new TemplateRuntimeError(`The component "${name}" is defined in ${files.join(" and in ")}`, {
    hint: `Rename one of them, or import the one that you mean.`,
  });
}
