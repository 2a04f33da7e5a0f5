import { Escaped, Markup } from "../../runtime/values/markup.js";

/** Markup as Nunjucks has it: an object with the text as `val`. */
export class Safe extends Markup {
  declare readonly val: string;

  constructor(text: string) {
    super(text);
    this.val = text;
  }
}

/** The same for what the engine rendered or escaped. */
export class Rendered extends Escaped {
  declare readonly val: string;

  constructor(text: string) {
    super(text);
    this.val = text;
  }
}

/** Whether a value is printed unescaped. The safe strings of the real Nunjucks count, as Eleventy and plugins make those. */
export function isSafe(value: unknown): value is Markup {
  return value instanceof Markup || (value instanceof String && Object.hasOwn(value, "val"));
}

/** Text that is as safe as the value that it was made from. */
export function likeSafeness(original: unknown, text: string): string | Markup {
  if (typeof original === "string" || !isSafe(original)) return text;
  return original instanceof Escaped ? new Rendered(text) : new Safe(text);
}
