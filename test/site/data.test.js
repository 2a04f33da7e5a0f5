import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { messagesOf, pageOf, project } from "./support.js";

const RAW = { autoescape: false };

describe("data files", () => {
  test.each([
    ["d.json", '{"z": 12345678901234567890, "2": 2.0, "1": [1e3, true], "a": "é"}'],
    ["d.yaml", 'z: 12345678901234567890\n"2": 2.0\n"1": [1000.0, true]\na: é\n'],
    ["d.YML", '{z: 12345678901234567890, "2": 2.0, "1": [1000.0, true], a: é}'],
    ["d.toml", 'z = 9223372036854775807\n2 = 2.0\n1 = [1e3, true]\na = "é"\n'],
  ])("%s keeps order, big integers and whole floats", async (name, text) => {
    const big = /\d{19,}/.exec(text)[0];
    const page = await pageOf("{{ d }}", { [`_data/${name}`]: text }, RAW);
    expect(page).toBe(`{'z': ${big}, '2': 2.0, '1': [1000.0, True], 'a': 'é'}`);
  });

  test.each([
    ["d.yaml", "a: 2024-02-29\nb: 2024-02-29T23:30:00-05:00\nc: 2024-02-29 23:30:00"],
    ["d.toml", "a = 2024-02-29\nb = 2024-02-29T23:30:00-05:00\nc = 2024-02-29 23:30:00"],
  ])("%s keeps dates as written", async (name, text) => {
    const page = await pageOf("{{ d.a }}|{{ d.b }}|{{ d.c }}|{{ d.b.day }}", { [`_data/${name}`]: text });
    expect(page).toBe("2024-02-29|2024-02-29 23:30:00-05:00|2024-02-29 23:30:00|29");
  });

  test("folders nest, and a name that is no identifier gets underscores", async () => {
    const files = { "_data/team/ann.json": '"A"', "_data/main-menu.yaml": "[1]", "_data/notes.txt": "{" };
    expect(await pageOf("{{ team.ann }} {{ main_menu }}", files)).toBe("A [1]");
  });

  test("--data merges over _data, later files win, and -D beats them", () => {
    const site = project(
      { "index.html": "{{ s }} {{ n + 1 }} {{ v }} {{ u }}", "_data/s.json": '{"a": 0, "b": 0, "c": 0, "d": 0}' },
      { "1.yaml": "s: {b: 1, c: 1, d: 1}", "2.toml": "[s]\nc = 2\nd = 2" },
    );
    site.run("build src out -D s.d=3 --data 1.yaml --data 2.toml -D n=4 -D v=1.10 -D u=a=b --no-autoescape");
    expect(site.output()["index.html"]).toBe("{'a': 0, 'b': 1, 'c': 2, 'd': 3} 5 1.10 a=b");
  });

  test("macros that are imported without context see the data", async () => {
    const files = { "_m.html": "{% macro m() %}{{ n }}{% endmacro %}", "_data/n.json": "7" };
    expect(await pageOf('{% from "_m.html" import m %}{{ m() }}', files)).toBe("7");
  });

  test("a page or filter that changes the data changes it for that page alone", async () => {
    const site = project({
      "a.html": '{% do l.append(3) %}{% do page.update(x=1) %}{% do m.pop("1") %}{{ l }}{{ page.x }}{{ m }}',
      "b.html": "{{ l|turn }}",
      "c.html": "{{ l }}{{ pages[0].x }}{{ m|length }}",
      "_data/l.json": "[1, 2]",
      "_data/m.json": '{"1": 1}',
    });
    await site.build({ filters: { turn: (list) => list.reverse() } });
    expect(site.output()).toEqual({ "a.html": "[1, 2, 3]1{}", "b.html": "[2, 1]", "c.html": "[1, 2]1" });
  });

  test("JSON may have comments and trailing commas, and YAML aliases and merges", async () => {
    const files = { "_data/j.json": '// c\n{"a": [1,], /* c */}', "_data/y.yaml": "a: &a {x: 1}\nb: {<<: *a, y: 2}" };
    expect(await pageOf("{{ j }} {{ y.b }}", files, RAW)).toBe("{'a': [1]} {'x': 1, 'y': 2}");
  });

  const levels = [..."abcdefghij"].map(
    (name, at, all) => `${name}: &${name} [${`${at ? `*${all[at - 1]}` : 1},`.repeat(10)}]`,
  );
  test.each([
    ["d.json", '{"a": 1,\n"a": 2}', 2, 'Duplicate key "a"'],
    ["d.json", "{\n'a': 1}", 2, "Invalid JSON"],
    ["d.yaml", "a: 1\na: 2", 2, 'Duplicate key "a"'],
    ["d.yaml", "a:\n\tb: 1", 2, "tabs are not allowed"],
    ["d.yaml", "a: 1\nb: 2023-02-29", 2, "There is no date 2023-02-29"],
    ["d.yaml", "a: &a [*a]", 1, "refers to no complete value"],
    ["d.yaml", levels.join("\n"), 6, "Aliases expand"],
    ["d.toml", "a = 1\na = 2", 2, "Invalid TOML"],
  ])("%s with %j is one error, and no page is built without it", async (name, text, line, reason) => {
    const site = project({ "a.html": "{{ d }}", "b.html": "", [`_data/${name}`]: text });
    const error = { templateName: `_data/${name}`, line, reason: expect.stringContaining(reason) };
    expect((await site.build()).errors).toMatchObject([{ error }]);
    expect(site.output()).toEqual({});
  });

  test.each([
    ["_data/d.json", '{"a": NaN}', "no NaN"],
    ["_data/d.json", "```json\n{}\n```", "Remove the ```"],
    ["_data/d.yaml", "a:\u00a01\nb: 2", "no-break space"],
    ["_data/d.toml", "a =\u00a01", "no-break space"],
    ["a.html", "---\na:\u00a01\n---\n", "no-break space"],
    ["a.html", "---\na:1\n---\n", "a space after each colon"],
  ])("%s with %j gets a hint", async (name, text, hint) => {
    await expect(pageOf("", { [name]: text })).rejects.toThrow(hint);
  });

  test("two files for one variable, and a --data file that is no mapping or list, are errors", async () => {
    await expect(pageOf("", { "_data/a.json": "1", "_data/a.yaml": "2" })).rejects.toThrow("rename one of them");
    const site = project({ "a.html": "" }, { "text.json": "7" });
    expect(messagesOf(await site.build({ data: join(site.folder, "text.json") }))[0]).toContain("must hold a mapping");
  });
});

