// V8 has many kinds of string. In a function that sees them all, looking `text.slice` or `text.length` up costs more
// than the work, so the hottest ones use these.
export const { charCodeAt, indexOf, slice, toLowerCase, toUpperCase } = String.prototype;

/** `text.length`. After the `+` the optimiser knows that it has a string, whatever its kind. */
export function unitsOf(text: string): number {
  // biome-ignore lint/style/useTemplate: a template literal makes a call, and this a mere check
  return (text + "").length;
}
