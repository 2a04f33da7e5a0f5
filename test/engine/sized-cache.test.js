import fc from "fast-check";
import { LRUCache } from "lru-cache";
import { expect, test } from "vitest";
import { SizedCache } from "../../src/support/sized-cache.js";

test("it keeps what lru-cache keeps", () => {
  const step = fc.tuple(fc.constantFrom("get", "get", "set", "set", "delete"), fc.constantFrom(..."abcde"), fc.nat(11));
  let hits = 0;
  const agrees = fc.property(fc.array(step, { minLength: 40 }), (steps) => {
    const [ours, theirs] = [new SizedCache(10), new LRUCache({ maxSize: 10, sizeCalculation: (size) => size })];
    for (const [method, key, number] of steps) {
      const args = method === "set" ? [key, number + 1] : [key];
      const [actual, expected] = [ours[method](...args, number + 1), theirs[method](...args)];
      if (method !== "get") continue;
      expect(actual).toBe(expected);
      if (actual) hits++;
    }
  });
  fc.assert(agrees, { seed: 1 });
  expect(hits).toBeGreaterThan(200);
});
