// Where front matter ends and prose begins.
import { expect, test } from "vitest";
import { offsetOfKey, readFrontMatter } from "../../src/data/front-matter.js";

const read = (source, name = "a.md") => readFrontMatter({ name, source });

test.each([
  "\n \n---\ndraft: true\n---\n",
  "\u200b---\ndraft: true\n---\n",
  "---\u00a0\ndraft: true\n---\u00a0\n",
  "--- # settings\ndraft: true\n---\n",
  "---\n\ndraft: true\n\n---\n",
  '---\ntitle: "Two\nlines"\ndraft: true\n---\n',
  "title: MkDocs\ndraft: true\n\n",
  "title: Hexo\ndraft: true\n---\n",
])("%j is read", (matter) => {
  expect(read(`${matter}Text`)).toMatchObject({ data: { draft: true }, bodyStart: matter.length });
});

test.each([
  ["---\ndraft:true\n---\n", 2, "a space after each colon"],
  ["---\ntitle: A\ndraft:true\n---\n", 3, "a space after each colon"],
  ["---\ndraft:true\ntitle: A\n---\n", 2, "a space after each colon"],
  ["---\n\ndraft:true\n\n---\n", 3, "a space after each colon"],
  ["---\ndraft：true\n---\n", 2, 'a plain ":"'],
  ["---\ndraft = true\n---\n", 2, "TOML goes between"],
  ["---\nAuthor: A\nB c\n---\n", 3, "Invalid YAML"],
  ["---\ndraft: true\n\nText", 1, "never closed"],
  ["---\ntags:\n- a\n--\nText", 4, "never closed"],
  ["---\nDraft: true\n—\nText", 3, "never closed"],
  ["+++\ndraft = true\n---\nText", 3, "never closed"],
  ['{\n"draft": true\nText', 1, "never closed"],
  ...["–––", "—", "--", "----", "- - -", "—-", "++"].map((line) => [
    `${line}\ndraft: true\n${line}\n`,
    1,
    "three plain hyphens",
  ]),
  ["--- draft: true\n---\n", 1, "three plain hyphens"],
  ["<!--\nLicence\n\n-->\n---\nweight: 1\n---\n", 5, "must come first"],
  ["<!-- Licence -->\n\n+++\ndraft = true\n+++\n", 3, "must come first"],
  ["{# Note #}\n---\ndraft: true\n---\n", 2, "must come first"],
  ["# Title\n\n---\ntags:\n  - a\n---\n", 3, "must come first"],
  ["draft: true\n---\n", 1, "no opening line"],
  ["Title: Pelican\nStatus: draft\n\nText", 1, "no opening line"],
  ["#+TITLE: A\n", 1, "Org mode"],
])("%j is an error at line %i", (source, line, words) => {
  for (const name of source[0] === "{" ? ["a.md"] : ["a.md", "a.html"])
    expect(() => read(source, name)).toThrow(
      expect.objectContaining({ line, message: expect.stringContaining(words) }),
    );
});

test.each([
  "---\n\nText\n\n---\n",
  "---\n*Text* with a rule above\n\n---\n",
  "---\nNote: there is no second rule.\n",
  "---\n\nNote: this is prose.\n\n---\n",
  "---\n\n# A heading\n\n---\n",
  "---\nhttps://example.com/\n",
  "— So he said: no.\n",
  "- title: a list\n",
  "Date: Monday\n\nNotes of a meeting.\n",
  "Options\n---\ntitle: the name of the page\n\nMore\n---\n",
  "Write this:\n\n```yaml\n---\ndraft: true\n---\n```\n",
  "<!--\n---\ntitle: Hidden from GitHub\n---\n-->\n",
])("%j is prose", (source) => expect(read(source)).toBeUndefined());

test.each([
  "---\nparams:\n  layout: a\nLayout: b\n---\n",
  '+++\ntitle = "a"\nLayout = "b"\n+++\n',
  '{"title": "a", "Layout": "b"}\n',
])("a key is found in %j", (matter) => {
  expect(matter.slice(offsetOfKey(matter, matter.length, "layout"))).toMatch(/^"?Layout/);
});
