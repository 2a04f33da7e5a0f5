import { expect, test } from "vitest";
import { chatTemplate, parseJson } from "../../src/integrations/chat.js";

const template = chatTemplate("{{ value|tojson }}");

// The results are those of json.dumps(json.loads(text), ensure_ascii=False).
test.each([
  ["[1.0, 1, -0.0, -0, 1e3, 1E22, 2.50, 1e-7]", "[1.0, 1, -0.0, 0, 1000.0, 1e+22, 2.5, 1e-07]"],
  ["[12345678901234567890123, -9007199254740993]", "[12345678901234567890123, -9007199254740993]"],
  ['{"b":1,"2":{"10":0,"1":0},"a":3}', '{"b": 1, "2": {"10": 0, "1": 0}, "a": 3}'],
  ['{"a":1,"b":2,"a":3}', '{"a": 3, "b": 2}'],
  ['{"__proto__":{"x":1},"constructor":null}', '{"__proto__": {"x": 1}, "constructor": null}'],
  [' "\\u00e9\\ud83d\\ude00\\/" ', '"é😀/"'],
])("%s", (text, printed) => {
  expect(template.render({ value: parseJson(text) })).toBe(printed);
});

test("ordinary data is ordinary JavaScript, and a byte order mark is dropped", () => {
  expect(parseJson('\ufeff{"a": [1, 2.5, "x", true, null]}')).toStrictEqual({ a: [1, 2.5, "x", true, null] });
});

test.each([
  ["", "value expected at line 1, column 1"],
  ["[1,\n 2,]", "line 2, column 4"],
  ["1 // one", "invalid comment token"],
  ["{'a': 1}", 'JSON needs "double quotes"'],
  ["01", "Invalid JSON"],
  ["1 2", "Invalid JSON"],
  ['"a\tb"', "invalid character"],
  ["[".repeat(5000), "more than 1000 levels"],
])("a fault is a SyntaxError (%#)", (text, message) => {
  expect(() => parseJson(text)).toThrow(SyntaxError);
  expect(() => parseJson(text)).toThrow(message);
});
