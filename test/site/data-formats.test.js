import { describe, expect, test } from "vitest";
import { parseTable } from "../../src/data/csv.js";
import { cureForTextDate, parseDateField } from "../../src/data/dates.js";
import { warnIfUnreadData } from "../../src/data/files.js";
import { readFrontMatter } from "../../src/data/front-matter.js";
import { pageOf, project } from "./support.js";

const RAW = { autoescape: false };

describe("front matter", () => {
  test.each([
    '+++\ntitle = "T"\n[extra]\nn = 2.0\n+++\n',
    '\n \n+++ \r\n# Note\r\ntitle = "T"\r\nextra.n = 2.0\r\n+++ \r\n',
    '\ufeff+++\ntitle = "T"\nextra = { n = 2.0 }\n+++\n',
    '---toml\ntitle = "T"\nextra.n = 2.0\n---\n',
    '---json\n{"title": "T", "extra": {"n": 2.0}}\n---\n',
    '--- JSON\n{\n\t"title": "T",\n\t"extra": {"n": 2.0}\n}\n---\n',
    "---yaml\ntitle: T\nextra: {n: 2.0}\n---\n",
    "---yml\ntitle: T\nextra: {n: 2.0}\n---\n",
    "\n---yaml\ntitle: T\nextra: {n: 2.0}\n---\n",
    '{\n  "title": "T",\n  "brace": "}",\n  "extra": {"n": 2.0}\n}\n',
    '{"title": "T", "extra": {"n": 2.0}}\n',
  ])("%j is read", async (matter) => {
    expect(await pageOf(`${matter}{{ page.title }} {{ page.extra.n }}`)).toBe("T 2.0");
    expect(await pageOf('{{ markdown("_a.md") }}', { "_a.md": `${matter}{{ title }}` })).toBe("<p>T</p>\n");
  });

  test.each(['---json\n{"date": "2025-03-01T10:00:00Z"}\n---\n', '{"date": "Sat, 01 Mar 2025 10:00:00 GMT"}\n'])(
    "%j has a date",
    async (matter) => expect(await pageOf(`${matter}{{ page.date.hour }}`)).toBe("10"),
  );

  test("may be empty", async () => expect(await pageOf("+++\n+++\nx")).toBe("x"));

  test.each([
    ["a.html", '{"name": "{{ page.title }}"}\n'],
    ["a.html", '{\n"n": {{ n }}\n}\n<p>'],
    ["a.html", '{"a": 1}\n{"a": 2}\n'],
    ["a.html", '{"a": 1}\n{# Note #}'],
    ["a.html", '{"a": 1} is JSON'],
    ["a.html", '{{ "a" }}\nb'],
    ["a.html", "+++ News +++\nx"],
    ["a.md", "+++\nBreaking news\n+++\n"],
    ["a.md", "\n---\nText\n---\n"],
  ])("is not the start of %s with %j", (name, source) => {
    expect(readFrontMatter({ name, source })).toBeUndefined();
  });

  test.each([
    ["---js\n{ a: 1 }\n---\n", 1, "JavaScript is not supported"],
    ["---javascript\nconst a = 1;\n---\n", 1, "JavaScript is not supported"],
    ["+++\na = 1\n", 1, "never closed"],
    ["\n+++\na = 1\nb = \n+++\n", 4, "Invalid TOML"],
    ["+++\ntitle: T\n+++\n", 2, "Invalid TOML"],
    ['---json\n{\n"a": 1\n"b": 2}\n---\n', 4, "Invalid JSON"],
    ['{\n"a": 1\n"b": 2\n}\nx', 3, "Invalid JSON"],
    ["---json\n[]\n---\n", 2, "must be a JSON object"],
    ["+++\na = 1\n+++\n{{ 1 / 0 }}", 4, "zero"],
  ])("%j is an error at its line", async (source, line, reason) => {
    await expect(pageOf(source)).rejects.toMatchObject({ line, reason: expect.stringContaining(reason) });
  });
});

test.each([
  ["1 Mar 2025", "2025-03-01T00:00:00.000Z"],
  ["Sept. 9, 2025, 2:30 pm", "2025-09-09T14:30:00.000Z"],
  ["Saturday, 1 March 2025 10:00 +0100", "2025-03-01T09:00:00.000Z"],
  ["2025/3/1", "2025-03-01T00:00:00.000Z"],
  ["01/03/2025", undefined],
  ["30 Feb 2025", undefined],
  ["1 Smarch 2025", undefined],
])("a page's date of %j is %s", (text, moment) => expect(parseDateField(text)?.toISOString()).toBe(moment));

