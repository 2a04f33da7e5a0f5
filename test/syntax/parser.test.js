import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LimitError, TemplateSyntaxError } from "../../src/errors/errors.js";
import { DEFAULT_SYNTAX } from "../../src/lexer/syntax.js";
import { parse } from "../../src/parser/parse.js";
import { forEachChild } from "../../src/parser/walk.js";

function tree(source, { nesting = 200, bodyStart, ...syntax } = {}) {
  return parse(
    { name: "t", source },
    { syntax: { ...DEFAULT_SYNTAX, ...syntax }, tags: new Map(), nesting, bodyStart },
  );
}

function descendants(node, found = []) {
  forEachChild(node, (child) => {
    found.push(child);
    descendants(child, found);
  });
  return found;
}

describe("positions", () => {
  test("offsets count the source as given, line ends included", () => {
    const source = "a\r\n{% if (x).y[0]|f(1) %}\r{{ -z }}{% endif %}";
    expect(descendants(tree(source)).map((node) => source.slice(node.start, node.end))).toEqual([
      "a\r\n",
      "if (x).y[0]|f(1) %}\r{{ -z }}{% endif %}",
      "(x).y[0]|f(1)",
      "(x).y[0]",
      "(x).y",
      "x",
      "0",
      "1",
      "\r",
      "{{ -z }}",
      "-z",
      "z",
    ]);
  });

  test("front matter is skipped and keeps the line numbers", () => {
    const head = "---\nx: {{\n---\n";
    const options = { bodyStart: head.length, lstripBlocks: true };
    expect(tree(`${head}  {# c #}a`, options).body).toMatchObject([{ text: "a" }]);
    expect(tree(head, options).body).toEqual([]);
    expect(() => tree(`${head}{{ ? }}`, options)).toThrow("t:4:4");
  });
});

test("forEachChild reaches every name, in the order of the source", () => {
  const source = `{% extends a %}{% for b, c in d if e %}{{ f(g, k=h, *i, l=j, **k) }}{% else %}{{ l[m:n:o] }}{% endfor %}
    {% if p %}{% do {q: r} %}{% elif s < t %}{{ u if v else w }}{% else %}{{ [x ~ y, not z] }}{% endif %}
    {% set A | f(B) %}{{ C[D].e }}{% endset %}{% with E = F + G %}{% set H = I or J %}{% endwith %}
    {% macro m(p=K) %}{% filter f(L) %}{{ M is t N }}{% endfilter %}{% endmacro %}{% call(p=O) P() %}{{ Q }}{% endcall %}
    {% block b %}{% autoescape R %}{% include S %}{% import T as x %}{% from U import y %}{% endautoescape %}{% endblock %}`;
  const names = descendants(tree(source)).filter((node) => node.type === "Name");
  expect(names.map((node) => node.name).join("")).toBe("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTU");
});

