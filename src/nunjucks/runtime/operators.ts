// JavaScript's operators, under the names that generated code calls.
import { TemplateRuntimeError } from "../../errors/errors.js";
import { reserveItems, reserveText, spend, spendText } from "../../runtime/state/limits.js";
import { after } from "../../runtime/state/task.js";
import { Dict, defineKey, hasKey } from "../../runtime/values/dict.js";
import { getItem } from "./access.js";
import { withItems } from "./loops.js";
import { type Fields, isObject } from "./objects.js";
import { isSafe } from "./safe-string.js";
import { kindOf, operand, toText } from "./text.js";

export function truthy(value: unknown): boolean {
  return !!value;
}

export function add(left: unknown, right: unknown): unknown {
  const sum = typeof left === "string" && typeof right === "string" ? left + right : operand(left) + operand(right);
  if (typeof sum === "string") reserveText(sum.length);
  return sum;
}

export const subtract = (left: unknown, right: unknown): unknown => operand(left) - operand(right);
export const multiply = (left: unknown, right: unknown): unknown => checked(operand(left) * operand(right));
export const divide = (left: unknown, right: unknown): unknown => operand(left) / operand(right);
export const floorDivide = (left: unknown, right: unknown): unknown => Math.floor(operand(left) / operand(right));
export const modulo = (left: unknown, right: unknown): unknown => operand(left) % operand(right);
export const power = (left: unknown, right: unknown): unknown => (+operand(left)) ** +operand(right);
export const negate = (value: unknown): unknown => -operand(value);
export const plus = (value: unknown): unknown => +operand(value);

/** A bigint from the data doubles in size each time that it is squared. */
function checked(product: number | bigint): unknown {
  if (typeof product === "bigint") reserveText(product.toString(16).length * 128);
  return product;
}

/** An operand of a comparison, which may have to read all of a text. */
// biome-ignore lint/suspicious/noExplicitAny: the operators take anything
function compared(value: unknown): any {
  if (typeof value !== "string") return operand(value);
  spendText(value.length);
  return value;
}

export const less = (left: unknown, right: unknown): boolean => compared(left) < compared(right);
export const lessOrEqual = (left: unknown, right: unknown): boolean => compared(left) <= compared(right);
export const greater = (left: unknown, right: unknown): boolean => compared(left) > compared(right);
export const greaterOrEqual = (left: unknown, right: unknown): boolean => compared(left) >= compared(right);

export function identical(left: unknown, right: unknown): boolean {
  if (typeof left === "string") spendText(left.length);
  return left === right;
}

/** `==`. Two objects are equal only if they are the same one. */
export function equals(left: unknown, right: unknown): boolean {
  if (left === undefined || left === null || right === undefined || right === null)
    return (left ?? null) === (right ?? null);
  if (typeof left === typeof right || (Object(left) === left && Object(right) === right)) return identical(left, right);
  // biome-ignore lint/suspicious/noDoubleEquals: this is the loose equality of Nunjucks
  return operand(left) == operand(right);
}

export function isIn(item: unknown, container: unknown): boolean {
  if (typeof container === "string") {
    spendText(container.length);
    return container.includes(toText(item));
  }
  if (Array.isArray(container)) {
    spend(container.length);
    return container.indexOf(item) >= 0;
  }
  if (container instanceof Dict) return hasKey(container, toText(item));
  if (isObject(container)) return toText(item) in container || (isSafe(container) && item === "val");
  throw new TemplateRuntimeError(
    `Cannot use "in" operator to search for "${toText(item).slice(0, 80)}" in ${kindOf(container)}`,
    {
      hint: "It needs an array, a string or an object.",
    },
  );
}

export function isInLater(item: unknown, container: unknown): unknown {
  return after(withItems(container), (settled) => isIn(item, settled));
}

/** The object for `{key: value}`, from keys and values in turn. */
export function makeDict(flat: readonly unknown[]): Fields {
  const object: Fields = {};
  for (let index = 0; index < flat.length; index += 2) {
    const key = toText(flat[index]);
    if (key === "__proto__") defineKey(object, key, flat[index + 1]);
    else object[key] = flat[index + 1];
  }
  // An async render would take it for a promise, and wait for ever.
  if (typeof object.then === "function") throw new TemplateRuntimeError('The key "then" cannot hold a function');
  return object;
}

/** `value[start:stop:step]`, which gives an array even for a string. */
export function slice(value: unknown, start: unknown, stop: unknown, stride: unknown): unknown[] {
  const length = Number(operand(getItem(value, "length") ?? 0));
  const step = Number(operand(stride ?? 1));
  if (!step) throw new TemplateRuntimeError("The step of a slice cannot be zero");
  const offset = (bound: unknown): number => {
    const number = Number(operand(bound));
    return number < 0 ? number + length : number;
  };
  const from = start === null ? (step < 0 ? length - 1 : 0) : offset(start);
  const to = stop === null ? (step < 0 ? -1 : length) : offset(stop);
  const items: unknown[] = [];
  reserveItems(Math.abs(length / step));
  for (let at = from; at >= 0 && at <= length && (step > 0 ? at < to : at > to); at += step)
    items.push(getItem(value, at));
  return items;
}
