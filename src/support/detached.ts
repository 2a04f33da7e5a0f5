/**
 * A copy of a text that shares no memory with other strings. In V8 a slice keeps the whole string that it was cut from
 * alive, so a cache that kept slices could hold far more than it counts.
 */
export function detached(text: string): string {
  return ` ${text}`.slice(1);
}
