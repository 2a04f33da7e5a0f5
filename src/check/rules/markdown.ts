// Jinja runs before Markdown, so it takes text out of code spans and fences that only look like Jinja.
import { type Finding, finding, wordAt } from "../findings.js";
import type { Subject } from "./rule.js";

/** A loss that hangs on a variable is reported only where it is known that nothing gives the variable. */
export function* lostInCode({ file, templates, mayGive }: Subject): Iterable<Finding> {
  const { source, origin } = file;
  const { grammar, engine } = templates.compiler;
  for (const { offset, message, variable } of grammar.markdown?.lostText(origin) ?? []) {
    // A broken tag has its own error, and may be the one that sets the variable.
    if (variable !== undefined && file.isBroken) continue;
    if (variable !== undefined && (mayGive?.(variable) !== false || engine.global(variable) !== undefined)) continue;
    const [reason, hint] = message.split(/\. (.*)/s);
    const { end } = wordAt(source, variable === undefined ? offset : source.indexOf(variable, offset));
    yield finding("lost-in-code", { start: offset, end }, reason, hint);
  }
}
