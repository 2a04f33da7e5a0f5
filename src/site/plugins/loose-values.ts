// The values of another tool's config, which nothing has checked. One of the wrong type counts as missing.
import { isDict, toVariables } from "../../data/values.js";
import { isBaseUrl } from "../../project/config/options.js";
import { str } from "../../runtime/values/print.js";

export type Table = Record<string, unknown>;

export function tableOf(value: unknown): Table {
  return isDict(value) ? toVariables(value) : {};
}

/** A list, of which a single value is the only item. */
export function listOf(value: unknown): unknown[] {
  return value == null ? [] : [value].flat();
}

/** A text that is not empty, or a number or date as it was written. */
export function textOf(value: unknown): string | undefined {
  return value == null || typeof value === "boolean" || isDict(value) || Array.isArray(value)
    ? undefined
    : str(value) || undefined;
}

export function textsOf(value: unknown): string[] {
  return listOf(value).flatMap((item) => textOf(item) ?? []);
}

/** A web address, for `baseUrl`. */
export function addressOf(value: unknown): string | undefined {
  const text = textOf(value)?.trim();
  return isBaseUrl(text) ? text : undefined;
}

/** An object without its missing values, which would hide those of the theme. */
export function withoutMissing<Value extends object>(object: Value): { [Key in keyof Value]?: Value[Key] & {} } {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value != null)) as never;
}
