// `str.translate` and `str.maketrans`.
import { findItem } from "../../runtime/calls/access.js";
import { character } from "../../runtime/operators/format/number.js";
import { intArgument, refuse, textArgument } from "../../runtime/values/arguments.js";
import { Dict, entriesOf, isMapping } from "../../runtime/values/dict.js";
import { tryLength } from "../../runtime/values/iterate.js";
import { textOf } from "../../runtime/values/markup.js";
import { wrongType } from "../../runtime/values/print.js";
import { joinText } from "../../runtime/values/strings.js";
import { characters } from "../../runtime/values/text.js";

function codesOf(value: unknown): number[] {
  return characters(textArgument(value, "a list of characters")).map((char) => char.codePointAt(0) as number);
}

export function translate(text: string, table: unknown): string {
  const parts = codesOf(text).map((code) => {
    const found = findItem(table, code);
    if (found === undefined && tryLength(table) === undefined) throw wrongType(table, "is not a translation table");
    return found === null ? "" : (textOf(found) ?? character(intArgument(found ?? code, "a character code")));
  });
  return joinText(parts, "");
}

export function makeTable(from: unknown, to: unknown, removed: unknown = ""): Dict {
  const table = new Dict();
  if (to === undefined) {
    if (!isMapping(from)) throw wrongType(from, "is not a dict");
    for (const [key, value] of entriesOf(from)) {
      const codes = textOf(key) === undefined ? [intArgument(key, "a character code")] : codesOf(key);
      table.set(codes.length === 1 ? codes[0] : refuse("A key of a translation table is one character"), value);
    }
    return table;
  }
  const [sources, targets] = [codesOf(from), codesOf(to)];
  if (sources.length !== targets.length) refuse("The two lists of characters differ in length");
  for (const [index, code] of sources.entries()) table.set(code, targets[index]);
  for (const code of codesOf(removed)) table.set(code, null);
  return table;
}
