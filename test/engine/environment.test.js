import { parse } from "acorn";
import { describe, expect, test } from "vitest";
import { Environment, escape as escapeHtml, FunctionLoader, Markup, TemplateSyntaxError } from "../../src/index.js";
import { environment, render } from "../support/render.js";

describe("options", () => {
  test.each([
    [{ trimblocks: true }, 'no option "trimblocks". Did you mean "trimBlocks"?'],
    [{ trim_blocks: true }, 'Did you mean "trimBlocks"?'],
    [{ autoescape: "yes" }, '"autoescape" must be true, false or a function'],
    [{ undefined: "lenient" }, '"undefined" must be'],
    [{ loader: "templates" }, '"loader" must be a loader'],
    [{ limits: { step: 1 } }, 'no option "limits.step". Did you mean "steps"?'],
    [{ limits: { steps: "1" } }, '"limits.steps" must be a number'],
    [{ markdown: { plugins: [] } }, "plugins"],
    [{ extensions: [() => ({})] }, '"extensions" must be an array of extensions'],
    [{ blockStartString: "{{" }, "must differ"],
  ])("%j is refused", (options, message) => {
    expect(() => new Environment(options)).toThrow(message);
  });

  test("finalize sees each printed value, and what it hands back unchanged keeps its kind", () => {
    const finalize = (value) => (value === null ? "" : value);
    expect(render("a{{ none }}b{{ 4 / 2 }}{{ (1,) }}{{ '<' }}", {}, { finalize, autoescape: true })).toBe(
      "ab2.0(1,)&lt;",
    );
  });

  test("immutable refuses the methods that change a value", () => {
    const list = [1];
    expect(() => render("{{ list.append(2) }}", { list }, { immutable: true })).toThrow("append() is not allowed");
    expect(render("{{ list.append is defined }}[{{ {}.pop }}]", { list }, { immutable: true })).toBe("False[]");
    expect(() => render("{% set add = list.append %}{{ add(2) }}", { list }, { immutable: true })).toThrow(
      expect.objectContaining({ name: "SecurityError" }),
    );
    expect(
      render("{% set ns = namespace(a=list) %}{% set ns.a = ns.a + [2] %}{{ ns.a }}", { list }, { immutable: true }),
    ).toBe("[1, 2]");
    expect(list).toEqual([1]);
  });
});

describe("the deliberate differences from Jinja2", () => {
  test("a dict's key wins over its method unless it is called", () => {
    const source = "{{ order.items }} {{ order.items()|list }}";
    expect(render(source, { order: { items: [1] } })).toBe("[1] [('items', [1])]");
    expect(render(source, { order: new Map([["items", [1]]]) })).toBe("[1] [('items', [1])]");
    expect(render(`{% set order = {"items": [1]} %}${source}`)).toBe("[1] [('items', [1])]");
  });

  test("do, break and continue need no extension", () => {
    expect(
      render(
        "{% for i in range(5) %}{% do i %}{% if i == 1 %}{% continue %}{% elif i == 3 %}{% break %}{% endif %}{{ i }}{% endfor %}",
      ),
    ).toBe("02");
    expect(() => render("{% break %}")).toThrow(TemplateSyntaxError);
    expect(() => render("{% for i in [] %}{% macro m() %}{% break %}{% endmacro %}{% endfor %}")).toThrow(
      "outside a loop",
    );
  });

  test("leaving an autoescape block by break restores the mode", () => {
    const source =
      "{% for i in [1] %}{% autoescape false %}{% break %}{% endautoescape %}{% endfor %}{{ ['<'|safe, '<']|join }}";
    expect(render(source, {}, { autoescape: true })).toBe("<&lt;");
  });
});

