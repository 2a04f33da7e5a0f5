// `--locale` and `--translations`, through the built command.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { eventually, project } from "../site/support.js";
import { writeFiles } from "../support/scratch.js";

const PAGE = `{{ _("Inbox") }}|{{ pgettext("menu", "Open") }}|
{%- trans n=5 %}One file{% pluralize %}{{ n }} files{% endtrans %}|{{ 2.5|number }}|{{ "2024-03-05"|date("%B") }}`;
const POLISH = `msgid ""
msgstr ""
"Content-Type: text/plain; charset=UTF-8\\n"
"Plural-Forms: nplurals=3; plural=(n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);\\n"

msgid "Inbox"
msgstr "Odebrane"

msgctxt "menu"
msgid "Open"
msgstr "Otwórz"

msgid "One file"
msgid_plural "%(n)s files"
msgstr[0] "Jeden plik"
msgstr[1] "%(n)s pliki"
msgstr[2] "%(n)s plików"
`;
const IN_POLISH = "Odebrane|Otwórz|5 plików|2,5|marzec";
const FLAGS = "--locale pl --translations locales";

const polishSite = (others) => project({ "index.html": PAGE }, { "locales/pl.po": POLISH, ...others });
const reword = (site) => writeFiles(site.folder, { "locales/pl.po": POLISH.replace("Odebrane", "Poczta") });

test.each([
  [FLAGS, IN_POLISH],
  [`${FLAGS} --ansible`, IN_POLISH],
  ["--locale pl_PL.UTF-8 --translations locales", IN_POLISH],
  ["--translations locales/pl.po", "Odebrane|Otwórz|5 plików|2.5|March"],
  ["--locale de", "Inbox|Open|5 files|2,5|März"],
])("render %s", (flags, stdout) => {
  expect(polishSite().run(`render src/index.html ${flags}`)).toMatchObject({ status: 0, stdout });
});

test("a build follows a change of the catalog or the locale, despite its cache", () => {
  const site = polishSite();
  const built = (flags) => {
    expect(site.run(`build src out ${flags}`)).toMatchObject({ status: 0 });
    return site.output()["index.html"];
  };
  expect(built(FLAGS)).toBe(IN_POLISH);
  reword(site);
  expect(built(FLAGS)).toBe("Poczta|Otwórz|5 plików|2,5|marzec");
  expect(built("--locale de")).toBe("Inbox|Open|5 files|2,5|März");
  expect(built("--locale en")).toBe("Inbox|Open|5 files|2.5|March");
});

test("a config file can set both, and watch builds again when the catalog changes", async () => {
  const site = polishSite({ "burin.config.mjs": 'export default { locale: "pl", translations: "locales" };' });
  await site.start("watch src out", /Watching/);
  expect(site.output()["index.html"]).toBe(IN_POLISH);
  reword(site);
  await eventually(() => expect(site.output()["index.html"]).toMatch(/^Poczta\|/));
});

test.each([
  ["--locale de --translations locales", 'locales has no catalog for "de"'],
  ["--translations locales", "--locale must say which"],
  ["--translations none.po", "none.po does not exist"],
  ["--locale no!", "must be a BCP 47 language tag"],
  ["--translations bad.po", 'bad.po:17: The translation of "One file" has %(m)s'],
])("a build with %s says why it cannot start", (flags, message) => {
  const site = polishSite({ "bad.po": POLISH.replace("%(n)s plików", "%(m)s plików") });
  const { status, stderr } = site.run(`build src out ${flags}`);
  expect(stderr).toContain(message);
  expect(status).not.toBe(0);
  expect(site.output()).toEqual({});
});

const lacksGettext = spawnSync("msgmerge", ["--version"]).status !== 0 && !process.env.CI_REQUIRE_BROWSER;

test.skipIf(lacksGettext)("GNU gettext checks the extracted file, merges it, and compiles what Burin reads", () => {
  const site = polishSite();
  site.write({ "new.html": '{# Translators: "é" #}{% trans who=1 %}100% "{{ who }}" \\ 日本語\n{% endtrans %}' });
  expect(site.run("extract src -o messages.pot")).toMatchObject({ status: 0 });
  for (const line of [
    "msgfmt --check -o blank.mo messages.pot",
    "msgmerge --update locales/pl.po messages.pot",
    "msgfmt --check -o pl.mo locales/pl.po",
  ]) {
    const [program, ...args] = line.split(" ");
    expect(spawnSync(program, args, { cwd: site.folder, encoding: "utf8" }), line).toMatchObject({ status: 0 });
  }
  expect(readFileSync(join(site.folder, "locales/pl.po"), "utf8")).toContain('#. Translators: "é"\n#: src/new.html:1');
  expect(site.run("render src/index.html --locale pl --translations pl.mo").stdout).toBe(IN_POLISH);
});
