// `include`, `import` and `from`.

import type { Expression, FromImport, Import, Include } from "../../parser/ast.js";
import { inlineAccess } from "../../runtime/values/sandbox.js";
import { includeFlags } from "../common/bodies.js";
import { store, storeLocal } from "./assign.js";
import { type Place, runtime, wait } from "./emitter.js";
import { expression } from "./expression.js";
import { settled } from "./operators.js";
import { write } from "./output.js";
import { quote, quoteKey } from "./quote.js";
import { includedVariables, localVariables } from "./variables.js";

/** Runs other generated code. Sync code gives text to write; async code is handed the sink and writes there itself. */
export function delegate(
  name: "include" | "includeFixed" | "renderBlock" | "renderParent",
  args: string[],
  offset: number,
  place: Place,
): string {
  place.fn.calls = true;
  if (!place.emitter.settings.async) return write(runtime(name, [...args, "void 0"], offset, place), place);
  return `${wait(runtime(name, [...args, place.buffer.name], offset, place), place)};\n`;
}

/** The constant for a template's name, if that is a literal. */
function fixedName(node: Expression, { emitter }: Place): string | undefined {
  if (node.type !== "Literal" || typeof node.value !== "string") return undefined;
  return emitter.constant(`new ${emitter.use("FixedName")}(${quote(node.value)})`);
}

export function include(node: Include, place: Place): string {
  const flags = includeFlags(node, place);
  const fixed = fixedName(node.template, place);
  const name = fixed ?? settled(expression(node.template, place), place);
  const locals = node.withContext ? includedVariables(place) : "void 0";
  return delegate(fixed ? "includeFixed" : "include", ["c", name, locals, String(flags)], node.template.start, place);
}

function module(node: Import | FromImport, place: Place): string {
  place.fn.calls = true;
  const fixed = node.withContext ? undefined : fixedName(node.template, place);
  const args = ["c", fixed ?? expression(node.template, place)];
  if (!node.withContext)
    return wait(runtime(fixed ? "importFixed" : "importTemplate", args, node.template.start, place), place);
  return wait(runtime("importWithContext", [...args, localVariables(place)], node.template.start, place), place);
}

/**
 * A partial mostly opens with an import, and runs it on every turn of a loop. Its variables are then made once, and
 * handed to each context as a layer. Later tags store theirs one by one, as each layer slows every lookup.
 * `values` has each alias with its code, in terms of the module `m`.
 */
function openingImport(node: Import | FromImport, values: () => string[][], place: Place): string | undefined {
  const { emitter } = place;
  const { portable } = emitter.settings;
  if (place.frame.kind !== "template" || emitter.setsContext || portable || node.withContext) return undefined;
  const fixed = fixedName(node.template, place);
  if (!fixed) return undefined;
  emitter.setsContext = place.fn.calls = true;
  const pairs = values();
  const record = pairs.map(([alias, code]) => `${quoteKey(alias)}:${code}`).join();
  const site = emitter.constant(`new ${emitter.use("ImportSite")}(${fixed},(m)=>({${record}}))`);
  const loads = pairs.map(([alias]) => storeLocal(alias, `t[${quote(alias)}]`, place));
  return `t=${wait(`${site}.run(c,${emitter.at(node.template.start)})`, place)};${loads.join("")}\n`;
}

export function importAs(node: Import, place: Place): string {
  place.emitter.modules.add(node.alias);
  return openingImport(node, () => [[node.alias, "m"]], place) ?? store(node.alias, module(node, place), place, false);
}

export function fromImport(node: FromImport, place: Place): string {
  const { emitter } = place;
  const ask = (from: string, name: string): string =>
    `${emitter.use("importName")}(${from},${quote(name)},origin,${node.start})`;
  const opening = openingImport(node, () => node.names.map(({ name, alias }) => [alias, ask("m", name)]), place);
  if (opening) return opening;
  const held = place.fn.local();
  const load = `${held}=${module(node, place)};`;
  const take = (name: string): string =>
    inlineAccess(name) === "none" ? ask(held, name) : `${held}.record()[${quote(name)}]??${ask(held, name)}`;
  return load + node.names.map(({ name, alias }) => store(alias, take(name), place, false)).join("");
}
