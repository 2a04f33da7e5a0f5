import { expect, test } from "vitest";
import { Environment } from "../../src/index.js";

/** The text that the tag hands to the filter. */
function handed(body, options = {}) {
  const env = new Environment(options);
  env.addFilter("markdown", (text) => `<${text}>`);
  return env.renderString(`  {% markdown %}${body}{% endmarkdown %}`, { v: "1\n      2", xs: [1, 2] }).trimStart();
}

const BLOCKS = { trimBlocks: true, lstripBlocks: true };
const LOOP = "\n    a\n  {% for x in xs %}\n    - {{ x }}\n  {% endfor %}\n  ";

test.each([
  ["common indentation goes", "\n    a\n      b\n  ", {}, "\na\n  b\n"],
  ["values keep their own", "\n    a {{ v }}\n  ", {}, "\na 1\n      2\n"],
  ["a line that starts with a value counts", "\n  {{ 1 }}\n      b\n", {}, "\n1\n    b\n"],
  ["so does one at the margin", "\n{{ 1 }}\n    b\n", BLOCKS, "1\n    b\n"],
  ["blank lines do not count", "\n    a\n\n \n    b", {}, "\na\n\n\nb"],
  ["lines of tags alone do not count", LOOP, {}, "\na\n\n- 1\n\n- 2\n\n"],
  ["with trimBlocks alone", LOOP, { trimBlocks: true }, "a\n- 1\n- 2\n"],
  ["with lstripBlocks too", LOOP, BLOCKS, "a\n- 1\n- 2\n"],
  ["a tag followed by text counts", "\n  {% if 1 %}a{% endif +%}\n      b", BLOCKS, "a\n    b"],
  ["the rest of a tag does not count", "\n    {{ [1,\n 2] }} a\n    b", {}, "\n[1, 2] a\nb"],
  ["nor does the opening line", " a\n    b", {}, " a\nb"],
  ["spaces after a value stay", "\n  {{ 1 }}  a", {}, "\n1  a"],
  ["raw text is dedented", "\n  {% raw %}\n  {{ a }}\n  {% endraw %}", {}, "\n\n{{ a }}\n"],
  ["tabs", "\n\t\ta\n\t\t\tb", {}, "\na\n\tb"],
  ["CRLF", "\r\n  a\r\n    b\r\n", {}, "\na\n  b\n"],
  ["line statements", "\n  % if 1\n    a\n  % endif\n    b", { lineStatementPrefix: "%" }, "\na\nb"],
  ["a nested tag has its own", "\n  a\n  {% markdown %}\n    b\n      c{% endmarkdown %}", {}, "\na\n<\nb\n  c>"],
])("%s", (_, body, options, text) => {
  expect(handed(body, options)).toBe(`<${text}>`);
});

test("converts, and passes its arguments to the filter", () => {
  const env = new Environment({ autoescape: true });
  const page = env.renderString("{% markdown %}\n      # {{ t }}\n    {% endmarkdown %}", { t: "T" });
  expect(page).toBe("<h1>T</h1>\n");
  expect(env.renderString("{% markdown inline=true %}*a*{% endmarkdown %}").trim()).toBe("<em>a</em>");
});
