import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { TemplateNotFound, TemplateSyntaxError } from "../../src/index.js";
import burin from "../../src/nunjucks/index.js";
import { thrownBy } from "../support/render.js";
import { scratch, scratchProject } from "../support/scratch.js";
import { memory, onBoth, viaCallback } from "./support.js";

const slowly = (value, done) => setTimeout(done, 1, null, `[${value}]`);

describe("the functions of the module", () => {
  test("configure, render, renderString and compile, with and without callbacks", async () => {
    const folder = scratch({
      "a.njk": "{{ x }}|{% include './parts/b.njk' %}\n",
      "parts/b.njk": "{% include '../c' %}",
      c: "C",
    });
    const outputs = await onBoth(async (nunjucks) => {
      const env = nunjucks.configure(folder);
      return [
        nunjucks.render("a.njk", { x: "<" }),
        await viaCallback((done) => nunjucks.render("a.njk", { x: 1 }, done)),
        await viaCallback((done) => nunjucks.render("a.njk", done)),
        nunjucks.renderString("{% include 'c' %}{{ x }}", { x: 2 }),
        await viaCallback((done) => nunjucks.renderString("{{ x }}", { x: 3 }, done)),
        nunjucks.compile("{{ x }}").render({ x: "&" }),
        await viaCallback((done) => nunjucks.compile("{% include 'c' %}", env).render(done)),
        env.renderString("{% include './b.njk' %}", {}, { path: join(folder, "parts/x") }),
        nunjucks.configure({ autoescape: false }).renderString("{{ '<' }}", null),
        nunjucks.configure([join(folder, "parts"), folder]).render("c"),
      ];
    });
    expect(outputs[0]).toBe("&lt;|C\n");
  });

  test("a callback is called later, and once", () =>
    onBoth(async (nunjucks) => {
      const events = [];
      await viaCallback((done) => {
        new nunjucks.Environment([]).renderString("a", {}, (error, text) => done(error, events.push(text)));
        events.push("returned");
      });
      return events;
    }));

  test("require and import give the same", () => {
    const folder = scratchProject({
      "app.cjs": `const nunjucks = require("burin/nunjucks");
        import("burin/nunjucks").then((module) => console.log(
          nunjucks.renderString("{{ [1, 2] }}"), module.default.Environment === nunjucks.Environment));`,
    });
    expect(execFileSync(process.execPath, ["app.cjs"], { cwd: folder, encoding: "utf8" })).toBe("1,2 true\n");
  });

  test.each([
    [() => burin.precompile("views"), /precompile is not supported.*\nHint: .*burin compile/],
    [() => new burin.WebLoader("/views"), /WebLoader is not supported/],
    [() => burin.parser.Parser, /parser.Parser is not supported/],
    [() => burin.runtime.Frame, /runtime.Frame is not supported/],
    [() => burin.nodes.For, /nodes.For is not supported/],
    [() => new burin.Template({ type: "code", obj: {} }), /precompiled are not supported/],
  ])("what is missing says so: %s", (use, message) => {
    expect(use).toThrow(message);
  });
});

