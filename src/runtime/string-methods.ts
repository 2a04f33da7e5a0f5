// V8 has many kinds of string. In a function that sees them all, looking `text.slice` up costs more than the call, so
// the hottest ones use these, and read the length as `${text}`.length, where the optimiser knows that it has a string.
export const { charCodeAt, slice } = String.prototype;
