// Children and their parents: blocks and output that nothing renders, and `super()` with nothing above it.

import { TemplateRuntimeError } from "../../errors/errors.js";
import { didYouMean } from "../../errors/suggest.js";
import type { Extends, Node, Span, Statement } from "../../parser/ast.js";
import { conditionsOf } from "../branches.js";
import { keyOf } from "../definitions.js";
import { contains, type TemplateFile } from "../file.js";
import { type Finding, finding } from "../findings.js";
import { traitsOf } from "../traits.js";
import { useOf } from "../uses.js";
import type { Subject } from "./rule.js";

/** The `extends` that a template always runs. What stands before it is rendered as in any template. */
function certainExtends({ analysis }: TemplateFile): Extends | undefined {
  return analysis.tree.body.find((node) => node.type === "Extends");
}

/** Whether a template may render a block through `self`. */
export function rendersThroughSelf(file: TemplateFile, block: string): boolean {
  return file.all("Name").some((node) => {
    if (node.name !== "self") return false;
    const parent = file.parentOf(node);
    return (parent?.type !== "Attribute" && parent?.type !== "Item") || (keyOf(parent) ?? block) === block;
  });
}

export function* unknownBlocks({ file, templates, rendersBlock }: Subject): Iterable<Finding> {
  const tag = certainExtends(file);
  const { files, isComplete } = templates.ancestry(file);
  if (!tag || !isComplete || files.length === 0) return;
  const offered = new Set(files.flatMap(({ analysis }) => [...analysis.blocks.keys()]));
  // The body of a broken tag is kept as a branch, so in a broken template an `if` may stand for a block.
  const isTransparent = ({ type }: Node): boolean => type === "Root" || (type === "If" && !file.isBroken);
  for (const node of file.all("Block")) {
    const { name } = node;
    if (offered.has(name) || node.start < tag.start || !file.around(node).every(isTransparent)) continue;
    if ([file, ...files].some((each) => rendersThroughSelf(each, name)) || rendersBlock?.(name)) continue;
    const reason = `No parent has a block "${name}", so it is never rendered`;
    const list = `"${files[0].name}" has ${offered.size > 0 ? [...offered].slice(0, 12).join(", ") : "no blocks"}.`;
    yield finding("unknown-block", file.nameOf(node), reason, didYouMean(name, offered) ?? list);
  }
}

/** This is no error, since the block may never be rendered, or always be replaced by a child's. */
export function* missingSupers({ file, templates, chainable }: Subject): Iterable<Finding> {
  for (const [name, frame] of file.analysis.blocks) {
    const reads = frame.special.includes("super") ? (frame.variables.get("super")?.reads as Node[]) : [];
    const call = reads.find((read) => useOf(file, read, chainable) === "needed" && !conditionsOf(file, read)[0]);
    if (!call || file.isBroken) continue;
    const { files, isComplete } = templates.ancestry(file);
    if (!isComplete || files.some(({ analysis }) => analysis.blocks.has(name))) continue;
    const offered = files.flatMap(({ analysis }) => [...analysis.blocks.keys()]);
    const hint = didYouMean(name, offered) ?? "Remove the call, or add the block to a parent.";
    yield finding("no-super", call, `No parent has a block "${name}" for super() to render`, hint);
  }
}

export function* extendsCycles({ file, templates }: Subject): Iterable<Finding> {
  const chain: TemplateFile[] = [];
  let next: TemplateFile | undefined = file;
  while (next && !chain.includes(next)) {
    chain.push(next);
    const tag = certainExtends(next);
    next = tag && templates.named(tag.template, next);
  }
  if (next !== file) return;
  const reason = `The template extends itself: ${[...chain, file].map(({ name }) => name).join(" > ")}`;
  const { template } = certainExtends(file) as Extends;
  yield { ...finding("extends-cycle", template, reason, "Name another parent."), type: TemplateRuntimeError };
}

/** What a statement prints, without the white space at its ends. HTML comments between blocks are meant as comments. */
function printedBy(file: TemplateFile, node: Statement): Span | undefined {
  if (node.type === "Output") return node;
  if (node.type !== "Text" || node.text.replace(/<!--[\s\S]*?(?:-->|$)/g, "").trim() === "") return undefined;
  const text = file.textOf(node);
  return { start: node.end - text.trimStart().length, end: node.start + text.trimEnd().length };
}

/** Each stretch of output in a body. The bodies of blocks, macros and `set` tags are rendered elsewhere. */
function* outputIn(file: TemplateFile, body: readonly Statement[]): Iterable<Span> {
  let run: Span | undefined;
  for (const node of body) {
    const printed = printedBy(file, node);
    if (printed) run = { start: run?.start ?? printed.start, end: printed.end };
    if (node.type === "Text" || node.type === "Output") continue;
    if (run) yield run;
    run = undefined;
    if (node.type === "If") for (const branch of node.branches) yield* outputIn(file, branch.body);
    else if (/^(For|With|Autoescape|FilterBlock)$/.test(node.type) && "body" in node) yield* outputIn(file, node.body);
    if ("otherwise" in node) yield* outputIn(file, node.otherwise);
  }
  if (run) yield run;
}

export function* outputOutsideBlocks({ file, templates }: Subject): Iterable<Finding> {
  const tag = certainExtends(file);
  if (!tag || file.isBroken) return;
  const { body } = file.analysis.tree;
  const effects = traitsOf(templates.compiler).printsForEffect
    ? file.all("Call").filter(({ callee }) => "object" in callee)
    : [];
  for (const span of outputIn(file, body.slice(body.indexOf(tag)))) {
    if (effects.some((call) => contains(span, call))) continue;
    const reason = "This is outside the blocks of a template that extends another, so it is never printed";
    yield finding("output-outside-block", span, reason, "Move it into a block, or make it a comment.");
  }
}
