import { reenter } from "../execution/scheduler.js";
import { reserveText, spend } from "../state/limits.js";
import type { RenderContext } from "../state/public-types.js";
import { active } from "../state/render.js";
import { after, Task } from "../state/task.js";
import { truthy } from "../values/compare.js";
import { entriesOf, isMapping } from "../values/dict.js";
import { copyList } from "../values/iterate.js";
import { repr, str, typeName } from "../values/print.js";
import { defined } from "../values/undefined.js";
import { getAttribute, memberNames } from "./access.js";
import { bindFilter } from "./apply.js";
import { call } from "./call.js";
import type { Context } from "./context.js";
import { toHost, withKeywords } from "./host.js";

/** The view of a context that users' functions get. It stays usable after they have awaited something. */
export function publicContext(context: Context): RenderContext {
  const { render } = active;
  const inRender = <T>(work: () => T): T => reenter(render, work) as T;
  const hosted = (work: () => unknown): unknown =>
    inRender(() => {
      const result = work();
      return result instanceof Task ? after(result, (value) => toHost(value, context)) : toHost(result, context);
    });
  return {
    autoescape: context.autoescape,
    templateName: context.name,
    options: render.options as RenderContext["options"],
    get: (name) => hosted(() => context.lookup(name)),
    names: () => context.names(),
    str: (value) => inRender(() => str(value)),
    repr: (value) => inRender(() => repr(value)),
    truthy: (value) => inRender(() => truthy(value)),
    attributes: (value) => inRender(() => memberNames(value).map((name) => [name, getAttribute(value, name)])),
    type: typeName,
    items: (value) => inRender(() => copyList(value)),
    entries: (value) => inRender(() => (isMapping(value) ? entriesOf(value) : undefined)),
    filter(name, value, ...args) {
      // Under a dialect, the filters of Jinja that extensions rely on have a `%` before their names.
      const own = context.engine.hasFilter(`%${name}`) ? `%${name}` : name;
      return hosted(() =>
        bindFilter(context.engine, own, args.length, undefined).call(context, defined(value), ...args),
      );
    },
    call: (callee, args = [], keywords = {}) => hosted(() => call(context, callee, ...withKeywords(args, keywords))),
    spend: (steps) => inRender(() => spend(steps)),
    reserve: (length) => inRender(() => reserveText(length)),
  };
}