describe("users' functions", () => {
  const argumentsOf = (source, options) => {
    let seen;
    const spy = (...args) => {
      seen = args;
    };
    new Environment().addFilter("spy", spy, options).addGlobal("spy", spy, options).renderString(source);
    return seen;
  };

  test("get ordinary values", () => {
    expect(
      argumentsOf(
        "{{ spy(4 / 2, (1, 2.0), {'a': [{'b': u}]}, {1: 2}, none, u, range(2), [1]|map('string'), 2 ** 70) }}",
      ),
    ).toEqual([2, [1, 2], { a: [{ b: undefined }] }, new Map([[1, 2]]), null, undefined, [0, 1], ["1"], 2n ** 70n]);
  });

  test("get their own data back uncopied", () => {
    const rows = [{ a: [1] }];
    expect(render("{{ same(rows) }}", { rows, same: (value) => value === rows })).toBe("True");
  });

  test("get keywords as one trailing object, or bound to their parameters", () => {
    expect(argumentsOf("{{ 1|spy(2, b=3) }}")).toEqual([1, 2, { b: 3 }]);
    expect(argumentsOf("{{ 1|spy(b=3) }}", { params: ["a", "b"] })).toEqual([1, undefined, 3]);
    expect(argumentsOf("{{ spy(*[1], **{'b': 3}) }}", { params: ["a", "b"] })).toEqual([1, 3]);
    expect(() => argumentsOf("{{ 1|spy(colour=3) }}", { params: ["color"] })).toThrow('Did you mean "color"?');
    expect(Object.keys(argumentsOf("{{ spy(__proto__={'x': 1}) }}")[0])).toEqual(["__proto__"]);
  });

  test("can read the context, local variables included", () => {
    const env = new Environment({ output: "text" }).addFilter(
      "peek",
      (context, name) => `${context.get(name)}:${context.autoescape}`,
      {
        context: true,
      },
    );
    expect(
      env.renderString(
        "{{ 'a'|peek }} {% for b in [2] %}{% autoescape true %}{{ 'b'|peek }}{% endautoescape %}{% endfor %}",
        { a: 1 },
      ),
    ).toBe("1:false 2:true");
  });

  test("can treat markup as a string, and return markup", () => {
    const env = new Environment({ autoescape: true });
    env
      .addFilter("shout", (text) => text.toUpperCase())
      .addFilter("bold", (text) => new Markup(`<b>${escapeHtml(text)}</b>`));
    expect(env.renderString("{{ '<i>'|safe|shout }} {{ '<'|bold|bold }}")).toBe("&lt;I&gt; <b><b>&lt;</b></b>");
  });

  test("can be called with a block", () => {
    expect(
      render("{% call(n) twice() %}[{{ n }}]{% endcall %}", { twice: ({ caller }) => caller(1) + caller(2) }),
    ).toBe("[1][2]");
  });

  test("replace a built-in in templates that are compiled already", () => {
    const env = environment({ a: "{{ 'x'|upper }} {{ 1 is odd }}" });
    const template = env.getTemplate("a");
    expect(template.render()).toBe("X True");
    env.addFilter("upper", () => "mine").addTest("odd", () => false);
    expect(template.render()).toBe("mine False");
  });
});

describe("the cache", () => {
  const counting = (options) => {
    const loads = [];
    const loader = new FunctionLoader((name) => {
      loads.push(name);
      return name;
    });
    return [new Environment({ loader, ...options }), loads];
  };

  test("keeps the templates that were used last", () => {
    const [env, loads] = counting({ cacheSize: 2 });
    for (const name of "abacab") env.render(name);
    expect(loads.join("")).toBe("abcb");
    expect(env.getTemplate("a")).toBe(env.getTemplate("a"));
  });

  test.each([
    ["a thousand small templates", 1000, 10, 1000],
    ["400 large ones", 400, 20_000, 400],
    ["no more large ones", 401, 20_000, 802],
  ])("by default keeps %s", (_, count, size, expected) => {
    let loads = 0;
    const loader = new FunctionLoader(() => {
      loads++;
      return "x".repeat(size);
    });
    const env = new Environment({ loader });
    for (const _ of [1, 2])
      env.renderString("{% for i in range(count) %}{% include i|string %}{% endfor %}", { count });
    expect(loads).toBe(expected);
  });

  test("is off at size 0, though one render asks for a name once", () => {
    const [env, loads] = counting({ cacheSize: 0 });
    for (const _ of [1, 2]) env.renderString("{% for i in range(3) %}{% include 'a' %}{% endfor %}");
    expect(loads).toEqual(["a", "a"]);
  });

  test("reloads a changed template, through imports of imports too", () => {
    const templates = {
      page: "{% import 'a' as a %}{{ a.m() }}",
      a: "{% import 'b' as b %}{% macro m() %}{{ b.v }}{% endmacro %}",
      b: "{% set v = 1 %}",
    };
    const [env, fixed] = [environment(templates), environment(templates, { autoReload: false })];
    expect([env.render("page"), fixed.render("page")]).toEqual(["1", "1"]);
    templates.b = "{% set v = 2 %}";
    expect([env.render("page"), fixed.render("page")]).toEqual(["2", "1"]);
    fixed.clearCache("b");
    expect(fixed.render("page")).toBe("2");
  });

  test("runs an imported template once a render", () => {
    let runs = 0;
    const env = environment({ page: "{% import 'lib' as a %}{% import 'lib' as b %}", lib: "{{ count() }}" }).addGlobal(
      "count",
      () => runs++,
    );
    env.render("page");
    env.render("page");
    expect(runs).toBe(2);
  });
});