describe("nesting", () => {
  const deep = {
    tags: (n) => "{% if a %}".repeat(n) + "{% endif %}".repeat(n),
    parentheses: (n) => `{{ ${"(".repeat(n)}a${")".repeat(n)} }}`,
    lists: (n) => `{{ ${"[".repeat(n)}${"]".repeat(n)} }}`,
    calls: (n) => `{{ ${"f(".repeat(n)}${")".repeat(n)} }}`,
    signs: (n) => `{{ ${"- ".repeat(n)}a }}`,
    negations: (n) => `{{ ${"not ".repeat(n)}a }}`,
    attributes: (n) => `{{ a${".b".repeat(n)} }}`,
    filters: (n) => `{{ a${"|f".repeat(n)} }}`,
    "filters of a block": (n) => `{% set a${"|f".repeat(n)} %}{% endset %}`,
    alternatives: (n) => `{{ ${"a if b else ".repeat(n)}c }}`,
    conditions: (n) => `{{ a${" if b".repeat(n)} }}`,
  };

  test.each(Object.keys(deep))("%s stop at the limit", (kind) => {
    expect(tree(deep[kind](200)).body).toHaveLength(1);
    expect(() => tree(deep[kind](201))).toThrow(LimitError);
    expect(() => tree(deep[kind](100_000))).toThrow(/^t:1:\d+: The template nests deeper than 200/);
  });

  test("chains inside chains add up", () => {
    expect(() => tree(`{{ ((a${".b".repeat(90)})${".b".repeat(90)})${".b".repeat(90)} }}`)).toThrow(LimitError);
  });

  test("a raised limit still gives no stack overflow", () => {
    expect(() => tree(deep.lists(100_000), { nesting: Infinity })).toThrow(LimitError);
  });

  test("long chains of operators and of elif are flat", () => {
    expect(tree(`{{ a${" ~ b.c".repeat(5000)} }}`).body[0].value.operands).toHaveLength(5001);
    expect(tree(`{{ a${" + b - c".repeat(2500)} }}`).body[0].value.rest).toHaveLength(5000);
    expect(tree(`{% if a %}${"{% elif b %}x".repeat(5000)}{% endif %}`).body[0].branches).toHaveLength(5001);
  });
});

describe("names of characters", () => {
  const value = (name) => tree(`{{ "\\N{${name}}" }}`).body[0].value.value;

  test.each([
    ["em dash", "—"],
    ["LATIN SMALL LETTER E WITH ACUTE", "é"],
    ["GREEK CAPITAL LETTER OMEGA", "Ω"],
    ["GREEK SMALL LETTER SIGMA", "σ"],
    ["DIGIT SEVEN", "7"],
    ["CJK UNIFIED IDEOGRAPH-4E2D", "中"],
    ["SNAKE", "🐍"],
  ])("%s", (name, char) => expect(value(name)).toBe(char));

  test("a letter that Unicode lacks is refused", () => {
    expect(() => value("LATIN SMALL LETTER Q WITH ACUTE")).toThrow("Unknown character name");
  });
});

test("any text parses, or fails with a position inside the source", () => {
  const words = `{{ }} {% %} {# #} {%- -%} +%} {{- -}} ( ) [ ] { } , : . | = == ~ - * ** ' " \\ \\N{ # ## 0x 1 1.5 é 😀 a
    if else endif for in endfor set endset raw endraw block endblock macro call markdown endmarkdown from import is not`;
  const piece = fc.oneof(
    { weight: 12, arbitrary: fc.constantFrom(...words.split(/\s+/)) },
    { weight: 5, arbitrary: fc.constantFrom(" ", "\n", "\r\n", "\r", "\t", "\ud800") },
    { weight: 1, arbitrary: fc.string({ unit: "binary", maxLength: 3 }) },
  );
  const options = fc.record(
    {
      trimBlocks: fc.boolean(),
      lstripBlocks: fc.boolean(),
      keepTrailingNewline: fc.boolean(),
      lineStatementPrefix: fc.constant("#"),
      lineCommentPrefix: fc.constant("##"),
      nesting: fc.constant(2),
    },
    { requiredKeys: [] },
  );
  const outcomes = { parsed: 0, refused: 0 };
  const holds = (pieces, syntax) => {
    const source = pieces.join("");
    try {
      tree(source, syntax);
      outcomes.parsed++;
    } catch (error) {
      if (!(error instanceof TemplateSyntaxError || error instanceof LimitError)) throw error;
      const line = source.split(/\r\n?|\n/)[error.line - 1];
      expect(error.column).toBeGreaterThanOrEqual(1);
      expect(error.column).toBeLessThanOrEqual([...line].length + 1);
      outcomes.refused++;
    }
  };
  fc.assert(fc.property(fc.array(piece, { maxLength: 30, size: "max" }), options, holds), { seed: 1, numRuns: 3000 });
  expect(Math.min(outcomes.parsed, outcomes.refused)).toBeGreaterThan(500);
});
