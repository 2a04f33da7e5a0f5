// biome-ignore lint/suspicious/noExplicitAny: each event has arguments of its own
type Listener = (...args: any[]) => void;

/** They are kept apart from their object, because a loader may inherit from `Loader` without running its constructor. */
const LISTENERS = new WeakMap<object, Map<string, Listener[]>>();

function listenersOf(emitter: object): Map<string, Listener[]> {
  if (!LISTENERS.has(emitter)) LISTENERS.set(emitter, new Map());
  return LISTENERS.get(emitter) as Map<string, Listener[]>;
}

/** The events of an environment or a loader, such as `load` and `update`. It needs none of Node's modules. */
export class Emitter {
  /** Calls `listener` on each event of this name. */
  on(event: string, listener: Listener): this {
    listenersOf(this).set(event, [...(listenersOf(this).get(event) ?? []), listener]);
    return this;
  }

  /** Calls `listener` on the next event of this name. */
  once(event: string, listener: Listener): this {
    const first: Listener = (...args) => {
      this.off(event, first);
      listener(...args);
    };
    return this.on(event, first);
  }

  /** Stops calling `listener`. */
  off(event: string, listener: Listener): this {
    listenersOf(this).set(
      event,
      listenersOf(this)
        .get(event)
        ?.filter((each) => each !== listener) ?? [],
    );
    return this;
  }

  /** Calls the listeners of an event, and says whether there were any. */
  emit(event: string, ...args: unknown[]): boolean {
    const listeners = listenersOf(this).get(event) ?? [];
    for (const listener of listeners) listener.apply(this, args);
    return listeners.length > 0;
  }
}
