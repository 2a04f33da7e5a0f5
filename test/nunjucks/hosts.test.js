// What Hexo, Eleventy and the GOV.UK Prototype Kit rely on, beyond the manual of Nunjucks.
import { describe, expect, test } from "vitest";
import burin from "../../src/nunjucks/index.js";
import { memory, onBoth, viaCallback } from "./support.js";

const errorOf = (start) => viaCallback(start).catch((error) => error);

describe("the tokens of a custom tag", () => {
  function tokensOf(nunjucks, source, read = (parser) => parser.nextToken(true)) {
    const tokens = [];
    const parse = (parser, nodes) => {
      do tokens.push({ ...read(parser) });
      while (tokens.at(-1).type !== "block-end");
      return new nodes.NodeList();
    };
    new nunjucks.Environment([]).addExtension("t", { tags: ["t"], parse }).renderString(source);
    return tokens;
  }

  test.each([
    "{% t Docs https://a.b/c?d=1&e=%20#top %}",
    "a\n\n{%t 'it is' \"a\\\"b\" don't  1. 2.50 007 true null-%} b",
    "{% t :) a] ({ wow! a!=b c!==d **e** <b> %}",
    "{% t\n  lang:js\tr/a+/gi 你好，世界 %}{% t %}",
  ])("are those of Nunjucks in %j", (source) => onBoth((nunjucks) => tokensOf(nunjucks, source)));

  test("have no white space once the tag has peeked past it", () =>
    onBoth((nunjucks) => tokensOf(nunjucks, "{% t a  b %}", (parser) => parser.peekToken() && parser.nextToken(true))));
});

test.each([false, true])("a custom tag can take its body as plain text (trimBlocks: %s)", (trimBlocks) =>
  onBoth((nunjucks) => {
    const extension = {
      tags: ["plain"],
      parse(parser, nodes) {
        parser.advanceAfterBlockEnd();
        const [, text, end] = parser.tokens._extractRegex(/([\s\S]*?)({% endplain %})/);
        parser.tokens.backN(end.length);
        parser.tokens.forwardN(end.length);
        return new nodes.Output(0, 0, [new nodes.TemplateData(0, 0, `[${text}]`)]);
      },
    };
    const env = new nunjucks.Environment([], { trimBlocks }).addExtension("plain", extension);
    return env.renderString("a{% plain %}\n{{ ' {% liquid %}{# {% endplain %}\n{{ 1 + 1 }}");
  }),
);

describe("an error", () => {
  const files = { "/page": "a\n{% include '/part' %}", "/part": "\n\n  {{ user.greet() }}" };

  test("starts and ends with its place and its reason, and has the frame between", async () => {
    const error = await errorOf((done) => new burin.Environment(memory(files)).render("/page", { user: {} }, done));
    const reason = "Unable to call `user.greet`, which is undefined or falsey";
    expect(error.name).toBe("Template render error");
    expect(error.message.split("\n")).toEqual([
      "(/part) [Line 3, Column 6]",
      `  ${reason}`,
      "  1 |",
      "  2 |",
      "> 3 |   {{ user.greet() }}",
      "    |      ^^^^",
      "  included from /page:2:12",
      `(/part) [Line 3, Column 6] ${reason}`,
    ]);
    expect(error.stack.startsWith(`Template render error: ${error.message}\n    at `)).toBe(true);
  });

  test("is worded once when it passes through two renders", () => {
    const env = new burin.Environment(memory(files)).addGlobal("inner", () => env.render("/part"));
    expect(() => env.renderString("{{ inner() }}")).toThrow(/^\(\/part\)[^[]+\[[^[]+reached from[^[]+\[[^[]+$/);
  });

  test.each(["{% nope %}", "\n{{ a b }}", "{% box %}a"])("has the first words of Nunjucks for %j", (source) =>
    onBoth(async (nunjucks) => {
      const parse = (parser) => {
        parser.advanceAfterBlockEnd();
        parser.parseUntilBlocks("endbox");
        parser.advanceAfterBlockEnd();
      };
      const env = new nunjucks.Environment([]).addExtension("box", { tags: ["box"], parse });
      const { name, message } = await errorOf((done) => env.renderString(source, {}, done));
      return [name, /^.*\n[^.\n]*/.exec(message)[0]];
    }),
  );

  test.each([false, true])("of a loader stays as it is (async: %s)", async (async) => {
    const own = new Error("template not found: x");
    const getSource = (_name, done) => {
      if (!async) throw own;
      setTimeout(done, 0, own);
    };
    const env = new burin.Environment({ async, getSource });
    expect(await errorOf((done) => env.render("x", done))).toBe(own);
    expect(await errorOf((done) => env.getTemplate("x", done))).toBe(own);
    const inner = await errorOf((done) => env.renderString("{% include 'x' %}", {}, done));
    expect(inner).toMatchObject({ reason: "Error: template not found: x", cause: own, lineno: 1 });
  });

  test("in the data shows its stack", () =>
    onBoth((nunjucks) => {
      const error = Object.defineProperty(new TypeError("a"), "stack", { value: "at <here>" });
      return nunjucks.renderString("{{ error.name }} {{ error.message }} {{ error.stack }}", { error });
    }));
});

describe("a replaced getTemplate", () => {
  const files = {
    page: "{% extends 'base' %}{% block a %}{% import 'lib' as lib %}{{ lib.x }}{% include 'no' ignore missing %}{% endblock %}",
    base: "{% include 'part' %}{% block a %}{% endblock %}",
    lib: "{% set x = 1 %}",
    "dark/part": "dark",
  };

  test.each([false, true])("is asked for every template (with a callback: %s)", async (waits) => {
    const outcome = await onBoth(async (nunjucks) => {
      const asked = new Set();
      class Themed extends nunjucks.Environment {
        getTemplate(name, ...rest) {
          asked.add(name);
          return super.getTemplate(name === "part" ? "dark/part" : name, ...rest);
        }
      }
      const env = new Themed(memory(files));
      return [waits ? await viaCallback((done) => env.render("page", done)) : env.render("page"), [...asked].sort()];
    });
    expect(outcome).toEqual(["dark1", ["base", "lib", "no", "page", "part"]]);
  });

  test("can wait for an async loader", () =>
    onBoth((nunjucks) => {
      const getSource = (name, done) => setTimeout(done, 0, null, memory(files).getSource(name));
      const env = new nunjucks.Environment({ async: true, getSource });
      const { getTemplate } = env;
      env.getTemplate = (name, ...rest) => getTemplate.call(env, name === "part" ? "dark/part" : name, ...rest);
      return viaCallback((done) => env.render("base", done));
    }));
});

test("getExported calls back at once where there is nothing to wait for", () =>
  onBoth((nunjucks) => {
    let exported;
    const env = new nunjucks.Environment(memory({ lib: "{% macro m(a) %}<{{ a }}>{% endmacro %}" }));
    env.getTemplate("lib").getExported((_error, found) => {
      exported = found;
    });
    return String(exported.m(1));
  }));

test("parser.parse finds the symbols and values of a template, with their places", () =>
  onBoth(({ parser, nodes }) => {
    const tree = parser.parse("a {{ site.data.title }}\n{% if page[key] %}{{ f(x.y) }}{% endif %}");
    const found = (kind) => tree.findAll(kind).map(({ value, lineno, colno }) => [value, lineno, colno]);
    return [found(nodes.Symbol), found(nodes.Value)];
  }));
