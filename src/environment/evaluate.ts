// The value of one expression.

import { isIterable } from "../builtins/filters/operands.js";
import { RECEIVER } from "../parser/parse.js";
import { Callable } from "../runtime/calls/callable.js";
import type { Context } from "../runtime/calls/context.js";
import { withItems } from "../runtime/execution/await-items.js";
import type { RenderData, RenderOptions } from "../runtime/state/public-types.js";
import { after } from "../runtime/state/task.js";
import { started } from "../runtime/templates/blocks.js";
import { contextFor, type Job, runJobWaiting } from "../runtime/templates/entry-points.js";
import type { LoadedTemplate } from "../runtime/templates/loaded-template.js";
import { copyList } from "../runtime/values/iterate.js";
import { textOf } from "../runtime/values/markup.js";
import { isUndefined } from "../runtime/values/undefined.js";

/** @internal */
export interface EvaluateOptions extends RenderOptions {
  /** Gives whatever a loop can go through, text aside, as an array. A dict gives its keys. */
  asList?: boolean;
}

class Receiver extends Callable {
  value: unknown;

  constructor(private readonly asList: boolean) {
    super();
  }

  override typeName(): string {
    return "function";
  }

  override invoke(_context: Context, [value]: unknown[]): unknown {
    if (isUndefined(value)) return null;
    const isListed = this.asList && textOf(value) === undefined && isIterable(value);
    return after(isListed ? withItems(value) : value, (ready) => {
      this.value = isListed ? copyList(ready) : ready;
      return null;
    });
  }
}

/** The value is as templates have it, so that it can go back into one unchanged. An undefined one is `undefined`. */
export function evaluate(expression: LoadedTemplate, data?: RenderData, options?: EvaluateOptions): unknown {
  const receiver = new Receiver(options?.asList === true);
  const job: Job = (loaded, variables, sink) => {
    const context = contextFor(loaded, variables, true);
    context.scope = context.layered({ [RECEIVER]: receiver });
    return started(context.chain[0].root(context, undefined, sink), sink);
  };
  const done = runJobWaiting(expression.engine, expression, job, data, options);
  return typeof done === "string" ? receiver.value : done.then(() => receiver.value);
}
