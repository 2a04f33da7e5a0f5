// `include`, `import` and `from`.
import type { Expression, FromImport, Import, Include } from "../parser/ast.js";
import { IGNORE_MISSING, IN_MARKDOWN, WITHOUT_CONTEXT } from "../runtime/include.js";
import { inlineAccess } from "../runtime/sandbox.js";
import { store } from "./assign.js";
import { type Place, runtime, wait } from "./emitter.js";
import { expression } from "./expression.js";
import { settled } from "./operators.js";
import { write } from "./output.js";
import { quote } from "./quote.js";
import { localVariables } from "./variables.js";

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
  const flags =
    (node.ignoreMissing ? IGNORE_MISSING : 0) |
    (node.withContext ? 0 : WITHOUT_CONTEXT) |
    (place.markdown && place.autoescape ? IN_MARKDOWN : 0);
  const fixed = fixedName(node.template, place);
  const name = fixed ?? settled(expression(node.template, place), place);
  const locals = node.withContext ? localVariables(place) : "void 0";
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

export function importAs(node: Import, place: Place): string {
  place.emitter.modules.add(node.alias);
  return store(node.alias, module(node, place), place, false);
}

export function fromImport(node: FromImport, place: Place): string {
  const held = place.fn.local();
  const load = `${held}=${module(node, place)};`;
  const take = (name: string): string => {
    const slow = `${place.emitter.use("importName")}(${held},${quote(name)},origin,${place.emitter.datum(node.start)})`;
    return inlineAccess(name) === "none" ? slow : `${held}.record()[${quote(name)}]??${slow}`;
  };
  return load + node.names.map(({ name, alias }) => store(alias, take(name), place, false)).join("");
}
