// From its second run on, a flat loop gathers its output in a buffer. Async code never does, and is the measure here.
import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { Environment, LimitError, Markup } from "../../src/index.js";
import { environment, thrownBy } from "../support/render.js";

let emptied;
beforeEach(() => {
  emptied = vi.spyOn(Buffer.prototype, "latin1Slice");
});
afterEach(() => vi.restoreAllMocks());

function compile(source, { filters = {}, ...options } = {}) {
  const env = new Environment({ autoescape: true, ...options });
  for (const [name, run] of Object.entries(filters)) env.addFilter(name, run);
  return env.fromString(source);
}

const each = (body) => `{% for x in xs %}${body}{% endfor %}`;
const many = (count, make = (index) => `n${index}`) => Array.from({ length: count }, (_, index) => make(index));

/** A template whose next render uses the buffer. */
function warmed(source, options) {
  const template = compile(source, options);
  template.render({ xs: [] });
  emptied.mockClear();
  return template;
}

const characters = (text) => fc.constantFrom(...text);
const ascii = characters("abmzAMZ@[`{09 -(_#%;=?\t\n\r\x00\x08\x0b\x1b\x1c\x1f\x7f");
const special = characters("<>&\"'");
const latin1 = characters("\x80\x85\xa0µßéÉðþÿ");
const wide = characters("\u0100\u013c\u2003€日😀");
const textOf = (maxLength, ...units) => fc.string({ unit: fc.oneof(...units), maxLength, size: "max" });
const string = fc.oneof(
  textOf(9, ascii),
  textOf(60, ascii),
  textOf(60, special),
  textOf(12, ascii, ascii, special),
  textOf(12, ascii, special, latin1),
  textOf(12, ascii, ascii, latin1, wide),
);
const value = fc.oneof(
  { arbitrary: string, weight: 6 },
  string.map((text) => new Markup(text)),
  fc.array(string, { maxLength: 10 }),
  fc.array(fc.oneof(string, fc.integer()), { maxLength: 3 }),
  fc.integer(),
  fc.constantFrom(0, -0, 9, 10, -1, 2 ** 31 - 1, -(2 ** 31), 2 ** 31, 1.5, 10n ** 20n, true, null, undefined),
);

const filter = fc.constantFrom(
  ...["upper", "lower", "title", "capitalize", "trim", "trim('a')", "safe", "e", "string", "default('')"],
  ...["replace('a', ' ')", "replace('-', 'z')", "replace('a', '<')", "replace('<', 'a')", "replace('a', '')"],
  ...["replace('a', 'é')", "replace('a', 'b', 1)", "replace(old='a', new='b')", "join(', ')", "join('<')", "join('€')"],
);
const printed = fc.oneof(
  { arbitrary: fc.array(filter, { maxLength: 3 }).map((filters) => ["x", ...filters].join("|")), weight: 6 },
  fc.constantFrom("loop.index", "x ~ '<'", "'\x7f\xff'", "loop.cycle('<', 1)"),
);
const literal = fc.oneof(textOf(20, characters("ab<>&\x00\x80ð÷þ")), textOf(210, characters("a>")));
const piece = fc.tuple(literal, printed).map(([text, code]) => `${text}{{ ${code} }}`);
const statement = fc.oneof(
  { arbitrary: piece, weight: 4 },
  fc.tuple(piece, literal).map(([a, b]) => `{% if loop.index is odd %}${a}{% else %}${b}{% endif %}`),
  piece.map((body) => `{% for x in [x, 'b'] %}${body}{% endfor %}`),
  fc.constantFrom("{% if x == 0 %}{% break %}{% endif %}", "{% if not x %}{% continue %}{% endif %}"),
);
const loop = fc
  .tuple(fc.oneof(literal, wide), fc.array(statement, { minLength: 1, maxLength: 4 }), literal)
  .map(([outside, body, last]) => `${outside}${each(body.join("") + last)}${outside}`);

async function outcome(render) {
  try {
    return { output: await render() };
  } catch ({ name, reason, line, column }) {
    return { name, reason, line, column };
  }
}

test("any values, filters and text come out of the buffer as async code writes them", async () => {
  let buffered = 0;
  const data = fc.tuple(fc.array(value, { minLength: 1, maxLength: 8 }), fc.constantFrom(1, 1, 1, 100));
  const property = fc.asyncProperty(loop, data, async (source, [values, times]) => {
    const template = warmed(source);
    const xs = many(times, () => values).flat();
    const result = await outcome(() => template.render({ xs }));
    if (emptied.mock.calls.length > 0 && "output" in result) buffered++;
    expect(result).toEqual(await outcome(() => template.renderAsync({ xs })));
  });
  await fc.assert(property, { seed: 20_263, numRuns: 1000 });
  expect(buffered).toBeGreaterThan(500);
});

test.each(["x", "x|upper", "x|lower", "x|title", "x|capitalize", "x|trim", "x|replace('a', '~')", "[x, x]|join('')"])(
  "{{ %s }} is right for each character at each place of a word",
  async (code) => {
    const template = warmed(each(`{{ ${code} }};`));
    const places = (char) => many(5, (at) => `${"aBcD".slice(0, at)}${char}eF`);
    const xs = many(300, (index) => places(String.fromCharCode(index))).flat();
    expect(template.render({ xs })).toBe(await template.renderAsync({ xs }));
    expect(emptied).toHaveBeenCalled();
  },
);

test("the longest text and value fit at the very end of the buffer", () => {
  const text = "t".repeat(200);
  for (let filled = 16_380; filled <= 16_386; filled++) {
    const template = warmed(each(`{% if x is number %}{{ x }}{% else %}${text}{{ x }}{% endif %}`));
    const xs = [...many(filled, () => 1), "&".repeat(56), 2];
    expect(template.render({ xs })).toBe(`${"1".repeat(filled)}${text}${"&amp;".repeat(56)}2`);
  }
});

