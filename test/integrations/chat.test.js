// chat/ holds model-written templates in the styles of well-known model families. chat/record.py records their output.
import { readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { LimitError, SecurityError, Template } from "../../src/index.js";
import { chatTemplate, parseJson } from "../../src/integrations/chat.js";

const read = (name) => readFileSync(new URL(`chat/${name}`, import.meta.url), "utf8");
const conversations = JSON.parse(read("conversations.json"));
const clock = { now: () => new Date("2024-07-05T23:30:00Z"), timeZone: "Europe/Paris" };

describe.each(Object.entries(JSON.parse(read("expected.json"))))("%s", (file, outcomes) => {
  test.each(Object.entries(outcomes))("renders %s as Jinja2 does", (name, { output, error }) => {
    const data = { bos_token: "<s>", eos_token: "</s>", ...conversations[name] };
    for (const mode of ["compile", "interpret"]) {
      const render = () => chatTemplate(read(file), { ...clock, mode }).render(data);
      if (error) expect(render).toThrow(expect.objectContaining({ name: "TemplateRuntimeError", reason: error }));
      else expect(render()).toBe(output);
    }
  });
});

// chat/record-transformers.py records these. The prompt is null where transformers refuses.
test.each(JSON.parse(read("transformers.json")).cases)(
  "gives transformers' prompt (%#)",
  ({ config, request, prompt }) => {
    const render = () => chatTemplate(config).render(request);
    if (prompt === null) expect(render).toThrow(/continue_final_message|named "default"/);
    else expect(render()).toBe(prompt);
  },
);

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

test("strftime_now knows no zone, as Python's datetime.now() does not", () => {
  expect(chatTemplate("{{ strftime_now('%H[%z%Z]%%z') }}", clock).render()).toBe("01[]%z");
});

test("there is no Markdown, so a template can use the name for a variable", () => {
  const template = chatTemplate("{% if markdown %}yes{% else %}no{% endif %}");
  expect([template.render(), template.render({ markdown: true })]).toEqual(["no", "yes"]);
  expect(() => chatTemplate("{{ 'a'|markdown }}").render()).toThrow(/filter.*markdown/i);
});

test("the mode decides whether new Function is tried", () => {
  const construct = vi.fn(Reflect.construct);
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  onTestFinished(() => vi.unstubAllGlobals());
  expect(chatTemplate("{{ 1 + 1 }}", { mode: "interpret" }).render()).toBe("2");
  expect(construct).not.toHaveBeenCalled();
  expect(chatTemplate("{{ 1 + 1 }}", { mode: "compile" }).render()).toBe("2");
  expect(construct).toHaveBeenCalled();
  expect(() => chatTemplate("", { mode: "fast" })).toThrow('"mode" must be');
});

describe("a tokenizer config", () => {
  const named = [
    { name: "default", template: "D" },
    { name: "tool_use", template: "T{{ tools|length }}" },
    { name: "rag", template: "R" },
    { name: "broken", template: "{% if %}" },
  ];

  test("gives its special tokens, which a render can replace", () => {
    const template = chatTemplate({
      chat_template:
        "{{ bos_token }}{{ eos_token }}{{ pad_token }}{{ add_bos_token }}{{ image_token }}{{ additional_special_tokens }}",
      bos_token: { __type: "AddedToken", content: "<s>", lstrip: false },
      eos_token: "</s>",
      pad_token: null,
      add_bos_token: true,
      extra_special_tokens: { image_token: "<img>" },
      additional_special_tokens: ["<a>", { content: "<b>" }],
    });
    expect(template).toBeInstanceOf(Template);
    expect(template.render()).toBe("<s></s><img>['<a>', '<b>']");
    expect(template.render({ bos_token: "" })).toBe("</s><img>['<a>', '<b>']");
  });

  test.each([[named], [Object.fromEntries(named.map(Object.values))]])(
    "picks among its templates (%#)",
    async (list) => {
      const template = chatTemplate({ chat_template: list });
      expect([undefined, null, [], [{}]].map((tools) => template.render({ tools }))).toEqual(["D", "D", "T0", "T1"]);
      expect(await template.renderAsync(new Map([["tools", [{}]]]))).toBe("T1");
      expect((await template.stream({ tools: [{}] }).next()).value).toBe("T1");
      expect(chatTemplate({ chat_template: list }, { name: "rag" }).render({ tools: [{}] })).toBe("R");
      expect(chatTemplate({ chat_template: named.slice(0, 1) }).render({ tools: [{}] })).toBe("D");
    },
  );

  test("that cannot serve is refused with the cause", () => {
    expect(() => chatTemplate(JSON.stringify({ chat_template: "{{ a }}" }))).toThrow("JSON.parse(text)");
    expect(() => chatTemplate({ bos_token: "<s>" })).toThrow("chat_template.jinja");
    expect(() => chatTemplate({ chat_template: [{ name: "default" }] })).toThrow("a list of { name, template }");
    expect(() => chatTemplate({ chat_template: named.slice(2) })).toThrow("There are: rag, broken");
    expect(() => chatTemplate({ chat_template: named.slice(1) }).render()).toThrow('named "default"');
    expect(() => chatTemplate({ chat_template: named }, { name: "broken" })).toThrow("chat_template.broken:1");
  });
});

test("the caller's filters and globals are added, and win over the preset's", () => {
  const options = {
    filters: { fromjson: parseJson, wrap: { params: ["mark"], run: (text, mark) => mark + text + mark } },
    globals: { company: "Acme", strftime_now: () => "today" },
  };
  const source = "{{ '[1.0]'|fromjson|tojson }} {{ company|wrap(mark='*') }} {{ strftime_now('%Y') }}";
  expect(chatTemplate(source, options).render()).toBe("[1.0] *Acme* today");
  expect(() => chatTemplate("", { filters: { a: 1 } })).toThrow("an object of functions");
});

describe("continue_final_message", () => {
  const turns = (content) => `{% for m in messages %}<{{ m.role }}>${content}<end>\n{% endfor %}`;
  const dataFor = (last) => ({
    messages: [
      { role: "user", content: "Hi" },
      { role: "bot", ...last },
    ],
    continue_final_message: true,
  });

  test.each([
    ["{{ m.content }}", "It is ", "It is "],
    ["{{ m.content|trim }}", " It is \n", "It is"],
    ["{{ m.content }}", "end", "end"],
    ["{{ m.content }}", "", ""],
    ["{{ m.content }}{% if loop.last %}/{{ m.content }}{% endif %}", "a", "a/a"],
    [
      "{{ m.content if loop.first else m.content|map(attribute='text', default='#')|join }}",
      [{ text: "a" }, { type: "image" }, { text: "b" }, { type: "image" }],
      "a#b",
    ],
  ])("with %s, the prompt ends after %j", async (printed, content, ending) => {
    const data = dataFor({ content });
    const before = structuredClone(data);
    const template = chatTemplate(turns(printed));
    const prompt = `<user>Hi<end>\n<bot>${ending}`;
    expect(template.render(data)).toBe(prompt);
    expect(await template.renderAsync({ ...data, messages: Promise.resolve(data.messages) })).toBe(prompt);
    expect((await template.stream(new Map(Object.entries(data))).next()).value).toBe(prompt);
    expect(data).toEqual(before);
  });

  test("can name another field", () => {
    const data = { ...dataFor({ thinking: "Hm", content: "" }), continue_final_message: "thinking" };
    expect(chatTemplate(turns("{{ m.thinking }}|{{ m.content }}")).render(data)).toBe("<user>|Hi<end>\n<bot>Hm");
  });

  test.each([
    ["{{ m.content }}", { ...dataFor({ content: "a" }), add_generation_prompt: true }, "cannot be used together"],
    ["{{ m.content }}", dataFor({ content: null }), "needs a last message with text"],
    ["{{ m.content }}", dataFor({ content: [{ type: "image" }] }), "needs a last message with text"],
    ["{{ m.content }}", { messages: [], continue_final_message: true }, "needs a last message with text"],
    ["", dataFor({ content: "end" }), "leaves out or changes"],
    ["{{ m.content|upper }}", dataFor({ content: "word" }), "leaves out or changes"],
  ])("is refused when it cannot be done (%#)", (printed, data, message) => {
    expect(() => chatTemplate(turns(printed)).render(data)).toThrow(message);
  });
});
