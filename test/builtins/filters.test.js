// What recorded cases cannot show: JavaScript's own values, promises, and the limits.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dumpJson } from "../../src/builtins/json.js";
import { Environment, LimitError, TemplateRuntimeError } from "../../src/index.js";

const env = new Environment({ output: "text" });
const show = (expression, data, within = env) => within.renderString(`{{ ${expression} }}`, data);
const RUNS = { seed: 31, numRuns: 200 };

describe("JavaScript values", () => {
  test("tojson writes dates, Maps and a class's toJSON, and leaves out undefined fields", () => {
    class Price {
      toJSON() {
        return { cents: 5n };
      }
    }
    const v = { when: new Date(0), price: new Price(), map: new Map([[1, [undefined]]]), unset: undefined };
    expect(show("v|tojson", { v })).toBe(
      '{"map": {"1": [null]}, "price": {"cents": 5}, "when": "1970-01-01T00:00:00+00:00"}',
    );
  });

  test("tojson does not write out the fields of an instance", () => {
    class Account {
      password = "secret";
    }
    expect(() => show("v|tojson", { v: new Account() })).toThrow(/Account cannot be written as JSON/);
  });

  test("dumpJson takes the options of json.dumps", () => {
    const value = { b: "é<", a: [1] };
    expect(dumpJson(value)).toBe('{"b": "é<", "a": [1]}');
    expect(dumpJson(value, { separators: [",", ":"], sortKeys: true, ensureAscii: true })).toBe(
      '{"a":[1],"b":"\\u00e9<"}',
    );
  });

  test.each(["tojson", "pprint"])("%s refuses a value that holds itself, but not one that appears twice", (filter) => {
    const v = [];
    expect(show(`[v, v]|${filter}`, { v })).toBe("[[], []]");
    v.push({ v });
    expect(() => show(`v|${filter}`, { v })).toThrow(/holds itself/);
  });

  test("a Set is a collection", () => {
    const v = new Set([2, 1]);
    expect(show("[v|sort, v|first, v|last, v|length, v|reverse, v|sum, v|random in v]", { v })).toBe(
      "[[1, 2], 2, 1, 2, [1, 2], 3, True]",
    );
  });

  test("lazy filters read an endless generator only as far as they are read", () => {
    function* naturals() {
      for (let n = 0; ; n++) yield { n };
    }
    const chain = "v|selectattr('n', 'odd')|map(attribute='n')|unique|batch(2)|first";
    expect(show(`[v is iterable, ${chain}]`, { v: naturals() })).toBe("[True, [1, 3]]");
  });

  test("a hole in an array is undefined", () => {
    expect(show("[v|first is undefined, v|last is undefined, v|join('-')]", { v: new Array(2) })).toBe(
      "[True, True, '-']",
    );
  });

  test("filters leave their input as it was", () => {
    const v = Object.freeze([Object.freeze(["b"]), Object.freeze(["a"])]);
    expect(show("[v|sort, v|reverse|list, v|sum(start=v[0])]", { v })).toBe(
      "[[['a'], ['b']], [['a'], ['b']], ['b', 'b', 'a']]",
    );
  });

  test.each(["constructor", "__proto__", "toString"])("no attribute argument reaches %s", (name) => {
    const routes =
      "[v[0]|attr(name), v|map(attribute=name)|first, (v|groupby(name))[0].grouper]|select('defined')|list";
    expect(show(routes, { v: [{}], name })).toBe("[]");
  });
});

describe("async renders", () => {
  const rows = [{ n: 2 }, { n: 1 }, { n: 2 }];
  async function* later() {
    for (const { n } of rows) yield { n: Promise.resolve(n) };
  }

  test.each([
    "map(attribute='n')|list",
    "selectattr('n', 'even')|list|length",
    "rejectattr('n')|list",
    "unique(attribute='n')|list|length",
    "sort(attribute='n')|join(',', 'n')",
    "groupby('n')|map('first')|list",
    "sum('n')",
    "map(attribute='n')|max",
    "map(attribute='n')|batch(2)|list",
    "map(attribute='n')|slice(2)|list",
    "map(attribute='n')|reverse",
    "map(attribute='n')|first",
    "list|tojson",
  ])("%s waits for items and attributes", async (chain) => {
    expect(await env.fromString(`{{ v|${chain} }}`).renderAsync({ v: later() })).toBe(show(`v|${chain}`, { v: rows }));
  });
});

