// catalogs/*.mo and the files in other charsets were made from the .po files by GNU msgfmt and msgconv.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { loadCatalog } from "../../src/extensions/i18n/index.js";
import { Environment, i18n, TemplateError } from "../../src/index.js";

const read = (name) => readFileSync(new URL(`catalogs/${name}`, import.meta.url));
const header = (rule) => `msgid ""\nmsgstr "Plural-Forms: ${rule}\\n"\n\n`;
const entry = (message, translation, flag = "") => `#, ${flag}\nmsgid "${message}"\nmsgstr "${translation}"\n`;
const plural = (...forms) =>
  `msgid "%(n)s day"\nmsgid_plural "%(n)s days"\n${forms.map((form, index) => `msgstr[${index}] "${form}"\n`).join("")}`;
const env = new Environment({ extensions: [i18n({ newstyle: true })] });
const polish = read("pl.po").toString();

describe.each([
  ["text", polish],
  ["text with a byte order mark and CRLF", `\ufeff${polish.replaceAll("\n", "\r\n")}`],
  ["bytes", read("pl.po")],
  ["an ArrayBuffer", new Uint8Array(read("pl.po")).buffer],
  ["UTF-16", Buffer.from(`\ufeff${polish}`, "utf16le")],
  ["ISO-8859-2", read("pl-latin2.po")],
  ["a .mo", read("pl.mo")],
  ["a big-endian .mo in ISO-8859-2", read("pl-latin2.mo")],
])("Polish from %s", (_, content) => {
  const render = (source) => env.renderString(source, {}, { translations: loadCatalog(content) });

  test("messages and contexts", () => {
    const source = "{{ _('Open') }} {{ pgettext('state', 'Open') }} {{ pgettext('other', 'Open') }}";
    expect(render(source)).toBe("Otwórz Otwarte Open");
    expect(render("{{ _('Hello, %(name)s', name='Ola') }} {{ _('constructor') }}")).toBe("Cześć, Ola konstruktor");
  });

  test("plurals", () => {
    const source =
      "{% for n in [0, 1, 2, 5, 12, 22, -3] %}{{ ngettext('%(num)s file', '%(num)s files', n) }};{% endfor %}";
    expect(render(source)).toBe("0 plików;jeden plik;2 pliki;5 plików;12 plików;22 pliki;-3 pliki;");
  });

  test("a count may be text, as it is in a table", () => {
    const source = "{% for n in ['1', '2', '5'] %}{{ ngettext('%(num)s file', '%(num)s files', n) }};{% endfor %}";
    expect(render(source)).toBe("jeden plik;2 pliki;5 plików;");
  });

  test("fuzzy, empty and obsolete entries, and the header, translate nothing", () => {
    expect(render("{{ _('Close') }} {{ _('Save') }} {{ _('Gone') }} [{{ _('') }}]")).toBe("Close Save Gone []");
  });
});

test("Arabic has six forms, of which the first three may name their count in words", () => {
  const rule = "nplurals=6; plural=n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5;";
  const forms = ["لا أيام", "يوم واحد", "يومان", "%(n)s أيام", "%(n)s يومًا", "%(n)s يوم"];
  const catalog = loadCatalog(header(rule) + plural(...forms));
  const chosen = [0, 1, 2, 3, 11, 100, 103, 199].map((n) => forms.indexOf(catalog.ngettext("%(n)s day", "", n)));
  expect(chosen).toEqual([0, 1, 2, 3, 4, 5, 3, 4]);
});

test.each(["ja.po", "ja-sjis.po"])("Japanese has one form (%s)", (name) => {
  const catalog = loadCatalog(read(name));
  expect([1, 7].map((n) => catalog.ngettext("%(n)s table", "%(n)s tables", n))).toEqual([
    "%(n)s 個の表",
    "%(n)s 個の表",
  ]);
});

test("Windows-1252 is not taken for Latin-1", () => {
  const text = `msgid ""\nmsgstr "Content-Type: text/plain; charset=CP1252\\n"\n${entry("euro", "\x80")}`;
  expect(loadCatalog(Buffer.from(text, "latin1")).gettext("euro")).toBe("€");
});

test("the escapes of C", () => {
  expect(loadCatalog(entry("a", String.raw`\"\\101\t\f\101\303\251\x22`)).gettext("a")).toBe('"\\101\t\fAé"');
});