describe("an environment", () => {
  test("takes its options, and notices when they are changed", () =>
    onBoth((nunjucks) => {
      const tags = { variableStart: "<$", variableEnd: "$>", blockStart: "<%", blockEnd: "%>" };
      const env = new nunjucks.Environment([], { trimBlocks: true, lstripBlocks: true, tags, unknown: 1 });
      const before = env.renderString("  <% if 1 %>\n<$ '<' $>{{ x }}<% endif %>");
      env.opts.autoescape = false;
      return [before, env.renderString("<$ '<' $>"), env.opts.throwOnUndefined];
    }));

  test("gives a filter its keywords, this.ctx and this.env", () =>
    onBoth((nunjucks) => {
      const env = new nunjucks.Environment(memory({ part: "{{ 1 | peek }}" }));
      env.addFilter("args", (...args) => JSON.stringify(args));
      env.addFilter("peek", function () {
        return JSON.stringify([this.ctx, this.env === env, this.lookup("g"), this.env.getFilter("upper")("a")]);
      });
      env.addGlobal("g", 5).addGlobal("put", function (name, value) {
        this.ctx[name] = value;
        this.setVariable("also", value);
      });
      const source = `{{ 1 | args(2, a=3) | safe }} {% set top = 1 %}{% for i in [1] %}{{ 1 | peek | safe }}{% include "part" %}{% endfor %}
        {{ put("late", 7) }}{{ late }}{{ also }}{% macro m() %}{{ late }}{{ 1 | peek | safe }}{% endmacro %}{{ m() }}`;
      return env.renderString(source, { d: 1 });
    }));

  test("has getters for its filters, tests and globals", () =>
    onBoth((nunjucks) => {
      const env = new nunjucks.Environment([]).addTest("big", (value, than) => value > than).addGlobal("g", 1);
      return [
        env.getFilter("join")([1, 2], "-"),
        String(env.filters.safe("<")),
        env.getTest("odd")(3),
        env.getGlobal("range")(2),
        env.renderString("{{ 5 is big(3) }} {{ [1, 5] | select('big', 3) }}"),
        [() => env.getFilter("no"), () => env.getTest("no"), () => env.getGlobal("no")].map(
          (get) => thrownBy(get).message,
        ),
      ];
    }));

  test("sees filters and globals that are added or replaced after a template was compiled", () =>
    onBoth((nunjucks) => {
      const env = new nunjucks.Environment([]);
      const template = nunjucks.compile("{{ 'a' | upper }}{{ g }}{% if g %}{{ 1 | late }}{% endif %}", env, "t", true);
      const outputs = [template.render()];
      env
        .addGlobal("g", 1)
        .addFilter("late", () => "L")
        .addFilter("upper", () => "U");
      outputs.push(template.render());
      env.addGlobal("g", 2).addFilter("late", () => "M");
      env.globals.g = 3;
      return [...outputs, template.render()];
    }));

  test("hands safe strings both ways", () =>
    onBoth((nunjucks) => {
      const { SafeString, markSafe, copySafeness } = nunjucks.runtime;
      const env = new nunjucks.Environment([]).addFilter("isSafe", (value) => value instanceof SafeString);
      env.addFilter("twice", (value) => copySafeness(value, `${value}${value}`));
      const source =
        "{{ a }}{{ b }}{% macro m() %}<{% endmacro %}{{ m() | isSafe }}{{ '' | isSafe }}{{ a | twice }}{{ '<' | twice }}{{ a.val }}";
      return env.renderString(source, { a: new SafeString("<a>"), b: markSafe("<b>") });
    }));

  test("installs and removes the methods of Python", () =>
    onBoth((nunjucks) => {
      const env = new nunjucks.Environment([]);
      const uninstall = nunjucks.installJinjaCompat();
      const source =
        "{{ True }}{{ a.append(3) }}{{ a[1:] }}{% for k, v in d.items() %}{{ k }}{{ v }}{% endfor %}{{ d.get('z', 0) }}";
      const output = env.renderString(source, { a: [1, 2], d: { x: 1 } });
      uninstall();
      return [output, env.renderString("{{ True }}")];
    }));

  test("gives templates, which can be included, extended and asked for their exports", () =>
    onBoth(async (nunjucks) => {
      const env = new nunjucks.Environment(
        memory({
          base: "<{% block b %}{% endblock %}>",
          lib: "{% set v = 1 %}{% macro m(x) %}({{ x }}){% endmacro %}",
        }),
      );
      const base = env.getTemplate("base");
      const exported = await viaCallback((done) => env.getTemplate("lib", true).getExported(done));
      return [
        base === env.getTemplate("base"),
        (await viaCallback((done) => env.getTemplate("base", done))).render(),
        env.renderString("{% extends base %}{% block b %}{% include part %}{% endblock %}", {
          base,
          part: new nunjucks.Template("P", env),
        }),
        env.render(base),
        exported.v,
        String(exported.m("<")),
      ];
    }));
});

