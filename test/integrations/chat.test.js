// chat/ holds model-written templates in the styles of well-known model families. chat/record.py records their output.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { LimitError, SecurityError } from "../../src/index.js";
import { chatTemplate } from "../../src/integrations/chat.js";

const read = (name) => readFileSync(new URL(`chat/${name}`, import.meta.url), "utf8");
const conversations = JSON.parse(read("conversations.json"));
const clock = { now: () => new Date("2024-07-05T23:30:00Z"), timeZone: "Europe/Paris" };

describe.each(Object.entries(JSON.parse(read("expected.json"))))("%s", (file, outcomes) => {
  test.each(Object.entries(outcomes))("renders %s as Jinja2 does", (name, { output, error }) => {
    const data = { bos_token: "<s>", eos_token: "</s>", ...conversations[name] };
    const render = () => chatTemplate(read(file), clock).render(data);
    if (error) expect(render).toThrow(expect.objectContaining({ name: "TemplateRuntimeError", reason: error }));
    else expect(render()).toBe(output);
  });
});

test("tojson takes its arguments in transformers' order", () => {
  const template = chatTemplate("{{ x|tojson(true, 1, [';', '='], true) }}");
  expect(template.render({ x: { b: "é", a: [] } })).toBe('{\n "a"=[];\n "b"="\\u00e9"\n}');
});

test("strftime_now reads the machine's clock by default", () => {
  const years = [
    new Date().getFullYear(),
    Number(chatTemplate("{{ strftime_now('%Y') }}").render()),
    new Date().getFullYear(),
  ];
  expect([years[0], years[2]]).toContain(years[1]);
});

test.each([
  "messages.pop()",
  "messages.append(1)",
  "messages.reverse()",
  "messages[0].update(role=1)",
  "messages[0].clear()",
])("%s cannot change the caller's messages", (call) => {
  const messages = [{ role: "user" }, { role: "assistant" }];
  expect(() => chatTemplate(`{{ ${call} }}`).render({ messages })).toThrow(SecurityError);
  expect(messages).toEqual([{ role: "user" }, { role: "assistant" }]);
});

test.each(["messages.push(1)", "messages.splice(0)", "messages.shift()", "messages.fill(1)"])(
  "nor can JavaScript's %s",
  (call) => {
    const messages = [{ role: "user" }];
    expect(() => chatTemplate(`{{ ${call} }}`).render({ messages })).toThrow("has no attribute");
    expect(messages).toEqual([{ role: "user" }]);
  },
);

test("limits are on by default, and can be changed one by one", () => {
  const endless = "{% for a in range(99999) %}{% for b in range(99999) %}{% endfor %}{% endfor %}";
  expect(() => chatTemplate(endless, { limits: { steps: undefined, milliseconds: Infinity } }).render()).toThrow(
    "limits.steps",
  );
  expect(() => chatTemplate("{{ 'a' * 20000000 }}").render()).toThrow(LimitError);
  expect(() => chatTemplate("{{ 'a' * 11 }}", { limits: { valueSize: 10 } }).render()).toThrow("limits.valueSize");
});

test("bad input is refused at once", () => {
  expect(() => chatTemplate("", { timeZone: "Mars/Olympus" })).toThrow('"timeZone" must be the name of a time zone');
  expect(() => chatTemplate("", { limits: { step: 1 } })).toThrow('no option "limits.step"');
  expect(() => chatTemplate(undefined)).toThrow("must be a string");
  expect(() => chatTemplate("\n{% generation %}")).toThrow(/chat_template:2.*generation/s);
});