describe("YAML", () => {
  test.each([
    ["2025-03-01 10:00:00 GMT", "2025-03-01 10:00:00+00:00"],
    ["2025-03-01 10:00 utc", "2025-03-01 10:00:00+00:00"],
    ["2025-03-01 10:00:00 GMT+2", "2025-03-01 10:00:00+02:00"],
    ["2025-03-01 10:00:00 UTC-03:30", "2025-03-01 10:00:00-03:30"],
    ["2025-03-01 10:00:00 +0800 CST", "2025-03-01 10:00:00+08:00"],
    ["2025-03-01 10:00:00 EST", "2025-03-01 10:00:00-05:00"],
    ["2025-3-1 12:05 am CET", "2025-03-01 00:05:00+01:00"],
    ["2025-03-01 1:05 PM", "2025-03-01 13:05:00"],
  ])("%s is a date", async (written, printed) => {
    expect(await pageOf(`---\ndate: ${written}\n---\n{{ page.date }} {{ page.date.day }}`)).toBe(`${printed} 1`);
  });

  test.each([
    ["2025-03-01 10:00 IST", "as an offset"],
    ["2025-03-01 or so", "year-month-day"],
  ])("%s stays text, and has its own cure", async (written, cure) => {
    expect(await pageOf(`---\ndate: ${written}\n---\n{{ page.date is string }}`)).toBe("True");
    expect(cureForTextDate(written)).toContain(cure);
  });

  test.each(["1.10", "9.90", "1234e56", "1e3", ".5", "+1.5", "2.0", "1e999"])("%s is a number", async (written) => {
    const template = "{{ d.n }} {{ d.n is float }} {{ [d.n]|join }}";
    for (const data of [`n: ${written}`, `{n: ${written}}`])
      expect(await pageOf(template, { "_data/d.yaml": data })).toBe(`${written} True ${written}`);
  });

  test("a number that prints as it was written still counts as its value", async () => {
    const template = `{{ d.a * 2 }} {{ d.a == 9.9 }} {{ d.a|round(1) }} {{ d.a|tojson }} {{ d.a.is_integer() }}
      {{- [10, d.a, 2]|sort }} {{ d.keys()|list }}`;
    const page = await pageOf(template, { "_data/d.yaml": "a: 9.90\n3.10: x\n3.1: y" }, RAW);
    expect(page).toBe("19.8 True 9.9 9.9 False[2, 9.90, 10] ['a', '3.10', 3.1]");
  });

  test.each(["01089", "+4930123456", "0xAB", "0o17", "00.5", "1_000"])("%s is text", async (written) => {
    expect(await pageOf("{{ d.n }} {{ d.n is string }}", { "_data/d.yaml": `n: ${written}` })).toBe(`${written} True`);
  });
});

