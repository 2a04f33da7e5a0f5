/** The entries as a plain object, which templates read faster, unless that would lose their order or keys. */
export function toDict(entries: Map<unknown, unknown>): Record<string, unknown> | Map<unknown, unknown> {
  const object: Record<string, unknown> = {};
  for (const [key, value] of entries) {
    if (typeof key !== "string" || key === "__proto__" || /^\d+$/.test(key)) return entries;
    object[key] = value;
  }
  return object;
}
