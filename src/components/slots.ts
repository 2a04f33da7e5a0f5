// Slots while a template runs. They travel with the body of their call, so a macro that hands on `caller` hands on both.
import type { FunctionDefinition, RenderContext } from "../runtime/state/public-types.js";
import { whenReady } from "../support/promises.js";

/** What a call with slots gathers before its macro runs. */
class Content {
  readonly slots = new Map<string, unknown>();
  body: object = {};
}

const SLOTS = new WeakMap<object, Content["slots"]>();

export const SLOT_HELPERS = {
  "components.start": () => new Content(),
  "components.slot": {
    params: ["name", "content", "caller"],
    run: (name: string, content: Content, caller: () => unknown) =>
      whenReady(caller(), (text) => {
        // A component that passes on a slot which it did not get must not fill the other's with white space.
        if (/\S/.test(String(text))) content.slots.set(name, text);
        return "";
      }),
  },
  "components.body": {
    params: ["content", "caller"],
    raw: true,
    run(content: Content, caller: object) {
      content.body = caller;
      SLOTS.set(caller, content.slots);
      return "";
    },
  },
  "components.caller": (content: Content) => content.body,
  /** Where a call fills no slot, a variable named `slots` keeps its meaning. */
  "components.slots": {
    context: true,
    raw: true,
    run(context: RenderContext, caller: object) {
      const slots = SLOTS.get(caller);
      return slots ? Object.fromEntries(slots) : (context.get("slots") ?? {});
    },
  },
} satisfies Record<string, FunctionDefinition>;
