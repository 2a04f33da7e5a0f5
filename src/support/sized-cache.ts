/**
 * Keeps the most recently used values, up to a total size. It is for templates, where lru-cache would cost a third of
 * a first render: V8 allocates a part of each such cache among the old objects, and then moves all that it holds there.
 */
export class SizedCache<Value> {
  /** The least recently used entry comes first. */
  readonly #entries = new Map<string, { readonly key: string; readonly value: Value; readonly size: number }>();
  readonly #capacity: number;
  #size = 0;
  #newest: object | undefined;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get(key: string): Value | undefined {
    const entry = this.#entries.get(key);
    if (entry !== undefined && entry !== this.#newest) {
      this.#entries.delete(key);
      // The caller's key may be a slice, which would keep a longer text alive.
      this.#entries.set(entry.key, entry);
      this.#newest = entry;
    }
    return entry?.value;
  }

  /** A value that is larger than the whole cache is not kept. */
  set(key: string, value: Value, size: number): void {
    this.delete(key);
    if (size > this.#capacity) return;
    const entry = { key, value, size };
    this.#entries.set(key, entry);
    this.#newest = entry;
    this.#size += size;
    while (this.#size > this.#capacity) this.delete(this.#entries.keys().next().value as string);
  }

  delete(key: string): void {
    this.#size -= this.#entries.get(key)?.size ?? 0;
    this.#entries.delete(key);
  }

  clear(): void {
    this.#entries.clear();
    this.#size = 0;
    this.#newest = undefined;
  }
}
