import { describe, expect, test } from "vitest";
import burin from "../../src/nunjucks/index.js";
import { memory, onBoth, viaCallback } from "./support.js";

/** `{% box ARGS %}body{% else %}other{% endbox %}`, written as the manual of Nunjucks writes a tag. */
function box({ isAsync = false, ...members } = {}) {
  return {
    tags: ["box"],
    parse(parser, nodes, lexer) {
      const name = parser.nextToken();
      const args = parser.parseSignature(null, true);
      parser.advanceAfterBlockEnd(name.value);
      const body = parser.parseUntilBlocks("otherwise", "endbox");
      let other = null;
      if (parser.skipSymbol("otherwise")) {
        parser.skip(lexer.TOKEN_BLOCK_END);
        other = parser.parseUntilBlocks("endbox");
      }
      parser.advanceAfterBlockEnd();
      return new nodes[isAsync ? "CallExtensionAsync" : "CallExtension"](this, "run", args, [body, other]);
    },
    run(context, ...rest) {
      const done = isAsync ? rest.pop() : undefined;
      const [body, other] = rest.splice(-2);
      const wrap = (text) => `<${JSON.stringify(rest)}${context.ctx.who}:${text}:${other?.()}>`;
      return done ? body((error, text) => setTimeout(done, 1, error, wrap(text))) : wrap(body());
    },
    ...members,
  };
}

const FILES = { part: "({{ i }})", base: "[{% block b %}B{% endblock %}]" };
const SOURCES = [
  "{% box %}a<{{ '<' }}{% endbox %}",
  "{% box 1, who, [2], {k: 1 + 1}, key='v' %}a{% otherwise %}b{% endbox %}",
  "{% for i in [1, 2] %}{% box i %}{{ loop.index }}{% include 'part' %}{% endbox %}{% endfor %}",
  "{% box 1 %}{% box 2 %}in{% endbox %}{% set x = 5 %}{% endbox %}{{ x }}",
  "a  {%- box -%}  b  {%- endbox -%}  c",
  "{% extends 'base' %}{% block b %}{% box %}child{% endbox %}{% endblock %}",
];

describe.each([{}, { autoescape: false }, { isAsync: true }])("a tag with %j", (options) => {
  test.each(SOURCES)("%s", (source) =>
    onBoth((nunjucks) => {
      const env = new nunjucks.Environment(memory(FILES)).addExtension("Box", box(options));
      if (!options.isAsync) return env.renderString(source, { who: "W" });
      return viaCallback((done) => env.renderString(source, { who: "W" }, done));
    }),
  );
});

function rendered(nunjucks, parse, source) {
  const extension = { tags: ["t"], parse, run: (_, ...args) => JSON.stringify(args), autoescape: false };
  return new nunjucks.Environment([]).addExtension("T", extension).renderString(source, { v: 9 });
}

test.each([
  [
    "arguments in parentheses, or none",
    "{% t(1, v) %}{% t %}",
    function (parser, nodes) {
      const name = parser.nextToken();
      const args = parser.parseSignature(true);
      parser.advanceAfterBlockEnd(name.value);
      return new nodes.CallExtension(this, "run", args);
    },
  ],
  [
    "a tag whose name is only peeked at",
    "{% t %}",
    function (parser, nodes) {
      const { value, type, lineno, colno } = parser.peekToken();
      parser.advanceAfterBlockEnd();
      return new nodes.CallExtension(
        this,
        "run",
        new nodes.NodeList(
          0,
          0,
          [value, type, lineno, colno].map((part) => new nodes.Literal(0, 0, part)),
        ),
      );
    },
  ],
  [
    "words and expressions read one by one",
    "{% t v + 1 as name, 'x' %}",
    function (parser, nodes, lexer) {
      const name = parser.nextToken();
      const args = new nodes.NodeList();
      args.addChild(parser.parseExpression());
      if (!parser.skipSymbol("as")) parser.fail("as is missing");
      args.addChild(new nodes.Literal(0, 0, parser.parsePrimary().value));
      parser.expect(lexer.TOKEN_COMMA);
      parser.pushToken(parser.nextToken());
      args.addChild(new nodes.Literal(0, 0, parser.nextToken().value));
      parser.advanceAfterBlockEnd(name.value);
      return new nodes.CallExtension(this, "run", args);
    },
  ],
  [
    "a body that is given back as it is",
    "{% t %}a{{ v }}{% endt %}",
    (parser) => {
      parser.advanceAfterBlockEnd();
      const body = parser.parseUntilBlocks("endt");
      parser.advanceAfterBlockEnd();
      return body;
    },
  ],
])("%s", (_, source, parse) => onBoth((nunjucks) => rendered(nunjucks, parse, source)));

test("an extension can be looked up and removed", () =>
  onBoth((nunjucks) => {
    const extension = box();
    const env = new nunjucks.Environment([]).addExtension("Box", extension);
    const before = [
      env.hasExtension("Box"),
      env.getExtension("Box") === extension,
      env.renderString("{% box %}{% endbox %}"),
    ];
    env.removeExtension("Box");
    expect(() => env.renderString("{% box %}{% endbox %}")).toThrow(/unknown (block )?tag/i);
    return [...before, env.hasExtension("Box")];
  }));

test("a part of the parser or a node that Burin lacks is an error at the tag", () => {
  expect(() => rendered(burin, (parser) => parser.parseAggregate(), "\n{% t %}")).toThrow(
    /Line 2, Column 4]\s+parser.parseAggregate is not supported/,
  );
  expect(() => rendered(burin, (_, nodes) => new nodes.Include(), "{% t %}")).toThrow(/nodes.Include is not supported/);
});

test("an error in a body has its own position, whether or not the tag waits", async () => {
  for (const isAsync of [false, true]) {
    const env = new burin.Environment([]).addExtension("Box", box({ isAsync }));
    const render = viaCallback((done) => env.renderString("{% box %}\n{{ nothing() }}{% endbox %}", {}, done));
    await expect(render).rejects.toMatchObject({ lineno: 2 });
  }
});

test("a tag keeps autoescape: false when its body calls super(), where Nunjucks forgets it", () => {
  const env = new burin.Environment(memory(FILES)).addExtension("Box", box({ autoescape: false }));
  const source = "{% extends 'base' %}{% block b %}{% box %}{{ super() }}{% endbox %}{% endblock %}";
  expect(env.renderString(source, { who: "W" })).toBe("[<[]W:B:undefined>]");
});
