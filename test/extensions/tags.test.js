import { expect, test } from "vitest";
import { Environment, Markup, TemplateSyntaxError } from "../../src/index.js";

function environment(tags, helpers) {
  return new Environment({ autoescape: true, extensions: [{ name: "test", tags, helpers }] });
}

const block = (parser) => {
  const call = parser.build.call("test.run", parser.arguments());
  return parser.build.callBlock(call, parser.body().body, ["item"]);
};
const withHelper = (run) => environment({ box: block }, { "test.run": { params: ["a", "b", "caller"], run } });

test("a block tag's plain result is escaped, and its markup is not", () => {
  const source = "{% box '<', b=2 %}<i>{{ item }}{% endbox %}";
  expect(withHelper((a, b) => a + b).renderString(source)).toBe("&lt;2");
  expect(withHelper((a, _, caller) => new Markup(`<p>${caller(a)}`)).renderString(source)).toBe("<p><i>&lt;");
});

test("helpers and bodies can wait", async () => {
  const env = withHelper(async (_a, _b, caller) => `${await caller(1)}${await caller(2)}`);
  const page = env.fromString("{% box %}{{ slow(item) }}{% endbox %}");
  expect(await page.renderAsync({ slow: async (n) => n * 2 })).toBe("24");
});

test("templates cannot name a helper", () => {
  expect(environment({}, { secret: () => 1 }).renderString("{{ secret is defined }}")).toBe("False");
});

test("a tag can have several parts and return any node", () => {
  const unless = (parser) => {
    const { start, end } = parser.tag;
    const test = parser.expression();
    const first = parser.body("otherwise", "endunless");
    const body = first.end === "otherwise" ? parser.body().body : [];
    return { type: "If", branches: [{ test, body, at: start }], otherwise: first.body, start, end };
  };
  const page = environment({ unless }).fromString("{% unless a %}no{% otherwise %}yes{% endunless %}");
  expect([page.render({ a: 0 }), page.render({ a: 1 })]).toEqual(["no", "yes"]);
});

test("a tag can set variables, from built values", () => {
  const define = (parser) => {
    const { build } = parser;
    const target = parser.target();
    parser.expect("as");
    const text = build.filter("upper", build.literal(parser.name()));
    return [build.assign(target, build.list([text, build.dict([["k", build.literal(1.5)]])]))];
  };
  expect(environment({ define }).renderString("{% define a, b as word %}{{ a }}{{ b.k }}")).toBe("WORD1.5");
});

test("text from a tag never becomes code", () => {
  const text = '"); throw 1; // `\u2028\\';
  const echo = ({ build }) => build.scope([[text, build.literal(text)]], [build.output(build.variable(text))]);
  expect(environment({ echo }).renderString("{% autoescape false %}{% echo %}{% endautoescape %}")).toBe(text);
});

test("errors have the tag's position", () => {
  const env = environment({ box: block, picky: (parser) => parser.fail("No", { at: parser.tag, hint: "Yes" }) });
  expect(() => env.fromString("\n{% picky 1 %}")).toThrow(
    expect.objectContaining({ name: "TemplateSyntaxError", line: 2, column: 4, hint: "Yes" }),
  );
  expect(() => env.fromString("{% box %}")).toThrow('The "box" tag on line 1 is never closed');
  expect(() => env.fromString("{% bxo %}")).toThrow('Did you mean "box"?');
});

test("a fault in a handler names the tag and keeps its cause", () => {
  const cause = new Error("oops");
  const broken = () => {
    throw cause;
  };
  const env = environment({ broken, value: ({ build }) => build.literal(1) });
  expect(() => env.fromString("{% broken %}")).toThrow(expect.objectContaining({ cause, line: 1 }));
  expect(() => env.fromString("{% value %}")).toThrow("must return a statement");
});

test("a handler that skips to the end of an unclosed tag stops", () => {
  const skip = (parser) => {
    while (!parser.atEnd()) parser.next();
    return [];
  };
  expect(environment({ skip }).renderString("a{% skip 1 2 %}b")).toBe("ab");
  expect(() => environment({ skip }).fromString("{% skip 1 2")).toThrow(TemplateSyntaxError);
});

test("an extension adds filters, tests, globals and functions", () => {
  const extension = {
    name: "all",
    filters: { twice: (n) => n * 2 },
    tests: { big: (n) => n > 9 },
    globals: { seven: 7 },
    functions: { minus: { params: ["a", "b"], run: (a, b) => a - b } },
  };
  const env = new Environment({ extensions: [extension] });
  expect(env.renderString("{{ seven|twice is big }} {{ minus(b=1, a=3) }}")).toBe("True 2");
});
