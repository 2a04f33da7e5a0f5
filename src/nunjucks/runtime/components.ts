import type { Context } from "../../runtime/calls/context.js";
import type { MacroOf } from "../../runtime/calls/engine.js";
import { after, Task } from "../../runtime/state/task.js";
import { calleeOrComponent } from "../../runtime/templates/component.js";
import type { Module } from "../../runtime/templates/module.js";
import { calleeNamed } from "./calls.js";
import { isMacro } from "./macros.js";
import { variablesOfModule } from "./templates.js";

const macroOf: MacroOf = (module, name) => {
  const value = variablesOfModule(module as Module).getExported()[name];
  return isMacro(value) ? value : undefined;
};

/** {@link calleeNamed} in an environment with components. */
export function component(this: Context, value: unknown, name: string): unknown {
  const found = calleeOrComponent(this, value, name, macroOf);
  return found instanceof Task ? after(found, (callee) => calleeNamed(callee, name)) : calleeNamed(found, name);
}
