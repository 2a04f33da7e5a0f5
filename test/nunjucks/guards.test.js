import { describe, expect, test } from "vitest";
import { bundle } from "../../bench/size.mjs";
import { LimitError, SecurityError } from "../../src/index.js";
import nunjucks from "../../src/nunjucks/index.js";
import { capped } from "../support/capped.js";
import { memory } from "./support.js";

class Account {
  name = "A";
  greet() {
    return `Hi ${this.name}`;
  }
}

describe.each(["compile", "interpret"])("in the mode %s", (mode) => {
  const envWith = (options, files = {}) => new nunjucks.Environment(memory(files), { mode, ...options });
  const data = () => ({
    fn: (hidden) => `secret${hidden}`,
    account: new Account(),
    date: new Date(0),
    map: new Map(),
    Object,
  });
  const VALUES = [
    "''",
    "1",
    "true",
    "[]",
    "{}",
    "r/a/",
    "range",
    "fn",
    "account",
    "account.greet",
    "date",
    "map",
    "map.keys()",
    "Object",
    "cycler(1)",
    "m",
    "m()",
    "''.trim",
    "lib",
    "loop",
  ];
  const within = (expression) =>
    envWith({}, { lib: "" }).renderString(
      `{% macro m() %}{% endmacro %}{% import "lib" as lib %}{% for _ in [1] %}{{ ${expression} }}{% endfor %}`,
      data(),
    );

  test.each(VALUES)("%s leads to no constructor or prototype", (value) => {
    for (const name of [
      "constructor",
      "__proto__",
      "prototype",
      "__lookupGetter__",
      "__defineGetter__",
      "call",
      "apply",
      "bind",
      "getPrototypeOf",
    ]) {
      const ways = [
        `(${value}).${name}`,
        `(${value})["${name}"]`,
        `(${value})[["${name}"]]`,
        `(${value})["${name}" | safe]`,
      ];
      expect(within(`[${ways.map((way) => `${way} is defined`)}]`), name).toBe("false,false,false,false");
      expect(within(`[${value}] | join("", "${name}") ~ [${value}] | selectattr("${name}") | length`), name).toBe("0");
    }
  });

  test("what a user's class defines can be used", () => {
    expect(within("account.greet() ~ Object.keys(account) ~ date.getUTCFullYear()")).toBe("Hi Aname1970");
    expect(within("constructor ~ toString ~ __proto__")).toBe("undefined".repeat(3));
  });

  test.each([
    "fn",
    "fn ~ ''",
    "[fn]",
    "[[fn]] | join",
    "fn | string",
    "''.concat(fn)",
    "'a'.replace('a', [fn])",
    "fn | urlencode",
    "[fn, fn].sort()",
    "'a' | replace('a', fn)",
    "fn | safe",
    "'a'.padEnd(99, fn)",
    "[fn] | groupby | dump",
    "1 | round(fn) ~ fn | e",
  ])("%s shows no source", (expression) => expect(within(expression)).not.toContain("secret"));

  test("__proto__ is a key like any other", () => {
    expect(within("{ __proto__: { a: 1 } }.a ~ ([{ k: '__proto__' }] | groupby('k') | length)")).toBe("undefined1");
    expect({}.a).toBeUndefined();
  });

  test.each(["list.push(1)", "list.sort()", "list.splice(0, 1)", "date.setTime(5)", "map.clear()"])(
    "immutable refuses %s",
    (call) => {
      expect(() => envWith({ immutable: true }).renderString(`{{ ${call} }}`, { ...data(), list: [2, 1] })).toThrow(
        SecurityError,
      );
    },
  );

  test.each([
    ["{% for a in range(999) %}{% for b in range(999) %}{% endfor %}{% endfor %}", { steps: 1e5 }],
    ["{% set a = [1] %}{% for x in a %}{{ a.push(1) and '' }}{% endfor %}", { milliseconds: 50 }],
    ["{{ r/(a+)+$/.test('a'.repeat(40) + '!') }}", { steps: 1e7 }],
    ["{{ ('a'.repeat(40) + '!').match('(a+)+$') }}", { steps: 1e7 }],
    ["{{ ('a'.repeat(40) + '!') | replace(r/(a|a)*$/, '') }}", { steps: 1e7 }],
    ["{{ ('a'.repeat(40) + '!').split(r/(a+)+$/) }}", { milliseconds: 500, steps: 1e7 }],
    ["{% macro m() %}{{ m() }}{% endmacro %}{{ m() }}", {}],
    ["{% macro m() %}{{ [1].map(m) }}{% endmacro %}{{ m() }}", {}],
    ["{% for a in range(99) %}0123456789{% endfor %}", { outputSize: 500 }],
  ])("%s stops under %j", (source, limits) => {
    expect(() => envWith({ limits }).renderString(source)).toThrow(LimitError);
  });

  test("an ordinary pattern fits in a modest limit", () => {
    expect(
      envWith({ limits: { steps: 1e4 } }).renderString(String.raw`{{ "a1 b22" | replace(r/([a-z])\d+/g, "$1") }}`),
    ).toBe("a b");
  });

  test("Markdown comes along, and data in it stays text", () => {
    const env = envWith(
      {},
      { "dir/page": "{% for n in [1] %}{{ markdown('a.md') }}{% endfor %}", "dir/a.md": "*{{ n }}* `{{ v }}`" },
    );
    const v = '<b>"\\';
    expect(env.render("dir/page", { v })).toMatch(
      /^<p><em>1<\/em> <code>(&lt;|&#x3C;)b(&gt;|>)("|&#34;|&quot;)\\<\/code><\/p>\n$/,
    );
    expect(env.renderString("{% markdown %}\n  # {{ v }}\n{% endmarkdown %}", { v: "<b>" })).toMatch(
      /^<h1>(&lt;|&#x3C;)b/,
    );
    expect(env.renderString("{{ v | markdown(inline=true) }} {{ markdown is defined }}", { v: "*a* <b>" })).toMatch(
      /^<em>a<\/em> (&lt;|&#x3C;)b.* false$/,
    );
  });

  test("a user's own markdown filter wins", () => {
    const env = envWith().addFilter("markdown", (text) => `own ${text}`);
    expect(env.renderString("{{ 1 | markdown }} {% filter markdown %}<{% endfilter %}")).toBe("own 1 own &lt;");
  });
});

/** `big` is a list that holds another twice, 40 deep. `long` is a string of a million characters. */
const HUGE = [
  ..."big|big ~ ''|big + 1|big == 'a'|big < 1|-big|big in 'a'|{}[big]|big.flat(99)|big.toString()|big.sort()|big.slice(big)".split(
    "|",
  ),
  ..."''.concat(big)|'a'.indexOf(big)|(1).toFixed(big)|(1).toLocaleString(big)|(1).toLocaleString('en', { style: big })".split(
    "|",
  ),
  ..."long.repeat(999)|long.padEnd(9999999999)|long.replaceAll('a', long)|long.replace(r/a/g, '$`')|range(9999999999)".split(
    "|",
  ),
  ...["dump", "dump(9)", "join", "string", "e", "int", "sum", "sort", "urlencode", "center(99)", "groupby"].map(
    (filter) => `big | ${filter}`,
  ),
  ...["replace('a', long)", "replace('', long)", "center(9999999999)", "indent(9999999999)", "list | join(long)"].map(
    (filter) => `long | ${filter}`,
  ),
  "[1] | batch(9999999999, 1)",
  "[1] | slice(9999999999)",
  "{ length: 9999999999 } | reverse",
  "long.replaceAll('a', '\n') | indent(999)",
];

test("no value outgrows valueSize, however it is made", async () => {
  const outcomes = await capped((_, expressions) => {
    const { Environment } = process.getBuiltinModule("node:module").createRequire(`${process.cwd()}/`)(
      "./dist/nunjucks.js",
    );
    const env = new Environment([], { limits: { valueSize: 4e5 } });
    const setup =
      "{% set big = [1] %}{% for _ in range(40) %}{% set big = [big, big] %}{% endfor %}{% set long = 'a'.repeat(100000) %}";
    return expressions.map((expression) => {
      try {
        return `${expression}: ${env.renderString(`${setup}{{ ${expression} }}`).length}`;
      } catch (error) {
        return / the limit of /.test(error.reason) ? null : `${expression}: ${error.reason}`;
      }
    });
  }, HUGE);
  expect(outcomes.filter(Boolean)).toEqual([]);
});

test("a bundle for Jinja holds nothing of Nunjucks", async () => {
  expect(await bundle('export * from "burin/nunjucks";')).toContain("%templateFrame");
  for (const entry of ["burin", "burin/runtime"])
    expect(await bundle(`export * from "${entry}";`)).not.toContain("%templateFrame");
});
