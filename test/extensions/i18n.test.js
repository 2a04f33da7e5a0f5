import { describe, expect, test } from "vitest";
import { Environment, extractMessages, i18n } from "../../src/index.js";

const CATALOG = { Open: "Öffnen", "Hi <b>%(name)s</b>": "Hallo <b>%(name)s</b>", "%(n)s file": "%(n)s Datei" };
const german = {
  gettext: (message) => CATALOG[message],
  ngettext: (singular, _, count) => CATALOG[singular] + (count === 1 ? "" : "en"),
  pgettext: (context, message) => `${context}/${message}`,
  npgettext: (...args) => args.join("/"),
};

describe.each([false, true])("newstyle: %s", (newstyle) => {
  const env = (options) => new Environment({ autoescape: true, extensions: [i18n({ newstyle, ...options })] });
  const translate = (source, data) => env({ translations: german }).renderString(source, data);

  test("translates, and escapes only the values", () => {
    expect(translate("{% trans %}Hi <b>{{ name }}</b>{% endtrans %}", { name: "<i>" })).toBe("Hallo <b>&lt;i&gt;</b>");
  });

  test("plurals and contexts reach the translations", () => {
    expect(translate("{% trans n=2.0 %}{{ n }} file{% pluralize %}{{ n }} files{% endtrans %}")).toBe("2.0 Dateien");
    expect(translate("{% trans 'menu' %}Open{% endtrans %}")).toBe("menu/Open");
    expect(translate("{% trans 'c' n=3 %}a{% pluralize %}b{% endtrans %}")).toBe("c/a/b/3");
  });

  test("a message with no translation stays", () => {
    expect(translate("{{ _('Close') }} {{ _('constructor') }}")).toBe("Close constructor");
  });

  test("one render's translations beat the environment's, and do not stay", () => {
    const page = env({ translations: german }).fromString("{{ _('Open') }}");
    expect(page.render({}, { translations: { gettext: () => "Ouvrir" } })).toBe("Ouvrir");
    expect(page.render({})).toBe("Öffnen");
  });

  test("overlapping async renders keep their own translations", async () => {
    const page = env().fromString("{% trans %}a {{ v }}{% endtrans %}{{ _('b') }}");
    const render = (tag) => page.renderAsync({ v: 1 }, { translations: { gettext: async (text) => tag + text } });
    expect(await Promise.all([render("x"), render("y")])).toEqual(["xa 1xb", "ya 1yb"]);
  });

  test("gettext alone serves plurals and contexts", () => {
    const translations = { gettext: (message) => message.toUpperCase() };
    const source = "{{ ngettext('a', 'b', 2) }}{{ pgettext('c', 'd') }}{{ npgettext('c', 'e', 'f', 1) }}";
    expect(env({ translations }).renderString(source)).toBe("BDE");
  });

  test("the count is worked out once", () => {
    let calls = 0;
    const source = "{% trans n=next() %}{{ n }}{% pluralize %}{{ n }}s{% endtrans %}";
    expect([env().renderString(source, { next: () => ++calls }), calls]).toEqual(["1", 1]);
  });

  test("trimmed can be the default", () => {
    const source = "{% trans %} a\n b {% endtrans %}|{% trans notrimmed %} c {% endtrans %}";
    expect(env({ trimmed: true }).renderString(source)).toBe("a b| c ");
  });
});

test.each([
  ["{% trans %}{{ user.name }}{% endtrans %}", "name=user.name"],
  ["{% trans %}{% if a %}{% endif %}{% endtrans %}", 'not "if"'],
  ["{% trans a, a %}{% endtrans %}", "given twice"],
  ["{% trans %}a{% pluralize %}b{% endtrans %}", "needs a variable"],
  ["{% trans %}a", "never closed"],
  ["{{ _('a', b=1) }}", "newstyle: true"],
])("%s is refused", (source, message) => {
  expect(() => new Environment({ extensions: [i18n()] }).renderString(source)).toThrow(message);
});

test("bad options are named", () => {
  expect(() => i18n({ newStyle: true })).toThrow('no option "newStyle"');
  expect(() => i18n({ translations: CATALOG })).toThrow("needs a gettext method");
});

test.each([false, true])("extraction, newstyle: %s", (newstyle) => {
  const source = `{{ _("a") }}{{ _(variable) }}{{ other("x") }}\r
{% macro m(label=pgettext("menu", "b")) %}{{ ngettext("c", "cs", n)|upper }}{% endmacro %}
{% trans "inbox" trimmed n=count(_("inner")) %}
  {{ n }} mail, 5%
{% pluralize %}{{ n }} mails{% endtrans %}`;
  expect(extractMessages(new Environment({ extensions: [i18n({ newstyle })] }), source)).toEqual([
    { line: 1, message: "a" },
    { line: 2, context: "menu", message: "b" },
    { line: 2, message: "c", plural: "cs" },
    { line: 3, context: "inbox", message: "%(n)s mail, 5%%", plural: "%(n)s mails" },
    { line: 3, message: "inner" },
  ]);
});

test.each([
  "{{ _('100% sure') }}",
  "{{ _('Save 5%') }}",
  "{{ _('%(a)s: 50% off', a=1) }}",
  "{{ ngettext('1% of one', '1% of %(num)s', 2) }}",
])("the bare percent sign in %s gets a hint", (source) => {
  const env = new Environment({ extensions: [i18n({ newstyle: true })] });
  expect(() => env.renderString(source)).toThrow(/has a bare "%".*Hint: .*write %% for a percent sign/s);
});
