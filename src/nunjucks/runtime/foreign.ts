// Burin's own filters and functions, such as `markdown`, work with Jinja's values. This turns those into JavaScript's.
import { Callable } from "../../runtime/calls/callable.js";
import type { Context } from "../../runtime/calls/context.js";
import { toHost } from "../../runtime/calls/host.js";
import { active } from "../../runtime/state/render.js";
import { after, Task } from "../../runtime/state/task.js";

/** The value, or a task for it. */
export function toNunjucks(value: unknown, context = active.render.context as Context): unknown {
  if (value instanceof Task) return after(value, (settled) => toNunjucks(settled, context));
  return typeof value !== "object" || value instanceof Callable ? value : toHost(value, context);
}
