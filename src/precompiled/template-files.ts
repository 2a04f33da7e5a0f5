import type { Syntax } from "../lexer/syntax.js";
import { isTemplateName, kindOf, withoutTemplateEnding } from "../loaders/kinds.js";

/**
 * Whether a file goes into a module although no template names it. A module may be sent to browsers, so a `.txt` or
 * `.xml` file that has no tag, such as a list of passwords, stays out.
 */
export function isTemplateFile(name: string, syntax: Syntax, read: () => string): boolean {
  if (!isTemplateName(name)) return false;
  if (kindOf(name) === "html" || withoutTemplateEnding(name) !== name) return true;
  const source = read();
  const hasTag = (start: string, end: string): boolean =>
    source.includes(start) && source.includes(end, source.indexOf(start));
  return (
    hasTag(syntax.variableStartString, syntax.variableEndString) ||
    hasTag(syntax.blockStartString, syntax.blockEndString)
  );
}