describe("async filters", () => {
  test.each([
    "{{ 1 | slow }}{{ 2 | slow | slow | upper }}",
    "{% asyncEach i in [1, 2] %}{{ i | slow }}{% endeach %}",
    "{% asyncAll i in [1, 2] %}{{ i | slow }}{% endall %}",
    "{% for i in [1, 2] %}{% if i > 1 %}{{ i | slow }}{% endif %}{% endfor %}",
    "{% set x = 1 | slow %}{{ x }}{% include 'part' %}",
    "{% extends 'base' %}{% block b %}{{ 1 | slow }}{{ super() }}{% endblock %}",
  ])("%s", (source) =>
    onBoth((nunjucks) => {
      const env = new nunjucks.Environment(
        memory({ part: "{{ 3 | slow }}", base: "<{% block b %}{{ 4 | slow }}{% endblock %}>" }),
      );
      return viaCallback((done) => env.addFilter("slow", slowly, true).renderString(source, {}, done));
    }),
  );

  test("work in macros and captures too, where Nunjucks loses the output", async () => {
    const env = new burin.Environment([]).addFilter("slow", slowly, true);
    const source = "{% macro m() %}{{ 1 | slow }}!{% endmacro %}{{ m() }}{% set x %}{{ 2 | slow }}{% endset %}{{ x }}";
    expect(await viaCallback((done) => env.renderString(source, {}, done))).toBe("[1]![2]");
  });

  test("one that calls back at once works without a callback", () =>
    onBoth((nunjucks) =>
      new nunjucks.Environment([])
        .addFilter("f", (value, done) => done(null, value + 1), true)
        .renderString("{{ 1 | f }}"),
    ));

  test("an error is passed on with its position, and a sync render says that it cannot wait", async () => {
    const cause = new Error("no luck");
    const env = new burin.Environment([])
      .addFilter("bad", (_, done) => setTimeout(done, 1, cause), true)
      .addFilter("slow", slowly, true);
    await expect(viaCallback((done) => env.renderString("\n{{ 1 | bad }}", {}, done))).rejects.toMatchObject({
      cause,
      lineno: 2,
    });
    expect(() => env.renderString("{{ 1 | slow }}")).toThrow(/promise reached a synchronous render.*callback/s);
  });
});

describe("loaders", () => {
  const files = { "dir/a": "A{% include './b' %}", "dir/b": "B", "./b": "as written" };
  const relative = {
    isRelative: (name) => name.startsWith("./"),
    resolve: (from, to) => from.replace(/[^/]*$/, to.slice(2)),
  };

  test("as plain objects, classes and extended classes", () =>
    onBoth((nunjucks) => {
      class Modern extends nunjucks.Loader {
        getSource = memory(files).getSource;
        resolve = relative.resolve;
      }
      const Extended = nunjucks.Loader.extend({
        init(own) {
          this.own = memory(own);
        },
        getSource(name) {
          return this.own.getSource(name);
        },
        ...relative,
      });
      const inherited = Object.assign(Object.create(nunjucks.Loader.prototype), memory(files), relative);
      const loaders = [
        memory(files),
        { ...memory(files), ...relative },
        new Modern(),
        new Extended(files),
        inherited,
        [memory({}), memory(files)],
      ];
      return loaders.map((loader) => new nunjucks.Environment(loader).render("dir/a"));
    }));

  test("async, also for includes, imports and parents", () =>
    onBoth(async (nunjucks) => {
      const { getSource } = memory({
        page: "{% extends 'base' %}{% block b %}{% from 'lib' import m %}{{ m() }}{% include 'no' ignore missing %}{% endblock %}",
        base: "<{% block b %}{% endblock %}>",
        lib: "{% macro m() %}M{% endmacro %}",
      });
      const env = new nunjucks.Environment({
        async: true,
        getSource: (name, done) => setTimeout(done, 1, null, getSource(name)),
      });
      const missing = await viaCallback((done) => env.render("no", done)).catch((error) => error.message);
      return [await viaCallback((done) => env.render("page", done)), missing];
    }));

  test("are asked again after an update, after invalidateCache, and under noCache", () =>
    onBoth((nunjucks) => {
      let version = 0;
      const loader = Object.assign(new nunjucks.Loader(), {
        getSource: (path) => ({ src: `${++version}`, path, noCache: path === "fresh" }),
      });
      const env = new nunjucks.Environment(loader);
      const seen = [env.render("a"), env.render("a")];
      env.on("update", (name) => seen.push(name));
      loader.emit("update", "a");
      seen.push(env.render("a"));
      env.invalidateCache();
      return [...seen, env.render("a"), env.render("fresh"), env.render("fresh")];
    }));

  test.each([
    [{}, "old"],
    [{ noCache: true }, "newer"],
    [{ watch: true }, "newer"],
  ])("files under %j", (options, output) => {
    const folder = scratch({ a: "old" });
    const env = burin.configure(folder, options);
    const loads = [];
    env.on("load", (name) => loads.push(name));
    expect([env.render("a"), loads]).toEqual(["old", ["a"]]);
    writeFileSync(join(folder, "a"), "newer");
    expect(env.render("a")).toBe(output);
  });

  test("no name leads out of the folder, even to one whose name starts alike", () => {
    const folder = scratch({ "views/a": "{% include name %}", "views-private/key": "K", key: "K" });
    const env = burin.configure(join(folder, "views"));
    for (const name of ["../key", "../views-private/key", join(folder, "key"), "a/../../key", "a\0"])
      expect(() => env.render("a", { name })).toThrow(TemplateNotFound);
  });

  test("NodeResolveLoader finds the templates of installed packages", () =>
    onBoth((nunjucks) =>
      new nunjucks.Environment(new nunjucks.NodeResolveLoader()).renderString(
        '{% import "govuk-frontend/dist/govuk/macros/attributes.njk" as m %}{{ m.govukAttributes({ a: 1 }) }}',
      ),
    ));
});

