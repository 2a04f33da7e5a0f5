// How text and values are printed at each place in a template.
import { NO_TAG, protect } from "../../markdown/protect.js";
import type { Expression, Literal, Output, Text } from "../../parser/ast.js";
import { looksLikeCode } from "../../runtime/guards/guard.js";
import { escapeText } from "../../runtime/values/markup.js";
import type { Frame } from "../analyze/analysis.js";
import type { GuardCall, Guarded } from "../context/guards.js";
import type { Settings } from "./settings.js";

/** How printed values are treated in one frame. */
export interface Printing {
  /** "runtime" inside an `autoescape` block whose value is not a literal. */
  readonly autoescape: boolean | "runtime";
  /** Whether the output is Markdown source. */
  readonly markdown: boolean;
}

/** How a frame prints, given how the frame around it does. A template and a block have none around them. */
export function printingIn({ node }: Frame, outer: Printing | undefined, { escaping, known }: Settings): Printing {
  if (!outer) return { autoescape: escaping !== "off", markdown: escaping === "markdown" };
  let { autoescape, markdown } = outer;
  if (node.type === "Autoescape")
    autoescape = node.value.type === "Literal" && autoescape !== "runtime" ? Boolean(node.value.value) : "runtime";
  else if ("filters" in node) markdown = node.filters[0]?.name === "markdown" && !known.isReplaced("markdown");
  else if ("params" in node || (node.type === "For" && node.recursive)) markdown = false;
  return { autoescape, markdown };
}

/** Whether HTML that is printed here goes into Markdown source, and so must be protected from the converter. */
export function protects({ autoescape, markdown }: Printing): boolean {
  return markdown && autoescape !== false;
}

const NO_GUARDS: readonly GuardCall[] = [];

/** The guards that a printed value passes, if autoescape is on when it is printed. */
export function guardsFor({ start }: Output, { autoescape }: Printing, { guards }: Guarded): readonly GuardCall[] {
  return (autoescape !== false && guards.get(start)) || NO_GUARDS;
}

/** Whether the guards must be told that the author wrote a literal. */
export function isNoted(node: Literal, { autoescape }: Printing): node is Literal & { value: string } {
  return autoescape !== false && looksLikeCode(node.value);
}

/** The offset on whose line Jinja reports an error in a printed expression: that of its last operation. */
export function anchorOf(node: Expression): number {
  if (node.type === "Filter" || node.type === "Test" || node.type === "Attribute") return node.at;
  if (node.type === "Call") return node.callee.type === "Attribute" ? node.callee.at : node.start;
  return node.type === "Arithmetic" && node.rest.length > 1 ? (node.rest.at(-1)?.at as number) : node.start;
}

/** The text of a printed literal, where it is known while compiling. */
function constantText(node: Expression, printing: Printing, { finalize, printsAsJinja }: Settings): string | undefined {
  if (node.type !== "Literal" || finalize || !printsAsJinja || printing.autoescape === "runtime") return undefined;
  if (typeof node.value === "number") return String(node.value);
  if (typeof node.value !== "string") return undefined;
  const text = printing.autoescape ? escapeText(node.value) : node.value;
  return protects(printing) ? protect(text) : text;
}

/** Whether data is printed into Markdown where it would name a tag, as in `<{{ url }}>`. */
function namesTag(before: string, { value }: Output, printing: Printing): boolean {
  if (!protects(printing) || (value.type === "Filter" && value.name === "safe")) return false;
  return before.endsWith("<") || before.endsWith("</");
}

/**
 * Goes through a run of text and printed values, and merges all that is constant. `print` gets each other value with
 * the text before it. The result is the text after the last value.
 */
export function mergeRun(
  nodes: readonly (Text | Output)[],
  printing: Printing,
  settings: Settings,
  print: (before: string, node: Output) => void,
): string {
  let text = "";
  for (const node of nodes) {
    if (node.type === "Text") {
      text += node.text;
      continue;
    }
    if (namesTag(text, node, printing)) text += NO_TAG;
    const constant = constantText(node.value, printing, settings);
    if (constant === undefined) print(text, node);
    text = constant === undefined ? "" : text + constant;
  }
  return text;
}