describe("parts of a template", () => {
  const env = environment(
    {
      "base.html":
        "{% import 'ui.html' as ui %}{{ needed.by.layout }}{% for n in nav %}{% endfor %}{% block row %}base{% endblock %}{% block foot %}{{ ui.b(title) }}{% endblock %}",
      "page.html":
        "{% extends 'base.html' %}{% if true %}{% set title = '<T>' %}{% endif %}{% block row %}{{ x }} {{ super() }}{% endblock %}",
      "ui.html":
        "{% set version = 2.0 %}{% set _hidden = 1 %}{% macro b(text, tag='b') %}<{{ tag }}>{{ text }}{{ extra|default('') }}</{{ tag }}>{% endmacro %}",
    },
    { undefined: "strict" },
  );

  test("renderBlock applies inheritance and set-up, and runs nothing else", async () => {
    const page = env.getTemplate("page.html");
    expect(page.renderBlock("row", { x: 1 })).toBe("1 base");
    expect(env.renderBlock("page.html", "foot")).toBe("<b>&lt;T&gt;</b>");
    expect(await page.renderBlockAsync("row", { x: Promise.resolve(2) })).toBe("2 base");
    expect(() => page.renderBlock("rwo")).toThrow('page.html has no block "rwo"\nHint: Did you mean "row"?');
  });

  test("macros can be called from JavaScript", async () => {
    const ui = env.getTemplate("ui.html");
    expect(Object.keys(ui.module)).toEqual(["version", "b"]);
    expect(ui.module.version).toBe(2);
    expect(ui.module.b("<", undefined)).toBeInstanceOf(Markup);
    expect(String(ui.module.b("<", undefined))).toBe("<b>&lt;</b>");
    expect(String(ui.module.b.withKeywords({ tag: "i" }, "x"))).toBe("<i>x</i>");
    expect(String(ui.makeModule({ extra: "!" }).b("x"))).toBe("<b>x!</b>");
    expect(String(await (await ui.makeModuleAsync({ extra: Promise.resolve("?") })).b("x"))).toBe("<b>x?</b>");
    expect(() => ui.module.b()).toThrow("ui.html:1:");
  });

  test("a Template can be included and extended", () => {
    const parent = env.fromString("[{% block a %}{% endblock %}]");
    expect(env.renderString("{% include t %}{% extends t %}{% block a %}x{% endblock %}", { t: parent })).toBe("[][x]");
  });
});

describe("introspection", () => {
  const env = environment({
    a: "{% if x %}{{ 1|uper }}{% endif %}{{ 1 is nope }}{% include 'b' %}",
    broken: "{% if %}",
  });

  test("undeclared variables", () => {
    const source =
      "{% set a = b %}{{ a }}{% for c in range(d) %}{{ c }}{{ e|mine }}{{ loop.index }}{% endfor %}{% macro m(f) %}{{ f }}{{ g }}{% endmacro %}";
    expect(env.findUndeclaredVariables(source)).toEqual(["b", "d", "e", "g"]);
  });

  test("referenced templates", () => {
    const source =
      "{% extends 'p' %}\n{% include ['a', 'b'] ignore missing %}{% from name import m %}{{ markdown('x.md', jinja=false) }}";
    expect(env.findReferencedTemplates(source)).toMatchObject([
      { kind: "extends", names: ["p"], line: 1, column: 12 },
      { kind: "include", names: ["a", "b"], optional: true, line: 2 },
      { kind: "import", names: [] },
      { kind: "markdown", names: ["x.md"], jinja: false },
    ]);
  });

  test("check reports every unknown function", () => {
    expect(env.check("a").errors.map(({ reason }) => reason)).toEqual([
      'There is no filter named "uper"',
      'There is no test named "nope"',
    ]);
    expect(env.check("broken").errors[0].name).toBe("TemplateSyntaxError");
  });

  test("the tree is plain data", () => {
    const tree = env.parse("a{{ b }}");
    expect(JSON.parse(JSON.stringify(tree)).body).toMatchObject([
      { type: "Text", text: "a" },
      { type: "Output", value: { type: "Name", name: "b", start: 4 } },
    ]);
  });

  test("generated code is JavaScript that holds the template's text and names", () => {
    for (const async of [false, true]) {
      const code = env.generatedCode("<p>{{ user.email }}", { async });
      expect(() => parse(code, { ecmaVersion: "latest", allowReturnOutsideFunction: true })).not.toThrow();
      expect([code.includes("<p>"), code.includes('"email"'), code.includes("yield")]).toEqual([true, true, async]);
    }
  });
});

test("habits from Nunjucks' API are errors that say what to do", () => {
  expect(() => new Environment(new FunctionLoader(() => ""))).toThrow("{ loader }");
  expect(() => new Environment().renderString("", {}, () => {})).toThrow("renderAsync");
});

test("a syntax error in Markdown points to raw", () => {
  const env = environment({ "a.md": "```\n<a style={{color: 1}}>\n```" });
  expect(() => env.renderString("{{ markdown('a.md') }}")).toThrow("jinja=false");
});