describe("tables", () => {
  function read(source, name = "t.csv") {
    const warnings = [];
    return { rows: parseTable({ name, source }, name.endsWith("tsv"), (text) => warnings.push(text)), warnings };
  }
  const rows = [
    { item: "Tea, green", zip: "01089", price: "1,50" },
    { item: '5" cup', zip: "", price: "2" },
  ];

  test.each([
    'item,zip,price\n"Tea, green",01089,"1,50"\n"5"" cup",,2\n',
    'item;zip;price\nTea, green;01089;1,50\n5" cup;;2',
    'item\tzip\tprice\nTea, green\t01089\t1,50\n"5"" cup"\t\t2\n',
    'item|zip|price\nTea, green|01089|1,50\n5" cup||2\n',
    'sep=;\nitem;zip;price\nTea, green;="01089";1,50\n5" cup;;2\n',
    '\n;;;;\n;item;zip;price;\n;Tea, green;01089;1,50;\n;;;;\n;5" cup;;2;\n\n',
    'item, zip, price\n"Tea, green", 01089, "1,50"\n"5"" cup" , , 2\n',
  ])("%j is read", (source) => {
    expect(read(source)).toEqual({ rows, warnings: [] });
  });

  test.each(["Prices, 2025\n\n", "Prices;;\nExported:;2025-03-01;\n;;\n", "# Prices\n"])(
    "may start with %j",
    (title) => {
      const table = read(`${title}item;zip;price\nTea, green;01089;1,50\n5" cup;;2`);
      expect(table).toEqual({ rows, warnings: [expect.stringContaining("is taken as the header")] });
    },
  );

  test("may have one column, short rows, line breaks in a cell, a column with no name, or no rows", () => {
    expect(read("name\nSmith; John\nLee; Ann\n").rows).toEqual([{ name: "Smith; John" }, { name: "Lee; Ann" }]);
    expect(read("price\n1,5\n")).toEqual({ rows: [{ price: "1,5" }], warnings: [] });
    expect(read("price\n2\n-1.000,50 €\n3,5\n").rows.map(({ price }) => price)).toEqual(["2", "-1.000,50 €", "3,5"]);
    expect(read("name\nSmith, John\n", "t.tsv").rows).toEqual([{ name: "Smith, John" }]);
    expect(read('a,b\n"x\ny"').rows).toEqual([{ a: "x\ny", b: "" }]);
    expect(read(",a\n0,x").rows).toEqual([{ column_1: "0", a: "x" }]);
    for (const first of ["sold out,2", "sold out,", "n/a,n/a"])
      expect(read(`item,price,stock\nTea,${first}\nCake,1,2`).rows).toHaveLength(2);
    expect([read("a,b\n").rows, read("").rows]).toEqual([[], []]);
  });

  test.each([
    ["a,b\n1,2\n1,2,3\n4,5", "t.csv:3:1: This row has 3 cells"],
    ["a,b\n1,2,3\n", "t.csv:2:1: This row has 3 cells"],
    ['a,b\n1,2\n\n"x,2\n3,4\n', "t.csv:4:1: A quote in this row is never closed"],
    ["Price list,2025,\nitem,zip,price\nTea,01089,2", "t.csv:1:1: This row is read as the header"],
    ["Price list,2025\nitem,zip,price\nTea,01089,2", "Keep one row of names at the top"],
    ["Price list,2025\nitem,price\nTea,2", "t.csv:2:1: This row looks like a second header"],
    ["item,price,\n,net,gross\nTea,1,2", "t.csv:1:1: This row is read as the header"],
    [",Q1,Q2\nitem,units,units\nTea,1,2", "t.csv:2:1: This row looks like a second header"],
    ["item,price\n,EUR\nTea,1.50", "t.csv:2:1: This row looks like a second header"],
    ["item,price\n,$\nTea,1.50", "t.csv:2:1: This row looks like a second header"],
    ["a,a\n1,2", 'Two columns are named "a"'],
    ["PK\x03\x04\0\0", "This is not text"],
  ])("%j is an error", (source, message) => {
    expect(() => read(source)).toThrow(message);
  });

  test("keep a last row of totals, with a warning", () => {
    const warnings = [];
    const rows = parseTable({ name: "t.csv", source: "a,b\nx,1\nTotal,1\n" }, false, (text) => warnings.push(text));
    expect([rows.length, warnings]).toEqual([2, [expect.stringContaining("t.csv: line 3 looks like a total")]]);
  });

  test("in _data give a list, in Excel's encodings too", async () => {
    const files = {
      "_data/prices.csv": "\ufeffitem,price\r\nTea,1.50\r\n",
      "_data/towns.TSV": Buffer.from("\ufeffname\tzip\r\nKöln\t50667\r\n", "utf16le"),
    };
    const page = await pageOf("{{ prices }} {{ towns }}", files, RAW);
    expect(page).toBe("[{'item': 'Tea', 'price': '1.50'}] [{'name': 'Köln', 'zip': '50667'}]");
  });

  test("give way to a file of another type with the same name", async () => {
    const site = project({ "a.html": "{{ p }}", "_data/p.csv": "a\n1", "_data/p.json": "7" });
    expect((await site.build()).warnings).toEqual([expect.stringContaining("_data/p.csv is not read")]);
    expect(site.output()).toEqual({ "a.html": "7" });
  });
});

test("a file of another type in _data is warned of, unless it is a note or a backup", () => {
  const warnings = [];
  const names = ["a.xlsx", "a.xml", "a.csv", "README.md", "a.json~", "~$a.xlsx", ".keep"];
  for (const name of names) warnIfUnreadData(`_data/${name}`, (text) => warnings.push(text));
  expect(warnings).toEqual([expect.stringMatching(/a.xlsx .* as CSV/), expect.stringMatching(/a.xml .* use JSON/)]);
});

describe("--data", () => {
  test.each([
    ["app.env", '# Note\nexport PORT=80\nA = "x\ny" # note\nB=a: b\n', "{{ [PORT, A, B] }}", "['80', 'x\\ny', 'a: b']"],
    [".env.production", "PORT=80\r\n", "{{ PORT }}", "80"],
    ["settings", "PORT=80\n", "{{ PORT }}", "80"],
    ["yaml.env", "PORT: 80\n", "{{ PORT + 1 }}", "81"],
    ["my-users.json", '[{"name": "Ann"}]', "{{ my_users[0].name }}", "Ann"],
    ["users.yaml", "- Ann", "{{ users }}", "['Ann']"],
    ["users.csv", "name\nAnn", "{{ users[0].name }}", "Ann"],
  ])("reads %s", (name, text, template, stdout) => {
    expect(project({}, { [name]: text, t: template }).run(`render t --data ${name}`)).toMatchObject({
      stdout,
      stderr: "",
    });
  });
});
