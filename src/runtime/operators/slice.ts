// `value[lower:upper:step]`.

import { TemplateRuntimeError } from "../../errors/errors.js";
import { spend } from "../state/limits.js";
import { Bytes, bytesOf } from "../values/bytes.js";
import { Markup, markup, textOf } from "../values/markup.js";
import { wrongType } from "../values/print.js";
import { Range } from "../values/range.js";
import { characters, sliceText, textLength } from "../values/text.js";
import { Undefined } from "../values/undefined.js";
import { integral, itemsOf, Tuple } from "../values/values.js";

function bound(value: unknown): number | undefined {
  if (value === null) return undefined;
  const index = integral(value);
  if (index === undefined) throw wrongType(value, "cannot be the bound of a slice");
  return Number(index);
}

/** The first index, the index to stop before and the step, for a sequence of this length. */
function indices(length: number, lower: unknown, upper: unknown, stride: unknown): [number, number, number] {
  const step = bound(stride) ?? 1;
  if (step === 0) throw new TemplateRuntimeError("The step of a slice cannot be zero");
  const [least, most] = step > 0 ? [0, length] : [-1, length - 1];
  const clamp = (index: number | undefined, absent: number): number =>
    index === undefined ? absent : Math.min(most, Math.max(least, index < 0 ? index + length : index));
  return [clamp(bound(lower), step > 0 ? least : most), clamp(bound(upper), step > 0 ? most : least), step];
}

function pick<T>(items: readonly T[], [start, stop, step]: [number, number, number]): T[] {
  const picked: T[] = [];
  for (let index = start; step > 0 ? index < stop : index > stop; index += step) picked.push(items[index]);
  spend(picked.length);
  return picked;
}

/** Only the part between the bounds is read, so that a short slice of a long text costs little. */
function pickText(text: string, [start, stop, step]: [number, number, number]): string {
  if (step === 1) return sliceText(text, start, stop);
  const part = characters(step > 0 ? sliceText(text, start, stop) : sliceText(text, stop + 1, start + 1));
  return pick(part, step > 0 ? [0, part.length, step] : [part.length - 1, -1, step]).join("");
}

/** A bound that was left out is `null`. */
export function slice(value: unknown, lower: unknown, upper: unknown, step: unknown): unknown {
  const items = itemsOf(value);
  if (items) {
    const picked = pick(items, indices(items.length, lower, upper, step));
    return Array.isArray(value) ? picked : new Tuple(picked);
  }
  const text = textOf(value);
  if (text !== undefined) {
    const part = pickText(text, indices(textLength(text), lower, upper, step));
    return value instanceof Markup ? markup(part) : part;
  }
  if (value instanceof Range) return value.slice(...indices(Number(value.size()), lower, upper, step));
  if (value instanceof Bytes) return bytesOf(slice(value.text(), lower, upper, step) as string);
  if (value instanceof Undefined) return value.attribute();
  throw wrongType(value, "cannot be sliced", "If it is a generator, make it a list first: (value|list)[start:end].");
}