test.each(["abcdef\xf4\x7f", "abcdef\xf4\xff"])("text whose bytes spell a NaN stays as it is: %j", (text) => {
  const template = warmed(each(`{{ x }}{{ "${text}" }}`));
  expect(template.render({ xs: many(50, () => 1) })).toBe(`1${text}`.repeat(50));
});

describe("another loop that runs in the middle of one", () => {
  const xs = ["a", "b"];

  test("from a filter, a getter or a list leaves both whole", () => {
    const inner = warmed(each("({{ x }})"));
    const nested = () => inner.render({ xs: many(30, () => 1) }).slice(0, 6);
    const outer = warmed(each("<{{ x.key }}|{{ x|nested }}|{{ x.list|join('+') }}>"), { filters: { nested } });
    const list = Object.defineProperty(["p", "q"], 1, { get: nested });
    const row = Object.defineProperty({ list }, "key", { get: nested, enumerable: true });
    expect(outer.render({ xs: [row, row] })).toBe("<(1)(1)|(1)(1)|p+(1)(1)>".repeat(2));
  });

  test("may be the same loop", () => {
    const template = compile(
      "{% macro m(n) %}{% for x in xs %}[{{ x }}{{ m(n - 1)|trim if n }}]{% endfor %}{% endmacro %}{{ m(2) }}",
    );
    const expected = (n) => xs.map((x) => `[${x}${n ? expected(n - 1) : ""}]`).join("");
    expect([template.render({ xs }), template.render({ xs })]).toEqual([expected(2), expected(2)]);
    expect(emptied).toHaveBeenCalled();
  });

  test("may fail, and leaves nothing of its own behind", () => {
    const inner = warmed(each("secret{{ x }}{{ x.no.such }}"));
    const tried = () => thrownBy(() => inner.render({ xs })).name;
    const outer = warmed(each("{{ x }} {{ x|tried }};"), { filters: { tried } });
    expect(outer.render({ xs })).toBe("a UndefinedError;b UndefinedError;");
  });
});

test("a break in the else of a loop leaves the outer loop with all that was written", () => {
  const source =
    "{% for a in [1, 2] %}{% include 'dot' %}{% for x in xs %}{{ x }}{% continue %}{% else %}e{% break %}{% endfor %}{% endfor %}";
  const template = environment({ dot: "." }, { autoescape: true }).fromString(source);
  expect([1, 2].map(() => template.render({ xs: ["p", "q"] }))).toEqual([".pqe", ".pqe"]);
});

test.each(["upper", "trim", "join('')", "replace('a', 'b')"])("a user's own |%s is called", (call) => {
  const filters = { [/\w+/.exec(call)[0]]: () => "<mine>" };
  const template = warmed(each(`{{ x|${call} }}`), { filters });
  expect(template.render({ xs: ["a", ["a"]] })).toBe("&lt;mine&gt;".repeat(2));
});

describe("limits", () => {
  test.each([100, 50_000])("outputSize %i holds to the character", (outputSize) => {
    const options = { limits: { outputSize } };
    const ones = (count) => ({ xs: many(count, () => 1) });
    expect(warmed(each("{{ x }}"), options).render(ones(outputSize))).toHaveLength(outputSize);
    expect(thrownBy(() => warmed(each("{{ x }}"), options).render(ones(outputSize + 1)))).toBeInstanceOf(LimitError);
  });

  test("outputSize stops a loop that has no end", () => {
    const endless = { [Symbol.iterator]: () => ({ next: () => ({ value: "a", done: false }) }) };
    const template = warmed(each("{{ x }}"), { limits: { outputSize: 100_000 } });
    expect(thrownBy(() => template.render({ xs: endless })).message).toContain("limits.outputSize");
    expect(emptied).toHaveBeenCalled();
  });

  test("a small valueSize holds for a filter that could work in the buffer", () => {
    const template = warmed(each("{{ x|join('') }}"), { limits: { valueSize: 20 } });
    expect(thrownBy(() => template.render({ xs: [["a".repeat(21)]] })).message).toContain("limits.valueSize");
  });
});

describe("the buffer is used", () => {
  /** Which of some renders in a row empty the buffer. */
  function usedIn(template, count, xs) {
    return many(count, () => {
      emptied.mockClear();
      template.render({ xs });
      return emptied.mock.calls.length > 0;
    });
  }
  const source = each("<li>{{ x }}</li>");

  test("from the second run on", () => {
    expect(usedIn(compile(source), 4, many(50))).toEqual([false, true, true, true]);
  });

  test.each([
    ["short", many(2)],
    ["of long values", many(50, (index) => "a".repeat(index % 2 ? 100 : 1))],
    ["not Latin-1", many(50, (index) => (index % 2 ? "日本" : "a"))],
  ])("seldom by a loop that is %s, until that changes", (_, xs) => {
    const template = compile(source);
    expect(usedIn(template, 300, xs).filter(Boolean)).toHaveLength(2);
    expect(usedIn(template, 300, many(50)).at(-1)).toBe(true);
  });

  test("never where there is no Buffer", () => {
    const script = `delete globalThis.Buffer;
      const { Environment } = require("burin");
      const template = new Environment({ autoescape: true }).fromString(${JSON.stringify(source)});
      console.log(template.render({ xs: ["<"] }), template.render({ xs: [">"] }));`;
    const cwd = new URL("../..", import.meta.url);
    expect(execFileSync(process.execPath, ["-e", script], { cwd, encoding: "utf8" })).toBe(
      "<li>&lt;</li> <li>&gt;</li>\n",
    );
  });
});
