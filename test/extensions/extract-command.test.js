import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { po } from "gettext-parser";
import { expect, test } from "vitest";
import { i18n } from "../../src/index.js";
import { loadConfig } from "../../src/project/config/load.js";
import { resolveSources } from "../../src/project/config/settings.js";
import { extractSite } from "../../src/tools/extract/extract.js";
import { project } from "../site/support.js";

/** The entries after the header, as text and parsed, and the warnings. */
async function extract(files, config = {}, options = {}) {
  const warnings = [];
  const sources = resolveSources(await loadConfig({ src: project(files).src, ...config }));
  const { text, errors } = extractSite(sources, options, (message) => warnings.push(message));
  expect(errors).toEqual([]);
  const entries = Object.values(po.parse(text).translations)
    .flatMap(Object.values)
    .filter(({ msgid }) => msgid);
  return { body: text.slice(text.indexOf("\n\n") + 2), entries, ids: entries.map(({ msgid }) => msgid), warnings };
}

test("references, contexts, plurals, comments and flags", async () => {
  const { body } = await extract({
    "a.html": `---\ntitle: "{{"\n---\n{# Translators: a verb,
      on a button #}{# private #}
{{ _("Open") }} {{ pgettext("state", "Open") }} {{ _("2") }}
{% trans n=files|length %}{{ n }} "file"{% pluralize %}{{ n }} files{% endtrans %}`,
    "b/_part.html": '{{ _("Open") }}{{ _("Open") }}\n{{ _("50% off") }}',
  });
  expect(body).toBe(`#: a.html:6
#: b/_part.html:1
#. Translators: a verb,
#. on a button
msgid "Open"
msgstr ""

#: a.html:6
msgctxt "state"
msgid "Open"
msgstr ""

#: a.html:6
msgid "2"
msgstr ""

#: a.html:7
#, python-format
msgid "%(n)s \\"file\\""
msgid_plural "%(n)s files"
msgstr[0] ""
msgstr[1] ""

#: b/_part.html:2
msgid "50% off"
msgstr ""
`);
});

test("a comment belongs to the next message, or to the one that it follows on its line", async () => {
  const source = `{{ _("a") }} {#- NOTE: after -#}
{% raw %}{# NOTE: raw #}{% endraw %}{{ "{# NOTE: string #}" }}{{ _("b") }}{# translators: between #}{{ _("c") }}
## i18n: line
{{ _("d") }}`;
  const comments = async (options) => {
    const { entries } = await extract({ "a.html": source }, { environment: { lineCommentPrefix: "##" } }, options);
    return entries.map((entry) => entry.comments.extracted);
  };
  expect(await comments()).toEqual(["NOTE: after", undefined, "translators: between", undefined]);
  expect(await comments({ commentTags: ["i18n:"] })).toEqual([undefined, undefined, undefined, "i18n: line"]);
});

test("every file that a build could render is read, and no other", async () => {
  const names = ["a.md", "_b.njk", "feed.rss", "_c.inc", "app.js", "old/d.html", "node_modules/e.html", "copied.txt"];
  const files = {
    ...Object.fromEntries(names.map((name) => [name, `{{ _("${name}") }}`])),
    "index.html": "{% include '_c.inc' %}{% include 'none.inc' ignore missing %}",
    "README.md": "Write {% trans %} like so.",
    "LICENSE.txt": "{{",
  };
  const { ids, warnings } = await extract(files, { render: "feed", exclude: "old/", copy: "copied" });
  expect(ids.sort()).toEqual(["_b.njk", "_c.inc", "a.md", "feed.rss"]);
  expect(warnings).toEqual([expect.stringContaining("README.md:1: the file is left out")]);
});

test("what gettext's tools would refuse is merged or left out", async () => {
  const source =
    "{{ _('') }}{{ _('a') }}{{ ngettext('a', 'as', 2) }}\n{{ ngettext('a', 'az', 2) }}{{ _('__proto__') }}";
  const { entries, warnings } = await extract({ "a.html": source });
  expect(entries).toMatchObject([{ msgid: "a", msgid_plural: "as" }, { msgid: "__proto__" }]);
  expect(warnings).toEqual([
    expect.stringContaining("it is empty"),
    expect.stringMatching(/^a.html:2: .*another plural/),
  ]);
});

test("ids follow the style of the config or the flags", async () => {
  const files = { "a.html": "{% trans %} 5% {% endtrans %}" };
  expect((await extract(files)).ids).toEqual([" 5% "]);
  expect((await extract(files, { extensions: [i18n({ newstyle: true })] })).ids).toEqual([" 5%% "]);
  expect((await extract(files, {}, { trimmed: true })).ids).toEqual(["5%"]);
});

test("the command writes the file, or names each broken template and writes nothing", () => {
  const site = project({ "a.html": "{{ _('a') }}" });
  expect(site.run("extract src -o messages.pot")).toMatchObject({
    status: 0,
    stdout: "1 message written to messages.pot\n",
  });
  expect(readFileSync(join(site.folder, "messages.pot"), "utf8")).toContain('#: src/a.html:1\nmsgid "a"');
  site.write({ "b.html": "{% if %}", "c.html": "\n{% trans %}" });
  const failed = site.run("extract src -o new.pot");
  expect(failed).toMatchObject({ status: 1, stderr: expect.stringMatching(/b\.html:1:.*c\.html:2:/s) });
  expect(existsSync(join(site.folder, "new.pot"))).toBe(false);
});
