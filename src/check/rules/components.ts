// Components: a name that two files define, and a slot that the macro never prints.
import { forEachNode } from "../../compiler/analyze/tree.js";
import { didYouMean } from "../../errors/suggest.js";
import type { Call } from "../../parser/ast.js";
import { definedTwice } from "../../runtime/templates/component.js";
import { componentsCalled } from "../components.js";
import { keyOf, type MacroMeaning, meaningOf } from "../definitions.js";
import type { TemplateFile } from "../file.js";
import { type Finding, finding, findingOf } from "../findings.js";
import type { Subject } from "./rule.js";

export function* duplicateComponents({ file, templates }: Subject): Iterable<Finding> {
  for (const { callee } of file.all("Call")) {
    const macros = componentsCalled(file, callee, templates);
    if (macros.length < 2) continue;
    const files = macros.map((macro) => macro.file.name);
    yield findingOf("duplicate-component", definedTwice(macros[0].node.name, files), file.source, callee);
  }
}

/** The slots that a macro reads. They are not known if it takes `slots` as a whole, or hands `caller` on. */
function slotsOf({ file, node: macro }: MacroMeaning): string[] | undefined {
  const keys: (string | undefined)[] = [];
  forEachNode(macro, (node) => {
    const parent = file.parentOf(node);
    if (node.type !== "Name" || file.textOf(node) !== node.name || !parent) return;
    if (node.name === "caller" && parent.type === "Call" && parent.callee !== node) keys.push(undefined);
    if (node.name !== "slots") return;
    const isMember = (parent.type === "Attribute" || parent.type === "Item") && file.parentOf(parent)?.type !== "Call";
    keys.push(isMember ? keyOf(parent) : undefined);
  });
  return keys.includes(undefined) ? undefined : [...new Set(keys as string[])];
}

/** The call that a slot is for. components/slot-tag.ts has made it the last statement of a scope around the slots' own. */
function callAround(file: TemplateFile, slot: Call): Call | undefined {
  const scope = file.around(slot).filter((node) => node.type === "With")[1];
  const last = scope?.body.at(-1);
  return last?.type === "Output" && last.value.type === "Call" ? last.value : undefined;
}

export function* unknownSlots({ file, templates }: Subject): Iterable<Finding> {
  for (const slot of file.all("Call")) {
    const [name] = slot.args.positional;
    if (slot.callee.type !== "Helper" || slot.callee.name !== "components.slot" || name.type !== "Literal") continue;
    const call = callAround(file, slot);
    const macro = call && meaningOf(file, call.callee, templates);
    const known = macro?.kind === "macro" && !macro.file.isBroken ? slotsOf(macro) : undefined;
    const written = String(name.value);
    if (!call || !known || known.includes(written)) continue;
    const reason = `The macro "${file.textOf(call.callee)}" has no slot "${written}"`;
    const hint = didYouMean(written, known) ?? `Print it in the macro with {{ slots.${written} }}.`;
    yield finding("unknown-slot", file.find(written, { start: slot.end, end: file.source.length }), reason, hint);
  }
}
