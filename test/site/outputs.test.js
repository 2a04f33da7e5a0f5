// What ends up in DEST: escaped for its type, whole, and with nothing that was not meant to be published.
import { describe, expect, test, vi } from "vitest";
import { writeFiles } from "../support/scratch.js";
import { eventually, messagesOf, pageOf, project } from "./support.js";

const define = { title: "Q&A <b>" };
const ESCAPED = "Q&amp;A &lt;b&gt;";

async function outputOf(name, files, options) {
  const site = project(files);
  expect(messagesOf(await site.build({ render: name, define, ...options }))).toEqual([]);
  return site.output()[name];
}

describe.each([false, true])("with content: %s, a value", (content) => {
  test.each(["feed.rss", "feed.atom", "feeds.opml", "a.xml", "a.svg", "a.htm"])("is escaped in %s", async (name) => {
    expect(await outputOf(name, { [name]: "{{ title }}" }, { content })).toBe(ESCAPED);
  });

  test.each(["a.txt", "a.js", "a.css"])("is left alone in %s", async (name) => {
    expect(await outputOf(name, { [name]: "{{ title }}" }, { content })).toBe(define.title);
  });

  test.each([
    ["extends", "_base.njk", ESCAPED],
    ["extends", "_base.j2", ESCAPED],
    ["include", "_part.inc", ESCAPED],
    ["include", "_part", ESCAPED],
    ["include", "_part.css.j2", ESCAPED],
  ])("in a page that %s %s is %s", async (tag, name, expected) => {
    const files = { [name]: "{{ title }}" };
    expect(await pageOf(`{% ${tag} "${name}" %}`, files, { define, content })).toBe(expected);
  });

  test("is escaped by where a shared partial goes", async () => {
    const site = project({
      "_p.inc": "{{ title }}",
      "a.html": '{% include "_p.inc" %}',
      "a.txt": '{% include "_p.inc" %}',
    });
    await site.build({ render: "a.txt", define, content });
    expect(site.output()).toEqual({ "a.html": ESCAPED, "a.txt": define.title });
  });

  test("brings no control character into XML", async () => {
    const options = { content, define: { title: "a\fb\x01c\td" } };
    expect(await outputOf("feed.xml", { "feed.xml": "<t>{{ title }}</t>" }, options)).toBe("<t>a bc\td</t>");
  });
});

test.each([false, true])("with content: %s, lists stay as they were while a page is broken", async (content) => {
  const list = '{{ pages|selectattr("path", "in", ["a.html", "b.html"])|join(",", "title") }}';
  const post = (title) => `---\ntitle: ${title}\n---\n`;
  const site = project({
    "index.html": list,
    "feed.xml": list,
    "a.html": post("A"),
    "b.html": post("B"),
    "c.html": "",
  });
  const options = { render: "feed", content };
  await site.build(options);
  site.write({ "a.html": post("[A"), "c.html": "new" });
  expect(messagesOf(await site.build(options))).toEqual([expect.stringContaining("a.html")]);
  expect(site.output()).toMatchObject({ "index.html": "A,B", "feed.xml": "A,B", "a.html": "", "c.html": "new" });
  site.write({ "a.html": post("Z") });
  await site.build(options);
  expect(site.output()).toMatchObject({ "index.html": "Z,B", "feed.xml": "Z,B" });
});

test.each([{ copy: ".*", dotfiles: true }, { content: true }])(
  "%j publishes no backup of an editor",
  async (options) => {
    const backups = ["index.html~", "#index.html#", ".index.html.swp", "index.html.bak", "d/a.md~"];
    const site = project({
      "index.html": "",
      "a.css": "",
      ...Object.fromEntries(backups.map((name) => [name, "{{ x }}"])),
    });
    await site.build(options);
    expect(Object.keys(site.output())).toEqual(["a.css", "index.html"]);
  },
);

test("a function that throws is called once, whatever its message", async () => {
  const save = vi.fn(() => {
    throw new Error("database is read-only");
  });
  await expect(pageOf("{{ save() }}", {}, { globals: { save } })).rejects.toThrow("database is read-only");
  expect(save).toHaveBeenCalledTimes(1);
});

test.each([
  ['{{ pages|sort(attribute="weight") }}', /index\.html/],
  ['{% import "_m.html" as m %}{{ m.title() }}', /with context/],
])("the error of %s says what to mend", async (text, expected) => {
  const files = { "a.html": "---\nweight: 1\n---\n", "_m.html": "{% macro title() %}{{ page.title }}{% endmacro %}" };
  const error = await pageOf(text, files).catch((thrown) => thrown);
  expect(`${error.reason} ${error.hint}`).toMatch(expected);
});

describe("a warning from Markdown names its line, in every build", () => {
  const complain = () => (tree, file) => {
    file.message(`seen in ${file.path.split(/[/\\]/).slice(-2).join("/")}`, tree.children.at(-1));
  };

  test.each([
    [
      "a plugin's",
      "One\n\nTwo",
      { markdown: { remarkPlugins: [complain] }, pure: true },
      /^a\.md:6:1: .*seen in src\/a\.md/,
    ],
    [
      "for Jinja lost in code",
      "One\n\n`{{ user }}`",
      { markdown: { jinjaInCode: true } },
      /^a\.md:6:\d+: .*jinjaInCode/,
    ],
  ])("%s", async (_, body, options, expected) => {
    for (const content of [true, false]) {
      const page = content ? {} : { "index.html": '{{ markdown("a.md") }}' };
      const site = project({ "a.md": `---\ntitle: A\n---\n${body}`, ...page });
      for (const _ of ["cold", "cached"]) {
        expect((await site.build({ content, ...options })).warnings).toEqual([expect.stringMatching(expected)]);
      }
    }
  });
});

test("a build follows its locale and its catalog, and the cache does too", async () => {
  const catalog = (word) =>
    `msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n\nmsgid "Open"\nmsgstr "${word}"\n`;
  const page = '{{ _("Open") }} {{ "2025-03-01"|date("%B") }}';
  const site = project({ "a.html": page }, { "po/de.po": catalog("Öffnen"), "po/fr.po": catalog("Ouvrir") });
  const built = (locale) => [
    site.run(`build src out --locale ${locale} --translations po`).stderr,
    site.output()["a.html"],
  ];
  expect(built("de")).toEqual(["", "Öffnen März"]);
  expect(built("fr")).toEqual(["", "Ouvrir mars"]);
  await site.start("watch src out --locale fr --translations po", /Watching/);
  writeFiles(site.folder, { "po/fr.po": catalog("Voir") });
  await eventually(() => expect(site.output()["a.html"]).toBe("Voir mars"));
});
