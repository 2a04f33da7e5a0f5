// The comment by which a template names the type of its data: {# @type {import("./types.js").Cart} #}

import { forEachNode } from "../../compiler/analyze/tree.js";
import { TemplateSyntaxError } from "../../errors/errors.js";
import { locate } from "../../errors/report.js";
import type { Syntax } from "../../lexer/syntax.js";
import { literally } from "../../support/literally.js";
import { builtinsOf, byKey, type Declared, isBuiltin, objectType, quoteKey } from "./declarations.js";
import type { DataPath, Step } from "./paths.js";
import { traceData } from "./variables.js";
import type { Analysed, Surroundings } from "./walk.js";

/** Whether every bracket is closed, so that the text cannot reach beyond its place in a declaration file. */
function isBalanced(type: string): boolean {
  const open: string[] = [];
  for (const [mark] of type.replace(/"[^"\n]*"|'[^'\n]*'|=>/g, "").matchAll(/[(){}[\]<>"']/g)) {
    const closer = ")}]>"["({[<".indexOf(mark)];
    if (closer) open.push(closer);
    else if (open.pop() !== mark) return false;
  }
  return open.length === 0 && type !== "";
}

/** The type as TypeScript, or `undefined` if the template names none. The braces of JSDoc may be left out. */
function declaredType({ origin, analysis }: Analysed, syntax: Syntax): string | undefined {
  if (!origin.source.includes("@type")) return undefined;
  const [opener, closer] = [syntax.commentStartString, syntax.commentEndString].map(literally);
  const comments = [...origin.source.matchAll(new RegExp(`${opener}[-+]?\\s*@type\\b([^]*?)[-+]?${closer}`, "g"))];
  const quoted = new Set<unknown>();
  forEachNode(analysis.tree, ({ type, start, end }) => {
    if (type === "Text" || type === "Literal")
      for (const each of comments) if (start <= each.index && each.index < end) quoted.add(each);
  });
  const [comment, second] = comments.filter((each) => !quoted.has(each));
  if (!comment) return undefined;
  const written = comment[1].trim().replace(/\s*[\r\n]\s*/g, "\n");
  const inner = /^\{(.*)\}$/s.exec(written)?.[1].trim();
  // In `{ name: string }` the braces are those of an object type.
  const type = inner === undefined || /^(readonly\s+)?(\w+|"[^"]*"|\[.*\])\??\s*:|^$/.test(inner) ? written : inner;
  if (!second && isBalanced(type)) return type;
  const reason = second ? "A template can name only one type" : "This comment does not hold a whole type";
  const hint = `Write ${syntax.commentStartString} @type {import("./types.js").Name} ${syntax.commentEndString}.`;
  throw locate(new TemplateSyntaxError(reason, { hint }), origin, (second ?? comment).index);
}

const STEP_TYPES: Partial<Record<Step, string>> = { item: "MaybeEach", value: "Values", result: "Returns" };

/**
 * All that a template reads in its own text, under a condition or not, as keys that must be there. What its layout and
 * its partials read is theirs to declare. Whether a value may be null is asked of the data itself.
 */
function ownReads(path: DataPath, template: Analysed): string {
  const isOwn = (each: DataPath): boolean =>
    each.site.origin === template.origin ||
    each.reads.some(({ site }) => site.origin === template.origin) ||
    [...each.children.values()].some(isOwn);
  const children = [...path.children.values()].filter(isOwn);
  const keys = path.isChanged ? [] : children.filter(({ step }) => step === "key").sort(byKey);
  const fields = keys
    .filter(({ isMethod }) => !isMethod)
    .map((key) => `${quoteKey(key.key)}${isBuiltin(key) ? "?" : ""}: ${ownReads(key, template)}`);
  const inner = children.flatMap((child) => {
    const reads = child.step === "key" ? "unknown" : ownReads(child, template);
    return reads === "unknown" ? [] : `${STEP_TYPES[child.step]}<${reads}>`;
  });
  const parts = [fields.length > 0 && `Has<${objectType(fields)}>`, builtinsOf(keys), ...inner].filter(Boolean);
  return parts.length > 0 ? `${parts.join(" & ")} | null | undefined` : "unknown";
}

/** `rebase` makes the paths in a template's type start from the declaration file. */
export function declaredTypes(
  surroundings: Surroundings,
  syntax: Syntax,
  rebase: (type: string, template: Analysed) => string,
): Declared {
  const entries = new Map<string, string>();
  return {
    entries,
    entryOf(template) {
      const name = template.origin.name as string;
      if (!entries.has(name)) {
        const type = declaredType(template, syntax);
        if (type === undefined) return undefined;
        const reads = ownReads(traceData(template, surroundings).data, template);
        entries.set(name, `[${JSON.stringify(name)}, ${rebase(type, template)}, ${reads}]`);
      }
      return `Declared[${JSON.stringify(name)}]`;
    },
  };
}
