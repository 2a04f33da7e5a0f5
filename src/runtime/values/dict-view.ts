import { TemplateRuntimeError } from "../../errors/errors.js";
import { contains, equals } from "./compare.js";
import { editsOf, entriesOf, hasKey, isEmpty, keysOf, lookupKey, type Mapping, sizeOf, valuesOf } from "./dict.js";
import { awaiting, DONE, type Source, toList } from "./iterate.js";
import { defined } from "./undefined.js";
import { EngineValue, Tuple } from "./values.js";

type ViewKind = "keys" | "values" | "items";

function changed(): TemplateRuntimeError {
  return new TemplateRuntimeError("The dict changed size during iteration", { hint: "Loop over dict|list." });
}

/** What `keys()`, `values()` and `items()` give: a live view of a dict. */
export class DictView extends EngineValue {
  readonly #mapping: Mapping;
  readonly #kind: ViewKind;

  constructor(mapping: Mapping, kind: ViewKind) {
    super();
    this.#mapping = mapping;
    this.#kind = kind;
  }

  /** The items as they are now, in a new array. */
  snapshot(): unknown[] {
    if (this.#kind === "items") return entriesOf(this.#mapping).map((entry) => new Tuple(entry));
    return this.#kind === "keys" ? keysOf(this.#mapping) : valuesOf(this.#mapping);
  }

  /** Keys and items compare and subtract like sets; values do not. */
  isSet(): boolean {
    return this.#kind !== "values";
  }

  parts(): [Mapping, ViewKind] {
    return [this.#mapping, this.#kind];
  }

  override typeName(): string {
    return `dict_${this.#kind}`;
  }

  override size(): number {
    return sizeOf(this.#mapping);
  }

  override truthy(): boolean {
    return !isEmpty(this.#mapping);
  }

  override source(): Source {
    const [mapping, kind] = [this.#mapping, this.#kind];
    let keys = keysOf(mapping);
    let edits = editsOf(mapping);
    let index = 0;
    let left = keys.length;
    // Each value is read when its turn comes, as the loop's body may have changed it.
    return awaiting(() => {
      if (left < 0) return DONE;
      if (edits !== editsOf(mapping)) {
        // Where one key has replaced another, Python goes on, and fails only if it meets more keys than there were.
        const now = keysOf(mapping);
        index = keys.slice(0, index).reduce((kept: number, key) => kept + Number(now[kept] === key), 0);
        if (now.length !== keys.length) throw changed();
        [keys, edits] = [now, editsOf(mapping)];
      }
      if (index >= keys.length) {
        left = -1;
        return DONE;
      }
      if (left-- === 0) throw changed();
      const key = keys[index++];
      if (kind === "keys") return key;
      const value = lookupKey(mapping, key);
      return kind === "values" ? defined(value) : new Tuple([key, value]);
    });
  }
}

/** `item in view`. This is no method of the class, as that would put the code for equality into every bundle. */
export function viewHas(view: DictView, item: unknown): boolean {
  const [mapping, kind] = view.parts();
  if (kind === "keys") return hasKey(mapping, item);
  if (kind === "values") return contains(view.snapshot(), item);
  if (!(item instanceof Tuple) || item.items().length !== 2) return false;
  const [key, value] = item.items();
  return hasKey(mapping, key) && equals(lookupKey(mapping, key), value);
}

export function isSetLike(value: unknown): value is Set<unknown> | DictView {
  return value instanceof Set || (value instanceof DictView && value.isSet());
}

export function isSubset(part: unknown, whole: unknown): boolean {
  return toList(part).every((item) => contains(whole, item));
}
