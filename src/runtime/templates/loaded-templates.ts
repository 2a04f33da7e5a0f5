// What one render has found in one store, so that it asks the loader once for a name and keeps what it got.
import type { Render } from "../state/render.js";
import type { Unit } from "./loaded-template.js";

export class Sightings {
  readonly #store: object;
  /** Those of another store, as a template may be given one from another environment. */
  readonly #next: Sightings | undefined;
  /** `null` is a template that was not found. */
  #byName: Map<string, Unit | null> | undefined;
  /** A list is cheaper to add to than a map, and a render often asks for no name after these. */
  #unsorted: Unit[] | undefined;

  private constructor(store: object, next: Sightings | undefined) {
    this.#store = store;
    this.#next = next;
  }

  static of(render: Render, store: object): Sightings {
    for (let each = render.sightings; each !== undefined; each = each.#next) if (each.#store === store) return each;
    render.sightings = new Sightings(store, render.sightings);
    return render.sightings;
  }

  get(name: string): Unit | null | undefined {
    if (this.#unsorted !== undefined) {
      for (const unit of this.#unsorted) this.set(unit.origin.name as string, unit);
      this.#unsorted = undefined;
    }
    return this.#byName?.get(name);
  }

  set(name: string, unit: Unit | undefined): Unit | undefined {
    this.#byName ??= new Map();
    this.#byName.set(name, unit ?? null);
    return unit;
  }

  /** Adds a unit under its own name. */
  add(unit: Unit): Unit {
    this.#unsorted ??= [];
    this.#unsorted.push(unit);
    return unit;
  }
}
