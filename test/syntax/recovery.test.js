import fc from "fast-check";
import { expect, test } from "vitest";
import { analyzeSource, parseSource } from "../../src/compiler/compile.js";
import { COMPILER } from "../../src/environment/environment.js";
import { Environment } from "../../src/index.js";

function lenient(source, options) {
  const errors = [];
  const analysis = analyzeSource({ name: "t", source }, new Environment(options)[COMPILER].grammar, errors);
  return { lines: errors.map(({ line }) => line), errors, reads: [...analysis.undeclared], tree: analysis.tree };
}

test.each([
  ["{{ a b }}\n{{ c }}\n{{ d + }}", [1, 3], ["c"]],
  ["{{ a }\n{{ c }}\n{{ ) }}", [1, 3], ["c"]],
  ["{% if a = 1 %}\n{{ b }}\n{% else %}{{ c }}\n{% endif %}\n{{ d. }}", [1, 5], ["b", "c"]],
  ["{% if a %}\n{% elif %}\n{{ b }}{% endif %}{{ c }}", [2], ["b", "c"]],
  ["{% for x in %}\n{{ b }}{% endfor %}\n{% set %}{% endset %}\n{% set a = %}{{ c }}", [1, 3, 4], ["b", "c"]],
  ["{% if a %}\n{% for x in b %}\n{% endif %}\n{{ c }}", [3], ["a", "b", "c"]],
  ["{% for x in a %}\n{{ x }}{% endfro %}\n{{ c }}", [2], ["a", "c"]],
  ["{% fro x in a %}\n{{ c }}{% endfor %}", [1], ["c"]],
  ["{% for x in a %}\n{{ x }}{{ b }}", [2], ["a", "b"]],
  ["{% block a %}\n{% endblock b %}\n{{ c }}{% endif %}", [2, 3], ["c"]],
  ["{# open\n{{ c }}{{ 'open }}", [1, 2], ["c"]],
  ["😀{{ 😀 }}\r\n{{ c }}{{ ? }}", [1, 2], ["c"]],
])("%j has one error for each mistake", (source, lines, reads) => {
  expect(lenient(source)).toMatchObject({ lines, reads });
});

test("a broken line statement ends with its line", () => {
  const source = "# if a b\n{{ c }}\n# endif\n{{ d e }}";
  expect(lenient(source, { lineStatementPrefix: "#" })).toMatchObject({ lines: [1, 4], reads: ["c"] });
});

test("a file that is no template gives a bounded number of errors", () => {
  expect(lenient("{{ ? }}".repeat(5000)).errors).toHaveLength(100);
});

test("any text is read to its end, and the first error or the tree is that of a strict parse", () => {
  const pieces =
    "{{ |}}|{% |%}|{#|#}|{% if a %}|{% elif b %}|{% else %}|{% endif %}|{% for x in y %}|{% endfor %}|{% raw %}|{% set a %}|{% endset %}|{% block b %}|{% endblock %}|{% macro m(|{% endmacro %}|{{ a }}|if |for |a|.|(|)|'|=|\n| ";
  const { grammar } = new Environment()[COMPILER];
  const agrees = (parts) => {
    const source = parts.join("");
    const { errors, tree } = lenient(source);
    let strict;
    try {
      strict = parseSource({ name: "t", source }, grammar);
    } catch (error) {
      strict = error.message;
    }
    expect(errors[0]?.message ?? tree).toEqual(strict);
  };
  fc.assert(fc.property(fc.array(fc.constantFrom(...pieces.split("|")), { maxLength: 14 }), agrees), {
    seed: 18,
    numRuns: 2000,
  });
});
