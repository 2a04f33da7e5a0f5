// What is promised about data and links also holds with a user's `toHtml`. Nothing is known of that
// converter, so its input and output are treated as text.
import { TemplateRuntimeError } from "../errors/errors.js";
import { escapeAutolinks, hideTags } from "./autolinks.js";
import { INERT, MARGIN, restoreHtml } from "./protect.js";
import { rewrite } from "./syntax/rewrite.js";
import { Stash } from "./syntax/stash.js";
import { emptyUnsafeUrls } from "./urls.js";

/** What the converter is given for a text. */
export function customInput(text: string, trusted: boolean): string {
  if (!trusted) return hideTags(text);
  return (text.includes(MARGIN) ? rewrite(text, {}, new Stash()).text : text).replaceAll(INERT, "");
}

/** The HTML for what the converter made of a text. */
export function customOutput(html: unknown, text: string, trusted: boolean): string {
  if (typeof html !== "string") {
    throw new TemplateRuntimeError(`The option "markdown.toHtml" must return a string, not ${typeof html}`);
  }
  const restored = restoreHtml(html).replaceAll(INERT, "");
  return emptyUnsafeUrls(trusted ? restored : escapeAutolinks(restored), () => (trusted ? restoreHtml(text) : ""));
}
