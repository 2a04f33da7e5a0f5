// Which members of a JavaScript object a template may see. It sees what the object and the user's classes define,
// and nothing that the language itself provides.

/** The language's own constructors, by name, so that those of another realm are known too. */
const INTRINSIC =
  /^(Object|(Async)?(Generator)?Function|(Async)?Iterator|String|Number|Boolean|Symbol|BigInt|Date|RegExp|Promise|(Weak)?(Map|Set)|WeakRef|FinalizationRegistry|(Shared)?ArrayBuffer|DataView|(Async)?DisposableStack|(Typed|(Big)?(Int|Uint|Float)\d+(Clamped)?)?Array|(Aggregate|Eval|Range|Reference|Suppressed|Syntax|Type|URI)?Error)$/;

/**
 * Members of built-in prototypes that are not functions, and the paths that Firefox and Safari keep in an error.
 * Generated code must not load these inline. Functions need no list: a load that finds one asks the accessor.
 */
const INTRINSIC_DATA =
  /^(length|size|name|message|stack|fileName|sourceURL|description|buffer|byte(Length|Offset)|maxByteLength|resizable|growable|detached|immutable|disposed|BYTES_PER_ELEMENT|source|flags|global|ignoreCase|multiline|dotAll|sticky|unicode(Sets)?|hasIndices|prototype|arguments|caller|callee)$/;

const verdicts = /* @__PURE__ */ new WeakMap<object, boolean>();

/** Whether a function is built in. Firefox and Safari put `[native code]` on a line of its own. */
function isNative(value: unknown): boolean {
  return typeof value === "function" && /\[native code]\s*}$/.test(Function.prototype.toString.call(value));
}

function isIntrinsic(prototype: object): boolean {
  let verdict = verdicts.get(prototype);
  if (verdict === undefined) {
    const own = (name: string): unknown => Object.getOwnPropertyDescriptor(prototype, name)?.value;
    const maker = own("constructor");
    // The prototypes of iterators and generators have no constructor function, but a native `next`.
    verdict =
      typeof maker === "function"
        ? INTRINSIC.test(maker.name) && isNative(maker)
        : isNative(own("next")) || isNative(own("toArray")) || (maker !== undefined && Symbol.toStringTag in prototype);
    verdicts.set(prototype, verdict);
  }
  return verdict;
}

/** How generated code may load a property by itself: from any object, only from a plain one, or not at all. */
export function inlineAccess(name: string): "any" | "plain" | "none" {
  return name in Object.prototype ? "none" : INTRINSIC_DATA.test(name) ? "plain" : "any";
}

/** The object or the prototype of its own classes that defines a name. */
function holderOf(object: object, name: string): object | undefined {
  if (Object.hasOwn(object, name)) return object;
  for (let holder = Object.getPrototypeOf(object); holder !== null; holder = Object.getPrototypeOf(holder)) {
    if (Object.hasOwn(holder, name)) return isIntrinsic(holder) ? undefined : holder;
  }
  return undefined;
}

function isEnumerable(object: object, name: string): boolean {
  return Object.prototype.propertyIsEnumerable.call(object, name);
}

/** A field, getter or method of a class instance or function, or `undefined` if a template may not see it. */
export function readProperty(object: object, name: string): unknown {
  const read = (): unknown => (object as Record<string, unknown>)[name];
  if (!(name in object)) return read();
  const holder = holderOf(object, name);
  // An index written as text is no attribute of a list, though JavaScript has a property for it.
  if (holder === undefined || (Array.isArray(object) && /^\d/.test(name))) return undefined;
  if (holder === object && isEnumerable(object, name)) return read();
  if (name === "constructor" || name === "prototype" || name === "__proto__") return undefined;
  // The language gives functions, arrays and errors hidden members of their own.
  if (typeof object === "function" && INTRINSIC_DATA.test(name)) return undefined;
  if (typeof object === "function" && isNative(holder)) return undefined;
  if (holder === object && name !== "message" && inlineAccess(name) !== "any") return undefined;
  return read();
}

/** The names for which `readProperty` may find something. */
export function propertyNames(object: object): string[] {
  const names = new Set(Array.isArray(object) ? [] : Object.keys(object));
  for (let holder = Object.getPrototypeOf(object); holder !== null; holder = Object.getPrototypeOf(holder)) {
    if (isIntrinsic(holder)) break;
    for (const name of Object.getOwnPropertyNames(holder)) if (name !== "constructor") names.add(name);
  }
  return [...names];
}

/** The text of an object that says how it prints. */
export function ownToString(object: object): string | undefined {
  const print: unknown = object.toString;
  if (typeof print !== "function") return undefined;
  const readable = object instanceof Error || object instanceof RegExp || object instanceof String;
  return readable || holderOf(object, "toString") ? String(print.call(object)) : undefined;
}
