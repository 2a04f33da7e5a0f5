// Variables that Burin keeps in locals, or whose frame it finds beforehand, must behave as if they were searched for.
import { expect, test } from "vitest";
import { memory, onBoth } from "./support.js";

const files = {
  often: "{{ a }}{% include 'change' %}{{ a }}{% include 'clear' %}{{ a }}",
  change: "{% for _ in [1] %}{% set a = 0 %}{% endfor %}",
  clear: "{% for _ in [1] %}{% set a = undefined %}{% endfor %}",
};

test.each([
  ["{% macro m(a) %}{% include 'often' %}{% endmacro %}{{ m(1) }}", "10data"],
  [
    "{% macro m() %}{{ a }}{% set a = 1 %}{% for i in [2, 3] %}{% set a = a + i %}{% endfor %}{{ a }}{% endmacro %}{{ m() }}",
    "data6",
  ],
  [
    "{% macro m() %}{% for i in [1, 2] %}{{ a }}{% set a = i %}{% endfor %}{{ a }}{% set a = 0 %}{% endmacro %}{{ m() }}",
    "data1data",
  ],
  ["{% macro m(a=1) %}{% set a = undefined %}{{ a }}{% set a = null %}[{{ a }}]{% endmacro %}{{ m() }}", "data[]"],
])("%s", async (source, output) => {
  expect(await onBoth(({ Environment }) => new Environment(memory(files)).renderString(source, { a: "data" }))).toBe(
    output,
  );
});
