// Finds the methods that Python gives each type of value.
import type { Builtin, BuiltinTable } from "../../runtime/builtin.js";
import { Duration } from "../../runtime/dates.js";
import { isMapping } from "../../runtime/dict.js";
import { Markup } from "../../runtime/markup.js";
import { Range } from "../../runtime/range.js";
import { isFloat, numeric, PlainDate, Tuple } from "../../runtime/values.js";
import { Bytes, bytesMethods } from "./bytes.js";
import { dateMethods, durationMethods, timeMethods } from "./date.js";
import { dictMethods } from "./dict.js";
import { listMethods, rangeMethods, tupleMethods } from "./list.js";
import { forMarkup, markupMethods } from "./markup.js";
import { floatMethods, intMethods } from "./number.js";
import { strMethods } from "./str.js";

function tableOf(owner: unknown): BuiltinTable | undefined {
  if (typeof owner === "string") return strMethods;
  if (Array.isArray(owner)) return listMethods;
  if (isMapping(owner)) return dictMethods;
  if (numeric(owner) !== undefined) return isFloat(owner) ? floatMethods : intMethods;
  if (owner instanceof Markup) return markupMethods;
  if (owner instanceof Tuple) return tupleMethods;
  if (owner instanceof Date) return owner instanceof PlainDate ? dateMethods : timeMethods;
  if (owner instanceof Range) return rangeMethods;
  return owner instanceof Duration ? durationMethods : owner instanceof Bytes ? bytesMethods : undefined;
}

/** The table of the Python type that a table's own type extends. */
function baseOf(table: BuiltinTable | undefined): BuiltinTable | undefined {
  return table === markupMethods ? strMethods : table === timeMethods ? dateMethods : undefined;
}

/** The method or property that the Python type of `owner` has under this name. */
export function findMethod(owner: unknown, name: string): Builtin | undefined {
  const table = tableOf(owner);
  if (table && Object.hasOwn(table, name)) return table[name];
  const base = baseOf(table);
  if (!base || !Object.hasOwn(base, name)) return undefined;
  return base === strMethods ? forMarkup(name, base[name]) : base[name];
}

/** Every name that `findMethod` knows for `owner`. */
export function methodNames(owner: unknown): string[] {
  const table = tableOf(owner);
  return Object.keys({ ...baseOf(table), ...table });
}
