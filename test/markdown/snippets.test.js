import { expect, it, vi } from "vitest";
import { DictLoader, Environment } from "../../src/index.js";

const FILES = {
  "b.txt": "\ufeff1\r\n2\r\n3\r\n4\r\n",
  "c.py": "a\n# --8<-- [start:one]\nb\n# --8<-- [start:two]\nc\n# --8<-- [end:two]\n# --8<-- [end:one]\nd\n",
  "@/d.js": "a\n  // #region one\n  b\n  // #region two\n  ```\n  // #endregion\n  // #endregion one\nc\n",
  "e.md": '*{{ x }}*\n--8<-- "b.txt:1:1"',
  "loop.md": '--8<-- "loop.md"',
};

function render(text, data, snippets = (path) => FILES[path]) {
  const loader = new DictLoader({ "a.md": text });
  const markdown = { snippets, fences: true, admonitions: true, jinjaInCode: false };
  return new Environment({ loader, markdown }).renderMarkdown("a.md", data);
}

const shown = (html) =>
  html
    .replace(/<span class="line marked">/g, "!")
    .replace(/<.*?>/g, "")
    .trim();

it.each([
  ['--8<-- "b.txt"', "1\n2\n3\n4"],
  ["-8<- 'b.txt:3'", "3\n4"],
  ['--8<-- "b.txt::1,-2:-2"', "1\n3"],
  ['--8<-- "c.py:one"', "b\nc"],
  ['```\n--8<-- "c.py"\n;--8<-- "c.py"\n```', 'a\nb\nc\nd\n--8&lt;-- "c.py"'],
  ["--8<--\nb.txt:4\n; gone\n\nc.py:two\n--8<--", "4\nc"],
  ['!!! note ""\n    ```\n    --8<-- "b.txt:3"\n    ```', "3\n4"],
  ['--8<-- "e.md"', "{{ x }}\n1"],
  ["<<< @/d.js#one{2} [Title]", "Titleb\n!```"],
  ["```\n<<< @/gone.js\n```", "&lt;&lt;&lt; @/gone.js"],
  ["{* b.txt ln[1,3:4] hl[3] *}", "1\n!3\n4"],
  ["```\n{!> b.txt !}\n```", "1\n2\n3\n4"],
])("%j includes its file", (text, expected) => expect(shown(render(text))).toBe(expected));

it.each(["<<< Back", "<<< [Back](b.txt)", "{* a comment *}", "{!a!}"])("%j names no file, and is text", (text) => {
  expect(render(text)).toBe(new Environment().renderMarkdown({ text }));
});

it("a file's ending is the language of its fence, unless another is named", () => {
  expect(render("<<< @/d.js\n\n<<< @/d.js{ts}").match(/language-\w+/g)).toEqual(["language-js", "language-ts"]);
});

it("the reader is told which file asks", () => {
  const read = vi.fn((path) => ({ text: FILES[path], name: `in/${path}` }));
  render('--8<-- "e.md"', {}, read);
  expect(read.mock.calls).toEqual([
    ["e.md", "a.md"],
    ["b.txt", "in/e.md"],
  ]);
});

it.each([
  ['--8<-- "gone"', /"gone" was not found/],
  ['--8<-- "c.py:three"', /has no section "three"/],
  ["<<< @/d.js#three", /has no region "three"/],
  ['--8<-- "loop.md"', /includes itself/],
])("%j is an error at its line", (text, message) => {
  expect(() => render(`{{ x }}\n\n${text}`, { x: "a\n\nb" })).toThrow(new RegExp(`^a.md:3:1: .*${message.source}`));
});

it.each(['--8<-- "b.txt"', "<<< b.txt", "{! b.txt !}", "{* b.txt *}"])("the value %j includes nothing", (x) => {
  const read = vi.fn();
  render("{{ x }}\n\n{{ x|markdown }}\n\n{% set y %}{{ x }}{% endset %}{{ y|markdown }}", { x }, read);
  expect(read).not.toHaveBeenCalled();
});

it.each(["````text\n```sh\n%\n```\n````", "```md\n%\n```"])("a missing snippet is an example in %j", (fence) => {
  const env = new Environment({ markdown: { snippets: () => undefined } });
  expect(env.renderMarkdown({ text: fence.replace("%", "--8<-- 'gone'") })).toContain("--8&lt;-- 'gone'");
});
