import type { RenderContext } from "../../../runtime/state/public-types.js";
import { numeric } from "../../../runtime/values/values.js";
import { parseJson } from "../../parse-json.js";
import { type Declarations, Refusal } from "../signature.js";
import {
  type Entry,
  isGiven,
  isSequence,
  isText,
  requireNumber,
  requireText,
  sortedByKey,
  wrongType,
} from "../values.js";

function toJson(
  context: RenderContext,
  root: unknown,
  indent: unknown,
  sortKeys: unknown = false,
  ensureAscii: unknown = true,
  separators?: unknown,
): string {
  const isIndented = isGiven(indent);
  const spaces = isIndented && !isText(indent) ? Math.max(0, requireNumber(context, indent)) : 0;
  context.reserve(spaces);
  const step = isText(indent) ? String(indent) : " ".repeat(spaces);
  const [comma, colon] = isGiven(separators)
    ? context.items(separators).map(context.str)
    : [isIndented ? "," : ", ", ": "];
  const escaped = context.truthy(ensureAscii) ? /[\x7f-\uffff]/g : /$^/g;
  const quote = (text: string): string =>
    JSON.stringify(text).replace(escaped, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

  /** `margin` is what starts a line at this depth. */
  function write(value: unknown, margin: string): string {
    context.spend(1);
    if (isText(value)) return quote(String(value));
    if (value instanceof Date) return quote(context.str(value).replace(" ", "T"));
    if (value === null || typeof value === "boolean") return String(value);
    if (numeric(value) !== undefined) return context.str(value).replace("inf", "Infinity").replace("nan", "NaN");
    const inner = margin + step;
    const entries = context.entries(value);
    if (!entries && !isSequence(context, value)) throw wrongType(context, value, "data that JSON can hold");
    const named = entries?.map(([key, item]): Entry => [isText(key) ? key : write(key, "").replaceAll('"', ""), item]);
    const parts = named
      ? (context.truthy(sortKeys) ? sortedByKey(named) : named).map(
          ([key, item]) => write(key, "") + colon + write(item, inner),
        )
      : context.items(value).map((item) => write(item, inner));
    context.reserve(parts.reduce((length, part) => length + part.length + inner.length + comma.length, 0));
    const [open, close] = entries ? "{}" : "[]";
    return parts.length === 0 ? open + close : open + inner + parts.join(comma + inner) + margin + close;
  }
  return write(root, isIndented ? "\n" : "");
}

/** The parameters of Ansible's encoder that change nothing where there is no vault. */
const IGNORED = "vault_to_text?, preprocess_unsafe?, allow_nan?, check_circular?, skipkeys?";

export const JSON_FILTERS: Declarations = {
  [`to_json(*, indent?, sort_keys?, ensure_ascii?, separators?, ${IGNORED})`]: toJson,
  [`to_nice_json(indent?, sort_keys?, *, ensure_ascii?, ${IGNORED})`]: (
    context,
    value,
    indent = 4,
    sortKeys = true,
    ascii,
  ) => toJson(context, value, indent, sortKeys, ascii, [",", ": "]),
  "from_json()": (context, text) => {
    try {
      return parseJson(requireText(context, text));
    } catch (error) {
      throw error instanceof SyntaxError ? new Refusal(`cannot read the text. ${error.message}`) : error;
    }
  },
};
