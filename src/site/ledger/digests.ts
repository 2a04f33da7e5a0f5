// Short texts that change whenever a value or a file does.
import { fingerprint, isDict } from "../../data/values.js";
import { digest, settledState } from "../../project/disk.js";

const LONGEST_UNHASHED = 100;

/** What a template changes is changed back, so each object is digested once, in however many lists it is. */
const digests = new WeakMap<object, string>();
let unknowables = 0;

/** A digest that equals no other, and is not saved. */
export function unknowable(): string {
  return `?${++unknowables}`;
}

/** The digest of an object that never changes. */
export function remembered(key: object, compute: () => string): string {
  const known = digests.get(key);
  if (known !== undefined) return known;
  const made = compute();
  digests.set(key, made);
  return made;
}

function digestOfParts(value: object): string {
  // A value that holds itself meets this mark on the way.
  const own = unknowable();
  digests.set(value, own);
  const isList = Array.isArray(value);
  if (!isList && !isDict(value)) return fingerprint(value) ?? own;
  const keys = isList
    ? undefined
    : value instanceof Map
      ? digestOfValue([...value.keys()])
      : JSON.stringify(Object.keys(value));
  let text = keys ? `{${keys}` : "[";
  for (const item of isList ? value : value instanceof Map ? value.values() : Object.values(value)) {
    const part = digestOfValue(item);
    if (part[0] === "?") return own;
    text += `${part},`;
  }
  return text.length > LONGEST_UNHASHED ? `#${digest(text)}` : `${text}]`;
}

/** The digest of a value. An object with code of its own is known by its identity, within this process. */
export function digestOfValue(value: unknown): string {
  if (typeof value === "string")
    return value.length > LONGEST_UNHASHED ? `"${digest(value)}` : `${value.length}"${value}`;
  if (Object(value) !== value) return fingerprint(value) as string;
  return remembered(value as object, () => digestOfParts(value as object));
}

/** The digest of a file or folder that is too large to read for the purpose. */
export function digestOfState(path: string): string {
  return settledState(path) ?? unknowable();
}
