// Dates cannot cross JSON, so these results of Jinja2's are kept here rather than in test/cases.
import { expect, test } from "vitest";
import { TemplateRuntimeError } from "../../src/index.js";
import { render } from "../support/render.js";

const data = { a: new Date("2024-02-29T13:05:09.123Z"), b: new Date("2024-02-27T00:00:00Z") };
const show = (expression) => render(`{% set span = a - b %}{{ ${expression} }}`, data);

test.each([
  ["span * 2", "5 days, 2:10:18.246000"],
  ["1.5 * span", "3 days, 19:37:43.684500"],
  ["span / 7", "8:43:35.589000"],
  ["span // 7", "8:43:35.589000"],
  ["span / (span * 4)", "0.25"],
  ["(span * 2.5) // span", "2"],
  ["(span * 2.5) % span", "1 day, 6:32:34.561500"],
  ["-span", "-3 days, 10:54:50.877000"],
  ["+span", "2 days, 13:05:09.123000"],
  ["span / 2000000", "0:00:00.109955"],
  ["a.date() - span", "2024-02-27"],
  ["a.date() + span", "2024-03-02"],
  ["{span: 1}[a - b]", "1"],
  ["a.time()", "13:05:09.123000"],
  ["[a.time(), b.time()]", "[datetime.time(13, 5, 9, 123000), datetime.time(0, 0)]"],
  ["a.time() > b.time()", "True"],
  ["a.time() == (a + (b - b)).time()", "True"],
  ["a.time().minute", "5"],
  ["a.time().isoformat('minutes')", "13:05"],
  ["a.time().strftime('%I:%M %p %Y')", "01:05 PM 1900"],
  ["a.timetuple().tm_yday", "60"],
  ["a.timetuple()[:3]", "(2024, 2, 29)"],
  ["a.dst()", "None"],
])("%s", (expression, output) => {
  expect(show(expression)).toBe(output);
});

test.each([
  "span / 0",
  "span // 1.5",
  "span % 2",
  "span * span",
  "2 / span",
  "span + 1",
  "span * 10 ** 20",
  "a.time() < a",
])("%s is refused", (expression) => {
  expect(() => show(expression)).toThrow(TemplateRuntimeError);
});
