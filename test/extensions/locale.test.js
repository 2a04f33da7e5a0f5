import { expect, test } from "vitest";
import { parseDate } from "../../src/data/dates.js";
import { Environment, extras, LimitError } from "../../src/index.js";

const env = new Environment({ extensions: [extras()] });
const data = { day: "2024-03-05T23:30:00Z", big: 12345678901234567890123n };
/** Which kind of no-break space stands between parts depends on the version of ICU. */
const render = (expression, locale, more) =>
  env.renderString(`{{ ${expression} }}`, { ...data, ...more }, { locale }).replace(/[\xa0\u202f]/g, " ");

test.each([
  ["pl", "day|date('%A, %-d %B %Y')", "wtorek, 5 marca 2024"],
  ["pl", "day|date('%B %Y')", "marzec 2024"],
  ["pl", "day|date('%d %OB')", "05 marzec"],
  ["de", "day|date('%^A %x %X %%B', 'Europe/Berlin')", "MITTWOCH 06.03.2024 00:30:00 %B"],
  ["de", "day|date", "2024-03-05"],
  ["de", "day|date('long', '+05:30')", "6. März 2024"],
  ["ja", "day|date('%B%-d日 (%a) %p')", "3月5日 (火) 午後"],
  ["ar", "day|date('%A %d %B')", "الثلاثاء 05 مارس"],
  ["fa", "day|date('%d %B %Y')", "05 مارس 2024"],
  ["de", "day|date('%B', locale='pt_BR')", "março"],
  ["qaa", "day|date('%B')", "March"],
  [undefined, "day|date('%c')", "Tue Mar  5 23:30:00 2024"],
  [undefined, "day|date('long')", "March 5, 2024"],
  ["pl", "'2024-02-29'|timesince(day, units=1)", "5 dni"],
  ["de", "'2024-02-17'|timesince(day)", "2 Wochen, 3 Tage"],
  ["ar", "'2024-03-03T23:30Z'|timesince(day)", "يومان"],
  ["fr", "day|timesince(day)", "0 minute"],
  ["de", "1234567.891|number", "1.234.567,891"],
  ["de", "'1234.5'|number(2)", "1.234,50"],
  ["en-IN", "12345678|number", "1,23,45,678"],
  [undefined, "big|number", "12,345,678,901,234,567,890,123"],
  [undefined, "(-0.001)|number(1)", "0.0"],
  [undefined, "2.0|number ~ none|number ~ missing|number", "2"],
  ["de", "1234.5|currency('EUR')", "1.234,50 €"],
  ["en", "1234.5|currency('JPY')", "¥1,235"],
  ["de", "(-5)|currency('usd', digits=0, locale='en')", "-$5"],
])("in %s, %s", (locale, expression, result) => {
  expect(render(expression, locale)).toBe(result);
});

test("a render's locale wins over the environment's, and does not stay", () => {
  const page = new Environment({ locale: "de", extensions: [extras()] }).fromString("{{ 1.5|number }}");
  expect([page.render(), page.render({}, { locale: "en" }), page.render()]).toEqual(["1,5", "1.5", "1,5"]);
});

test.each([
  ["'1,5'|number", "'1,5' is not a number"],
  ["[1]|number", "is not a number"],
  ["1|number(21)", "at most 20"],
  ["1|currency", "a code of three letters"],
  ["1|currency('€')", "not '€'"],
  ["1|number(locale='not a locale')", "BCP 47"],
])("%s is refused", (expression, message) => {
  expect(() => render(expression)).toThrow(message);
});

test("making formats counts against the limits", () => {
  const limited = new Environment({ extensions: [extras()], limits: { steps: 10_000 } });
  const source = "{% for i in range(20) %}{{ 1|number(locale='en-x-a' ~ i) }}{% endfor %}";
  expect(() => limited.renderString(source)).toThrow(LimitError);
});

test.each([
  ["2025-03-01", "00:00:00 +0000 UTC"],
  [parseDate("2025-03-01"), "00:00:00 +0000 UTC"],
  [parseDate("2025-03-01 10:00:00"), "10:00:00 +0000 UTC"],
  [parseDate("2025-03-01 10:00:00+02:00"), "10:00:00 +0200 UTC+02:00"],
])("a date with no zone shows UTC's (%#)", (day, time) => {
  expect(render("day|date('%a, %d %b %Y %T %z %Z')", undefined, { day })).toBe(`Sat, 01 Mar 2025 ${time}`);
});

test("a day alone stays that day in any zone", () => {
  const day = parseDate("2025-03-01");
  expect(render("day|date('%F %z', 'America/Lima')", undefined, { day })).toBe("2025-03-01 +0000");
});

test.each([
  ["日本語", "日本語"],
  ["Привет, мой мир!", "привет-мой-мир"],
  ["한국어 ガイド", "한국어-ガイド"],
  ["日本語 guide", "guide"],
  ["?! ❤️", ""],
])("the slug of %s keeps its letters only if nothing else is left", (text, slug) => {
  expect(render("text|slugify", undefined, { text })).toBe(slug);
});
