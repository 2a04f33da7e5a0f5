// Roles spread cron jobs with `60|random(seed=inventory_hostname)`. A seed gives the same numbers as in Python, so
// that such a file does not change with the tool that renders it. Python's generator is the Mersenne Twister MT19937.
import { createHash, randomBytes } from "node:crypto";
import type { RenderContext } from "../../../runtime/state/public-types.js";
import { integral } from "../../../runtime/values/values.js";
import { type Declarations, Refusal } from "../signature.js";
import { isGiven, requireNumber, requireText } from "../values.js";

const SIZE = 624;

/** A seed as 32-bit words, the lowest first. Text counts as the number that its bytes and their SHA-512 spell. */
function wordsOf(context: RenderContext, seed: unknown): number[] {
  let whole = isGiven(seed) ? integral(seed)?.toString(16).replace("-", "") : randomBytes(16).toString("hex");
  if (whole === undefined) {
    const bytes = Buffer.from(requireText(context, seed));
    whole = (bytes.toString("hex") + createHash("sha512").update(bytes).digest("hex")).replace(/^0+/, "");
  }
  const digits = whole.padStart(Math.ceil(whole.length / 8) * 8, "0");
  return (digits.match(/.{8}/g) as string[]).reverse().map((word) => Number.parseInt(word, 16));
}

function* mersenneTwister(key: readonly number[]): Generator<number, never> {
  const state = new Uint32Array(SIZE);
  const spread = (index: number, factor: number): number => Math.imul(state[index] ^ (state[index] >>> 30), factor);
  state[0] = 19650218;
  for (let index = 1; index < SIZE; index++) state[index] = spread(index - 1, 1812433253) + index;
  let at = 1;
  const stir = (factor: number, added: number): void => {
    state[at] = (state[at] ^ spread(at - 1, factor)) + added;
    if (++at === SIZE) [state[0], at] = [state[SIZE - 1], 1];
  };
  for (let turn = 0; turn < Math.max(SIZE, key.length); turn++)
    stir(1664525, key[turn % key.length] + (turn % key.length));
  for (let turn = 1; turn < SIZE; turn++) stir(1566083941, -at);
  state[0] = 0x80000000;
  for (let index = 0; ; index = (index + 1) % SIZE) {
    const joined = (state[index] & 0x80000000) | (state[(index + 1) % SIZE] & 0x7fffffff);
    state[index] = state[(index + 397) % SIZE] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0);
    let word = state[index];
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    yield (word ^ (word >>> 18)) >>> 0;
  }
}

/** A source of whole numbers from 0 up to, but not including, a bound. */
function picker(context: RenderContext, seed: unknown): (bound: number) => number {
  context.spend(SIZE);
  const words = mersenneTwister(wordsOf(context, seed));
  const take = (bits: number): number => words.next().value >>> (32 - bits);
  return (bound) => {
    if (!(bound >= 1 && Number.isSafeInteger(bound))) throw new Refusal("has nothing to choose from");
    const bits = bound.toString(2).length;
    for (;;) {
      const number = bits <= 32 ? take(bits) : take(32) + take(bits - 32) * 2 ** 32;
      if (number < bound) return number;
    }
  };
}

export const RANDOM_FILTERS: Declarations = {
  "random(start?, step?, seed?)": (context, value, start, step, seed) => {
    const pick = picker(context, seed);
    if (integral(value) === undefined) {
      const items = context.items(value);
      return items[pick(items.length)];
    }
    const [from, by] = [requireNumber(context, start ?? 0), requireNumber(context, step ?? 1) || 1];
    return from + by * pick(Math.ceil((Number(value) - from) / by));
  },
  "shuffle(seed?)": (context, list, seed) => {
    const pick = picker(context, seed);
    const items = context.items(list);
    for (let last = items.length - 1; last > 0; last--) {
      const other = pick(last + 1);
      [items[last], items[other]] = [items[other], items[last]];
    }
    return items;
  },
};