test.each([
  ["n/10%2 + 2*!n", [2, 0, 1, 0]],
  ["n - 1 - 1 > 0 == 1", [0, 1, 1, 1]],
  ["n && 20/n == 1 || 0", [0, 0, 1, 0]],
  ["n ? n > 9 ? 2 : 1 : 0", [0, 1, 2, 2]],
])("the rule %s", (expression, forms) => {
  const catalog = loadCatalog(header(`nplurals=3; plural=${expression}`) + plural("0%(n)s", "1%(n)s", "2%(n)s"));
  expect([0, 5, 15, 25].map((n) => Number(catalog.ngettext("%(n)s day", "", n)[0]))).toEqual(forms);
});

test("with no rule, or a blank one, plurals are as in English, and an empty form is not translated", () => {
  for (const start of ["", header("nplurals=INTEGER; plural=EXPRESSION;")]) {
    const catalog = loadCatalog(start + plural("", "%(n)s Tage"));
    expect([1, 2].map((n) => catalog.ngettext("%(n)s day", "", n))).toEqual([undefined, "%(n)s Tage"]);
  }
});

test.each([
  [entry("Hi %(name)s", "Hej %(imie)s"), 3, "has %(imie)s, which the message does not"],
  [entry("Hi", "Hej %(name)s"), 3, "has %(name)s"],
  [entry("Hi %(name)s", "Hej"), 3, "lacks %(name)s"],
  [entry("Hi %(name)s", "Hej %(name)d"), 3, "has %(name)d"],
  [entry("Hi %(name)s", "%(name) ist da"), 3, "needs a letter after it"],
  [entry("%(n)s%% off", "%(n)s % taniej"), 3, 'a bare "%"'],
  [entry("%s of %s", "%s"), 3, "lacks %s"],
  [entry("Hi {name}", "Hej {imie}", "python-brace-format"), 3, "has {imie}"],
  [plural("dzień", "dni"), 4, "lacks %(n)s"],
  [header("nplurals=3; plural=n%3") + plural("%(n)s", "%(n)s"), 6, "2 of the 3 forms"],
  [entry("a", "b") + entry("a", ""), 3, "given again"],
  [header("nplurals=2; plural=process.exit(1)"), 2, '"process" is not expected'],
  [header("nplurals=2; plural=n"), 2, "gives 2 for n = 2"],
  [header("nplurals=2; plural=1/n"), 2, "divides by zero"],
  [header("nplurals=2; plural=(n"), 2, "ends too early"],
  [header(`nplurals=2; plural=${"(".repeat(9999)}`), 2, "too long"],
  [entry("a", 'say "b"'), 3, "do not pair up"],
  ['msgid "a"\nmsgid "b"\nmsgstr ""', 2, "Expected msgstr, found msgid"],
  ['msgid "a"\n', 1, "the end of the file"],
  ["<<<<<<< HEAD", 1, "Expected a comment"],
  ["locales/pl.po", 1, "the content of the file"],
  [read("pl.mo").toString(), 1, "the bytes of a .mo file"],
  [Buffer.from(entry("a", "é"), "latin1"), 3, "not valid utf-8"],
  [read("pl.mo").subarray(0, -5), undefined, "cut short"],
])("a fault is reported with its line (%#)", (content, line, reason) => {
  const load = () => loadCatalog(content, { name: "pl.po" });
  expect(load).toThrow(TemplateError);
  expect(load).toThrow(expect.objectContaining({ line, reason: expect.stringContaining(reason) }));
  expect(load).toThrow(line ? `pl.po:${line}: ` : "pl.po: ");
});

test.each([
  entry("50% off", "50 % taniej"),
  entry("%(a)s of %(b)d", "%(b)s, %(a)s, %(a)s"),
  entry("%s of %s", "%2$s: %1$s", "c-format"),
  entry("%d days", "dni", "no-python-format"),
])("these placeholders match (%#)", (text) => {
  expect(loadCatalog(text).gettext(/msgid "(.*)"/.exec(text)[1])).toBe(/msgstr "(.*)"/.exec(text)[1]);
});

test("every fault is listed, and with onWarning the rest of the catalog is used", () => {
  const text = entry("%(a)s", "x") + entry("b", "B") + entry("%(c)s", "y");
  expect(() => loadCatalog(text)).toThrow(/^line 3: .*\nline 9: /);
  const warnings = [];
  const catalog = loadCatalog(text, { onWarning: (message) => warnings.push(message.slice(0, 6)) });
  expect([warnings, catalog.gettext("%(a)s"), catalog.gettext("b")]).toEqual([["line 3", "line 9"], undefined, "B"]);
});
