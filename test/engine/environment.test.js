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

  test("generated code", () => {
    const source =
      "<ul>{% for row in rows if row.on %}<li>{{ loop.index }} {{ row.title|upper }}{{ '&' }}</li>{% endfor %}</ul>";
    expect(
      env.generatedCode(source, { name: "list.html" }),
    ).toBe(`"use strict";const{FlatLoop,toHtml,Literal,upperInPlace,getAttribute,getField,truthy,Iteration,defined,setAside,failure,resolve}=runtime;const origin=link.origin,mark=link.outputMark(),declared=["loop","row"];
const k2=new FlatLoop/*v1*/;
const k7=new Literal("");
const k9=link.filter("upper",0,void 0);
const k10=new Literal(" ");
const k11=new Literal("&amp;");
const k16=new Literal("</li><li>");
const k17=new Literal("<ul><li>");
const k18=new Literal("</li></ul>");
const k19=new Literal("<ul></ul>");
return{root:(function(c,via){var p=0,t,u,v0,v1,v3,v4,v5,v6,v8,v12,v13,v14,v15,o="",a="";try{for(u=c.scope;u!==void 0&&(v0===void 0);u=u.parent){t=u.plain;if(v0===void 0)v0=t["rows"];}if(v0===void 0)v0=resolve(c,"rows",declared,true);
v1=k2.open(a,o);v15=false;v6=v0;v3=Array.isArray(v6)?null:(p=18,new Iteration(v6));for(v12=0,v5=-1;v3===null?v12<v6.length:(p=18,v3.next());v12++){if(o.length>mark){a=setAside(a,o);o=""}v13=(v3!==null?v3.current():(t=v6[v12])!==void 0?t:defined(t));v14=v13;if(!((t=(p=26,(t=v14?.["on"])!==void 0&&typeof t!="function"?t:getField(t,getAttribute,v14,"on","row.on")))===true||t!==false&&truthy(t,p=26)))continue;v5++;v4=v13;if(v15){v1===null?o+=k16.text:v1.text(k16);
}else{v15=true;v1===null?o+=k17.text:v1.text(k17);
}
t=(v5+1);p=42;v1===null?o=o+toHtml(t):v1.print(k7,t);
v8=(p=59,(t=v4?.["title"])!==void 0&&typeof t!="function"?t:getField(t,getAttribute,v4,"title","row.title"));if(v1===null||!v1.plain(k10,v8)){t=k9.call(c,(t=v8,p=69,t));p=59;v1===null?o=o+k10.text+toHtml(t):v1.print(k10,t);
}else{upperInPlace(v1);}v1===null?o+=k11.text:v1.text(k11);
}
if(v15){v1===null?o+=k18.text:v1.text(k18);
}else{v1===null?o+=k19.text:v1.text(k19);
}
if(v1!==null){o=k2.close(v1);a=v1.aside}if(a!==""||o.length>mark)o=setAside(a,o);return o}catch(e){throw failure(e,origin,p,via)}}),blocks:[]}`);
    expect(
      env.generatedCode("{{ user.email }}", { name: "a.txt", async: true }),
    ).toBe(`"use strict";const{isAwaitable,getAttribute,getField,withContents,str,failure,resolve}=runtime;const origin=link.origin,mark=link.outputMark(),declared=[];
return{root:(function*(c,via,o){var p=0,t,u,v0;try{for(u=c.scope;u!==void 0&&(v0===void 0);u=u.parent){t=u.plain;if(v0===void 0)v0=t["user"];}if(v0===void 0)v0=resolve(c,"user",declared,true);
o.write(str((isAwaitable(t=withContents((isAwaitable(t=(u=(isAwaitable(v0)?v0=yield(p=3,v0):v0),p=3,(t=u?.["email"])!==void 0&&typeof t!="function"?t:getField(t,getAttribute,u,"email","user.email")))?yield t:t)))?yield t:t),p=3));
if(o.due())yield;}catch(e){throw failure(e,origin,p,via)}}),blocks:[]}`);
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
