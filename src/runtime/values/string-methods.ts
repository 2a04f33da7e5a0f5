// V8 stores strings in several forms. In a function that meets all of them, looking up `text.slice` or `text.length`
// costs more than the work itself. The functions that run most often call these directly instead.
// Import them only in runtime/, builtins/ and abi/, which are bundled into one file. V8 inlines them only while that
// file does not export them, and without that every render takes half as long again.
export const { charCodeAt, indexOf, slice, toLowerCase, toUpperCase } = String.prototype;

/** `text.length`. After the `+` the optimiser knows that it has a string, whatever its kind. */
export function unitsOf(text: string): number {
  // biome-ignore lint/style/useTemplate: a template literal makes a call, and this a mere check
  return (text + "").length;
}
