// Names from JavaScript, Python, Django and Liquid, which are undefined in Jinja.

import { didYouMean } from "../../errors/suggest.js";
import type { Attribute, Expression, Name } from "../../parser/ast.js";
import { definitionOf, isFromData } from "../definitions.js";
import type { TemplateFile } from "../file.js";
import { type Finding, finding, spanAt } from "../findings.js";
import { traitsOf } from "../traits.js";
import type { Subject } from "./rule.js";

/** By how a name is used: alone, called as `name(`, or with a part read as `name.part`. */
const NAMES = new Map([
  ["null", "none"],
  ["nil", "none"],
  ["forloop", "loop, as in loop.index, loop.first and loop.last"],
  ["block.super", "{{ super() }}"],
  ["parent(", "{{ super() }}"],
  ["len(", "value|length"],
  ["str(", "value|string"],
  ["int(", "value|int"],
  ["enumerate(", "loop.index0 inside the loop"],
  ["parseInt(", "value|int"],
  ["parseFloat(", "value|float"],
  ["JSON.stringify", "value|tojson"],
  ["Object.keys", "dict.keys()"],
  ["Object.values", "dict.values()"],
  ["Object.entries", "dict.items()"],
  ["Math.round", "value|round"],
  ["Math.floor", 'value|round(method="floor")'],
  ["Math.ceil", 'value|round(method="ceil")'],
  ["Math.max", "[a, b]|max"],
  ["Math.min", "[a, b]|min"],
]);

/** Those that an object of the user's is likely to have too, such as `map()` and `size`, are left out. */
const MEMBERS = new Map([
  ["length", "value|length"],
  ["push(", "list.append(item)"],
  ["includes(", "item in value"],
  ["indexOf(", "value.index(item)"],
  ["forEach(", "{% for item in list %}"],
  ["trim(", "value|trim"],
  ["toUpperCase(", "value|upper"],
  ["toLowerCase(", "value|lower"],
  ["startsWith(", "value.startswith(text)"],
  ["endsWith(", "value.endswith(text)"],
  ["toFixed(", '"%.2f"|format(value)'],
]);

function isCalled(file: TemplateFile, node: Expression): boolean {
  const parent = file.parentOf(node);
  return parent?.type === "Call" && parent.callee === node;
}

function foreignName({ file, templates, isGlobal, mayGive }: Subject, node: Name): Finding | undefined {
  const parent = file.parentOf(node);
  const longer = parent?.type === "Attribute" ? `${node.name}.${parent.name}` : isCalled(file, node) && `${node.name}(`;
  const spelling = NAMES.get(node.name) ?? NAMES.get(longer || "");
  if (!spelling || !isFromData(file, node, templates) || mayGive?.(node.name)) return undefined;
  if (templates.compiler.engine.global(node.name) !== undefined || isGlobal?.(node.name)) return undefined;
  return finding("foreign-name", node, `Jinja has no "${node.name}"`, `In Jinja, write ${spelling}.`);
}

/** Whether a value may be an object with keys of its own, as in `song.length` beside `song.title`. */
function mayBeRecord(subject: Subject, node: Expression, key: string): boolean {
  const { file, templates, valuesOf } = subject;
  const values = valuesOf?.(node);
  if (values?.length)
    return values.some((value) => typeof value === "object" && value !== null && !Array.isArray(value));
  if (node.type === "Dict" || (node.type === "Call" && file.textOf(node.callee).match(/^(dict|namespace)$/)))
    return true;
  if (node.type === "List" || node.type === "Literal") return false;
  const definition = node.type === "Name" ? definitionOf(file, node, templates) : undefined;
  const by = definition?.write.by;
  if (by?.type === "Import") return true;
  if (definition && by?.type === "Assign" && by.value.type !== "Name") {
    if (mayBeRecord({ file: definition.file, templates, chainable: false }, by.value, key)) return true;
  }
  const text = file.textOf(node);
  const isOwnKey = (other: Attribute): boolean =>
    other.name !== key && !isCalled(file, other) && !MEMBERS.has(other.name) && file.textOf(other.object) === text;
  const spellsKey = ({ entries }: { entries: { key: Expression }[] }): boolean =>
    entries.some((entry) => entry.key.type === "Literal" && entry.key.value === key);
  return file.all("Attribute").some(isOwnKey) || file.all("Dict").some(spellsKey);
}

function wrongLoopAttribute(node: Attribute, known: readonly string[]): Finding | undefined {
  if (known.includes(node.name)) return undefined;
  const hint = didYouMean(node.name.replace("counter", "index_"), known);
  const reason = `"loop" has no attribute "${node.name}"`;
  return finding("undefined-key", spanAt(node.at, node.name), reason, hint ?? `It has ${known.join(", ")}.`);
}

function foreignMember(subject: Subject, node: Attribute): Finding | undefined {
  const { file } = subject;
  const { object, name } = node;
  if (object.type === "Name" && object.name === "loop") {
    // An included template or a scoped block gets `loop` from outside, where it may be anything.
    return file.variableOf(object)?.frame.kind === "loop" && file.variableOf(object)?.start === "parameter"
      ? wrongLoopAttribute(node, traitsOf(subject.templates.compiler).loopAttributes)
      : undefined;
  }
  const spelling = MEMBERS.get(isCalled(file, node) ? `${name}(` : name);
  if (!spelling || /^(self|forloop)$/.test(file.textOf(object)) || mayBeRecord(subject, object, name)) return undefined;
  const reason = `Lists, strings and numbers have no "${name}" in Jinja`;
  return finding("foreign-name", spanAt(node.at, name), reason, `In Jinja, write ${spelling}.`);
}

/** `{% include nav.html %}`, as Jekyll writes it, reads the key `html` of a variable. */
function* unquotedNames({ file, templates }: Subject): Iterable<Finding> {
  for (const type of ["Extends", "Include", "Import", "FromImport"] as const) {
    for (const { template } of file.all(type)) {
      const name = file.textOf(template);
      if (!/^[\w/.-]+\.\w+$/.test(name) || !templates.get(name)) continue;
      const reason = `Without quotes, ${name} is an expression and not the name of a template`;
      yield finding("foreign-name", template, reason, `In Jinja, write "${name}".`);
    }
  }
}

export function* foreignNames(subject: Subject): Iterable<Finding> {
  const { file } = subject;
  yield* unquotedNames(subject);
  for (const node of file.all("Name")) {
    const found = foreignName(subject, node);
    if (found) yield found;
  }
  for (const node of file.all("Attribute")) {
    const found = foreignMember(subject, node);
    if (found) yield found;
  }
}
