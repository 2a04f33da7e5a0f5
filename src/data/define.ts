import { UsageError } from "../system/problems.js";
import { parseJson } from "./json.js";
import { type Dict, merge, nest } from "./values.js";

/** Numbers that print back as they were written. `007` and `1.10` are text. */
const NUMBER = /^(?!-0$)-?(?:0|[1-9]\d*)(?:\.0|\.\d{0,8}[1-9])?$/;

function typed(text: string): unknown {
  if (!NUMBER.test(text) && !/^(?:true|false|null)$|^["[{]/.test(text)) return text;
  try {
    return parseJson({ name: undefined, source: text });
  } catch {
    return text;
  }
}

/** The variables of `-D key=value` flags. Dots in a key nest; a value is JSON where it can be, else text. */
export async function parseDefinitions(definitions: readonly string[]): Promise<Dict> {
  let data: unknown = {};
  for (const definition of definitions) {
    const equals = definition.indexOf("=");
    const keys = definition.slice(0, equals).split(".");
    if (equals < 0 || keys.includes("")) throw new UsageError(`-D needs key=value, not "${definition}"`);
    data = merge(data, nest(keys, typed(definition.slice(equals + 1))));
  }
  return data as Dict;
}