describe("limits", () => {
  const small = new Environment({ limits: { valueSize: 10_000 } });
  const metered = new Environment({ limits: { steps: 2000 } });

  test.each([
    "'x'|center(10 ** 10)",
    "'a\\nb'|indent(10 ** 10)",
    "('a\\n' * 1000)|indent(1000)",
    "('a' * 1000)|replace('a', 'b' * 1000)",
    "('a ' * 1000)|wordwrap(1, wrapstring='b' * 1000)",
    "('ab.com ' * 1000)|urlize",
    "('é' * 5000)|urlencode",
    "('<' * 5000)|tojson",
    "[1]|tojson(10 ** 10)",
    "(['a' * 1000] * 1000)|join",
    "(['A' * 1000] * 1000)|sort",
    "(['a' * 1000] * 1000)|pprint",
    "([[0] * 1000] * 1000)|sum(start=[])",
    "[1]|batch(10 ** 10, 0)|list",
    "[1]|slice(10 ** 10)|list",
    "range(10 ** 12)|sum",
    "1.5|round(10 ** 10, 'ceil')",
    "lipsum(10 ** 10)",
  ])("%s is too large", (expression) => {
    expect(() => show(`(${expression}) is defined`, {}, small)).toThrow(LimitError);
  });

  const text = "ab <c> ".repeat(10_000);
  const numbers = Array.from({ length: 10_000 }, (_, index) => index);
  const ofText = "upper title e striptags urlize urlencode wordwrap wordcount indent reverse tojson pprint int float";
  const ofNumbers = "sort sum max join list unique|list select|list map('abs')|list batch(2)|list tojson pprint";
  test.each([
    ...ofText.split(" ").map((filter) => `text|${filter}`),
    ...ofNumbers.split(" ").map((filter) => `numbers|${filter}`),
  ])("%s counts its work", (expression) => {
    expect(() => show(`(${expression}) is defined`, { text, numbers }, metered)).toThrow(LimitError);
  });

  test("a range is not made a list to take an end of it", () => {
    expect(show("[range(10 ** 20)|last, range(10 ** 12)|reverse|first]")).toBe("[99999999999999999999, 999999999999]");
  });

  test("half of a surrogate pair is an error in a URL, and a whole one survives the cut into pieces", () => {
    expect(() => show("v|urlencode", { v: "\ud83d" })).toThrow(TemplateRuntimeError);
    const v = `a${"😀".repeat(20_000)}`;
    expect(show("v|urlencode", { v })).toBe(encodeURIComponent(v));
  });
});

describe("properties", () => {
  test("sort is stable in both directions", () => {
    const keys = fc.array(fc.integer({ min: 0, max: 9 }), { maxLength: 100, size: "max" });
    const property = fc.property(keys, fc.boolean(), (list, reverse) => {
      const v = list.map((key, id) => ({ key, id }));
      const sorted = v.toSorted((a, b) => (reverse ? b.key - a.key : a.key - b.key));
      expect(show("v|sort(reverse, attribute='key')|join(',', 'id')", { v, reverse })).toBe(
        sorted.map((row) => row.id).join(),
      );
    });
    fc.assert(property, RUNS);
  });

  test("tojson reads back as the same data, and holds nothing that HTML treats specially", () => {
    const property = fc.property(fc.jsonValue({ stringUnit: "binary" }), (value) => {
      const v = JSON.parse(JSON.stringify(value));
      const json = show("v|tojson", { v });
      expect(JSON.parse(json)).toEqual(v);
      expect(json).not.toMatch(/[<>&']/);
    });
    fc.assert(property, RUNS);
  });

  test("wordwrap keeps to its width and loses only spaces", () => {
    const text = fc.string({ unit: fc.constantFrom("a", "bc", "-", " ", "😀"), maxLength: 60, size: "max" });
    const property = fc.property(text, fc.integer({ min: 1, max: 12 }), (v, width) => {
      const lines = show("v|wordwrap(width)", { v, width }).split("\n");
      expect(lines.filter((line) => [...line].length > width)).toEqual([]);
      expect(lines.join("").replaceAll(" ", "")).toBe(v.replaceAll(" ", ""));
    });
    fc.assert(property, RUNS);
  });
});