describe("errors are Burin's, with the words that apps look for", () => {
  const env = new burin.Environment(memory({ page: "a\n{% include 'part' %}", part: "\n\n  {{ user.greet() }}" }), {
    throwOnUndefined: true,
  });

  test("a fault in an include has its file, line, frame and trace", () => {
    const error = thrownBy(() => env.render("page", { user: {} }));
    expect(error).toMatchObject({
      templateName: "part",
      lineno: 3,
      colno: 6,
      trace: [{ templateName: "page", line: 2 }],
    });
    expect(error.message).toMatch(/Unable to call `user.greet`.*> 3 \|/s);
  });

  test.each([
    ["{{ titel }}", /attempted to output null or undefined value: titel.*Did you mean "title"/s],
    ["{{ 1 | uper }}", /filter not found: uper.*Did you mean "upper"/s],
    ["{{ greet() }}", /Unable to call `greet`, which is undefined or falsey/],
    ["{{ title() }}", /Unable to call `title`, which is not a function/],
    ["{% include 5 %}", /template names must be a string/],
    ["{% import 'x' as y %}", /template not found: x/],
    ["{{ 1 in 2 }}", /Cannot use "in" operator/],
  ])("%s", (source, message) => {
    expect(() => env.renderString(source, { title: "t" })).toThrow(message);
  });

  test("a missing page, and a syntax error under eagerCompile", () => {
    expect(thrownBy(() => env.render("no")).message).toBe("template not found: no");
    expect(() => burin.compile("{% if %}", env, "t", true)).toThrow(TemplateSyntaxError);
  });
});

describe("lib.TemplateError", () => {
  test("takes a message or an error, and a position", () =>
    onBoth(({ lib }) => {
      const cause = new Error("b");
      return [new lib.TemplateError("a", 1, 2), new lib.TemplateError(cause, 3, 4), new lib.TemplateError("c")].map(
        (error) => [error.message, error.lineno, error.colno, error.cause === cause, error instanceof Error],
      );
    }));

  test("has the errors of templates as its instances, and a subclass does not", () => {
    class Own extends burin.lib.TemplateError {}
    const errors = [thrownBy(() => burin.renderString("{% if %}")), new Own("a"), new Error("a")];
    expect(errors.map((error) => error instanceof burin.lib.TemplateError)).toEqual([true, true, false]);
    expect(errors.map((error) => error instanceof Own)).toEqual([false, true, false]);
  });

  test("gets its place in the template when a filter throws it", () => {
    const env = new burin.Environment([]).addFilter("f", () => {
      throw new burin.lib.TemplateError("no luck");
    });
    expect(thrownBy(() => env.renderString("\n{{ 1 | f }}"))).toMatchObject({ reason: "no luck", lineno: 2 });
  });
});

test("the hint for a missing filter names no extension of Jinja", () => {
  const env = new burin.Environment([]).addFilter("dates", String);
  expect(thrownBy(() => env.renderString("{{ 1 | date }}")).hint).toBe('Did you mean "dates"?');
});
