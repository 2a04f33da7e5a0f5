// Filters that take a value of any kind.
import { findAttribute } from "../../runtime/calls/access.js";
import type { Builtin } from "../../runtime/calls/builtin.js";
import { textArgument } from "../../runtime/values/arguments.js";
import { truthy } from "../../runtime/values/compare.js";
import { type Markup, markup, textOf } from "../../runtime/values/markup.js";
import { isUndefined, Undefined } from "../../runtime/values/undefined.js";
import { dumpJson, escapeUnit } from "../json.js";
import { changeInPieces } from "../text-builder.js";
import { softText } from "./operands.js";

/**
 * Gives `default_value` in place of an undefined value. If `boolean` is true, it replaces any false value too.
 * @example {{ nobody|default("Guest") }} {{ ""|default("empty", true) }} => Guest empty
 */
export const defaultFilter: Builtin = {
  params: ["default_value", "boolean"],
  run(value: unknown, fallback: unknown = "", boolean: unknown = false): unknown {
    return isUndefined(value) || (boolean !== false && truthy(boolean) && !truthy(value)) ? fallback : value;
  },
};

/**
 * Converts to text. Text that is marked as safe stays so.
 * @example {{ 12|string|length }} => 2
 */
export const string: Builtin = {
  run(value: unknown): unknown {
    return softText(value);
  },
};

/**
 * Reads an attribute by its name. Unlike a dot, it never reads the key of a dict.
 * @example {{ namespace(size=3)|attr("size") }} => 3
 */
export const attr: Builtin = {
  params: ["name"],
  required: 1,
  run(value: unknown, name: unknown): unknown {
    const key = textArgument(name, "the name given to attr");
    const found = findAttribute(value, key);
    return found === undefined ? new Undefined({ owner: value, key, label: undefined }) : found;
  },
};

/**
 * Writes JSON with sorted keys, safe in a `<script>` and in a single-quoted attribute. Dates become ISO text.
 * @example {{ {"b": "<i>", "a": [1, none]}|tojson }} => {"a": [1, null], "b": "\u003ci\u003e"}
 */
export const tojson: Builtin = {
  params: ["indent"],
  consumes: "deep",
  run(value: unknown, indent: unknown = null): Markup {
    // Python writes a lone string before it looks at the indent.
    const json = dumpJson(value, {
      indent: textOf(value) === undefined ? indent : null,
      sortKeys: true,
      ensureAscii: true,
    });
    return markup(/[<>&']/.test(json) ? changeInPieces(json, (piece) => piece.replace(/[<>&']/g, escapeUnit)) : json);
  },
};
