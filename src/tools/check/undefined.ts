// In a site all the data is known, so a name or a key that nothing defines is a mistake, unless a template allows for it.

import { conditionsOf, isSwitchedOff } from "../../check/branches.js";
import { isFromData, keyOf, meaningOf } from "../../check/definitions.js";
import { contains, type TemplateFile } from "../../check/file.js";
import { type Finding, finding } from "../../check/findings.js";
import { keySpan } from "../../check/rules/imports.js";
import { needs } from "../../check/rules/macros.js";
import type { Subject } from "../../check/rules/rule.js";
import { traitsOf } from "../../check/traits.js";
import { useOf } from "../../check/uses.js";
import { didYouMean, nearest } from "../../errors/suggest.js";
import type { Expression, Name } from "../../parser/ast.js";
import type { TemplateData } from "./data.js";
import { keysOf } from "./values.js";

const askedFor = new WeakMap<TemplateFile, ReadonlySet<string>>();

/**
 * The names and keys that a template tests for, as in `{% if page.image %}`, `"image" in page` or `page.get("image")`.
 * They are optional, in this template and in all that it leads to.
 */
function optionalWords(file: TemplateFile, chainable: boolean): ReadonlySet<string> {
  let words = askedFor.get(file);
  if (words) return words;
  const reads = [...file.all("Name"), ...file.all("Attribute"), ...file.all("Item")];
  const tested = reads.filter((node) => /tested|checked/.test(useOf(file, node, chainable)));
  const quoted = file.all("Literal").filter((node) => {
    const parent = file.parentOf(node);
    if (parent?.type === "Call") return keyOf(parent.callee) === "get";
    return parent?.type === "Compare" || (parent?.type === "Filter" && /attr$/.test(parent.name));
  });
  words = new Set([
    ...tested.map((node) => (node.type === "Name" ? node.name : (keyOf(node) ?? ""))),
    ...quoted.flatMap(({ value }) => String(value).split(".")),
  ]);
  askedFor.set(file, words);
  return words;
}

/** Whether a value that is handed on gets to a place that uses it as it is. Where that is not known, it does not. */
function isUsed(subject: Subject, node: Expression, seen = new Set<Expression>()): boolean {
  const { file, templates, chainable } = subject;
  const use = useOf(file, node, chainable);
  if (use !== "passed" || seen.has(node)) return use === "needed" || use === "used";
  seen.add(node);
  const parent = file.parentOf(node);
  if (parent?.type === "Assign" && parent.target.type === "Name") {
    const { name } = parent.target;
    const reads = file.all("Name").filter((read) => read.name === name && file.variableOf(read));
    return !optionalWords(file, chainable).has(name) && reads.some((read) => isUsed(subject, read, seen));
  }
  if (parent?.type !== "Call") return false;
  const macro = meaningOf(file, parent.callee, templates);
  if (macro?.kind !== "macro") return false;
  const { positional, keywords } = parent.args;
  const parameter = keywords.find(({ value }) => value === node) ?? macro.node.params[positional.indexOf(node)];
  return parameter !== undefined && needs(macro, parameter.name, chainable);
}

/** Whether the site's data keeps a test from coming out as `holds`. */
function neverGives(data: TemplateData, test: Expression, holds: boolean): boolean {
  const isAbsent = (node: Expression): boolean => data.valuesOf(node)?.length === 0;
  switch (test.type) {
    case "Unary":
      return test.operator === "not" && neverGives(data, test.operand, !holds);
    case "Logical": {
      const needsAll = holds === (test.operator === "and");
      return test.operands[needsAll ? "some" : "every"]((operand) => neverGives(data, operand, holds));
    }
    case "Compare":
      return [test.first, ...test.rest.map(({ operand }) => operand)].some(isAbsent);
    case "Test":
      return holds !== (test.name === "undefined") && isAbsent(test.value);
    case "Filter":
      return neverGives(data, test.value, holds);
    default:
      return holds && data.valuesOf(test)?.every((value) => !value || (Array.isArray(value) && !value.length)) === true;
  }
}

/** What stands under `{% if site.comments %}`, or in a loop over nothing, may read more that this site does not have. */
function isDormant(file: TemplateFile, data: TemplateData, node: Expression): boolean {
  const loops = file
    .around(node)
    .flatMap((outer) =>
      outer.type === "For" && !contains(outer.iterable, node) && !outer.otherwise.some((part) => contains(part, node))
        ? { test: outer.iterable, holds: true }
        : [],
    );
  return [...conditionsOf(file, node), ...loops].some(({ test, holds }) => neverGives(data, test, holds));
}

function isMistake(subject: Subject, data: TemplateData, node: Expression, word: string): boolean {
  const { file, chainable } = subject;
  if (data.valuesOf(node)?.length !== 0 || !isUsed(subject, node) || isSwitchedOff(file, node)) return false;
  if ([file, ...data.surrounding].some((each) => optionalWords(each, chainable).has(word))) return false;
  return !isDormant(file, data, node);
}

function hintForName({ file, templates }: Subject, data: TemplateData, { name }: Name): string {
  const matter = keysOf(data.variable("page") ?? []);
  if (matter.includes(name)) return `Front matter is on the page: write page.${name}.`;
  const inBlocks = traitsOf(templates.compiler).hasScopedBlocks ? " A block needs `scoped` to see it." : "";
  if (name === "loop") return `loop exists only inside a for loop.${inBlocks}`;
  if (file.analysis.declared.has(name)) return `This template sets "${name}", but in a scope that has ended here.`;
  const known = [...file.analysis.declared, ...data.names(), ...templates.compiler.engine.names("global")];
  const key = nearest(name, matter);
  const onPage = key && `Did you mean "page.${key}"?`;
  return didYouMean(name, known) ?? onPage ?? `Define it in _data/, or allow for its absence: ${name}|default("").`;
}

export function* undefinedReads(subject: Subject, data: TemplateData): Iterable<Finding> {
  const { file, templates } = subject;
  if (file.isBroken) return;
  for (const node of file.all("Name")) {
    const { name } = node;
    // The `trans` tag reads `gettext` without spelling it, and a partial gets `loop` from a loop that includes it.
    if (file.textOf(node) !== name || (name === "loop" && data.surrounding.some((each) => each.all("For")[0])))
      continue;
    if (name === "caller" && traitsOf(templates.compiler).handsOnCaller) continue;
    if (!isFromData(file, node, templates) || !isMistake(subject, data, node, name)) continue;
    yield finding("undefined-name", node, `Nothing defines "${name}"`, hintForName(subject, data, node));
  }
  for (const node of [...file.all("Attribute"), ...file.all("Item")]) {
    const key = keyOf(node);
    if (key === undefined || !isMistake(subject, data, node, key)) continue;
    const keys = keysOf(data.valuesOf(node.object) ?? []);
    const list = keys.length > 0 ? `It has ${keys.slice(0, 12).join(", ")}.` : "It has no keys.";
    const reason = `Nothing gives ${file.textOf(node.object)} a key "${key}"`;
    yield finding("undefined-key", keySpan(node), reason, didYouMean(key, keys) ?? list);
  }
}
