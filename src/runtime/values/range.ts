import { DONE, type Source } from "./iterate.js";
import { isUndefined } from "./undefined.js";
import { EngineValue, int, numeric } from "./values.js";

type Int = number | bigint;

/** Python's `range`: its items are worked out, never stored. */
export class Range extends EngineValue {
  readonly #start: Int;
  readonly #stop: Int;
  readonly #step: Int;
  readonly #size: Int;
  /** Whether every item can be worked out exactly with plain numbers. */
  readonly #small: boolean;

  /** `step` is not zero. */
  constructor(start: Int, stop: Int, step: Int) {
    super();
    this.#start = start;
    this.#stop = stop;
    this.#step = step;
    this.#small = Math.max(Math.abs(Number(start)), Math.abs(Number(stop)), Math.abs(Number(step))) < 2 ** 50;
    const size = this.#small
      ? Math.ceil((Number(stop) - Number(start)) / Number(step))
      : int((BigInt(stop) - BigInt(start) + BigInt(step) - (step > 0 ? 1n : -1n)) / BigInt(step));
    this.#size = typeof size === "number" ? Math.max(size, 0) : size < 0n ? 0 : size;
  }

  /** The number at an index, inside the range or not. */
  at(index: Int): Int {
    if (this.#small && typeof index === "number" && Math.abs(index) <= this.#size) {
      return Number(this.#start) + index * Number(this.#step);
    }
    return int(BigInt(this.#start) + BigInt(index) * BigInt(this.#step));
  }

  /** The part of the range from index `start` up to `stop`. */
  slice(start: Int, stop: Int, step: Int): Range {
    return new Range(this.at(start), this.at(stop), int(BigInt(step) * BigInt(this.#step)));
  }

  /** The index of a value, or `undefined` if it is not in the range. */
  indexOf(value: unknown): Int | undefined {
    const number = numeric(value);
    if (typeof number !== "bigint" && !Number.isInteger(number)) return undefined;
    const distance = BigInt(number as Int) - BigInt(this.#start);
    const index = distance / BigInt(this.#step);
    return distance % BigInt(this.#step) === 0n && index >= 0 && index < this.#size ? int(index) : undefined;
  }

  override has(item: unknown): boolean | undefined {
    return isUndefined(item) ? undefined : this.indexOf(item) !== undefined;
  }

  override identity(): string {
    return [this.#size, this.#size > 0 && this.#start, this.#size > 1 && this.#step].join();
  }

  override typeName(): string {
    return "range";
  }

  override repr(): string {
    const [start, stop, step] = [this.#start, this.#stop, this.#step].map(BigInt);
    return `range(${start}, ${stop}${step === 1n ? "" : `, ${step}`})`;
  }

  override attribute(name: string): unknown {
    return name === "start" ? this.#start : name === "stop" ? this.#stop : name === "step" ? this.#step : undefined;
  }

  override item(index: Int): unknown {
    const from = index < 0 ? int(BigInt(index) + BigInt(this.#size)) : index;
    return from >= 0 && from < this.#size ? this.at(from) : undefined;
  }

  override size(): Int {
    return this.#size;
  }

  override source(): Source {
    let index = 0;
    return { pull: () => (index < this.#size ? this.at(index++) : DONE) };
  }

  override equals(other: unknown): boolean {
    return other instanceof Range && other.identity() === this.identity();
  }
}