describe("front matter", () => {
  test("is stripped and appears on page, with url and path", async () => {
    const page = "---\ntitle: T\n---\n{{ page.title }} {{ page.url }} {{ page.path }}";
    const site = project({ "index.html": page, "a/index.html": page, "a/b #.html": page });
    await site.build();
    expect(Object.values(site.output())).toEqual([
      "T /a/b%20%23.html a/b #.html",
      "T /a/ a/index.html",
      "T / index.html",
    ]);
  });

  test("keeps line numbers right", async () => {
    await expect(pageOf("---\na: 1\n---\n\n{{ 1 / 0 }}")).rejects.toMatchObject({ line: 5 });
    const files = { "a.md": "---\na: 1\n---\n{% if %}" };
    await expect(pageOf('{{ markdown("a.md") }}', files)).rejects.toMatchObject({ templateName: "a.md", line: 4 });
    await expect(pageOf("---\na: 1\nb: [\n---\n")).rejects.toThrow("Invalid YAML");
    await expect(pageOf("---\na: 1\n")).rejects.toThrow("never closed");
  });

  test("in a Markdown file is that file's own variables", async () => {
    const template = '{% set a = "page" %}{{ markdown("a.md") }}{{ markdown("a.md", jinja=false) }}{{ a }}';
    expect(await pageOf(template, { "a.md": "---\na: own\n---\n{{ a }}" })).toBe("<p>own</p>\n<p>{{ a }}</p>\npage");
  });

  test("is warned of when it has a date that is only text", async () => {
    const dated = (date) => `---\ndate: ${date}\n---\n`;
    const site = project({
      "b.html": dated("5/3/2024"),
      "c.html": dated('"2024-03-05"'),
    });
    const expected = [/^b.html: the date "5\/3\/2024" is text/];
    expect((await site.build()).warnings).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  });

  test("is not a rule above prose", async () => {
    const page = await pageOf('{{ markdown("a.md") }}', { "a.md": "---\n\nText\n\n---\n" });
    expect(page).toBe("<hr>\n<p>Text</p>\n<hr>\n");
  });

  test("pages can be sorted by date, whether or not they give a time", async () => {
    const dates = { b: "2024-03-01", a: "2024-03-01T09:00:00+01:00", c: "2023-12-31 10:00" };
    const files = Object.entries(dates).map(([name, date]) => [`${name}.html`, `---\ndate: ${date}\n---\n`]);
    const template = '{{ pages|selectattr("date")|sort(attribute="date")|join(" ", "url") }} {{ pages|length }}';
    expect(await pageOf(template, Object.fromEntries(files))).toBe("/c.html /b.html /a.html 4");
  });

  test.each(["Pacific/Kiritimati", "Pacific/Pago_Pago"])("shows the same day in %s", (TZ) => {
    const site = project({ "a.html": '---\ndate: 2024-01-01\n---\n{{ page.date }} {{ page.date.strftime("%d %b") }}' });
    site.run("build src out", { env: { TZ } });
    expect(site.output()).toEqual({ "a.html": "2024-01-01 01 Jan" });
  });
});
