import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { extras, fragmentCache, i18n, precompile } from "../../dist/index.js";
import { Environment, LimitError, TemplateNotFound, TemplateSyntaxError, UndefinedError } from "../../dist/runtime.js";
import { chunksOf, thrownBy } from "../support/render.js";
import { PROJECT, scratchProject } from "../support/scratch.js";
import { compiler, load, precompiled } from "./support.js";

/** Expects the same output as from the full engine, in every mode, and gives it. */
async function sameOutput(files, name, data, options) {
  const env = await precompiled(files, { compile: options, names: [name], run: options });
  const output = compiler(files, options).render(name, data);
  expect(env.render(name, data)).toBe(output);
  expect(await env.renderAsync(name, data)).toBe(output);
  expect((await chunksOf(env.stream(name, data))).join("")).toBe(output);
  return output;
}

function warningsFor(files, names) {
  const warnings = [];
  precompile(compiler(files), { names, onWarning: (message) => warnings.push(message) });
  return warnings;
}

describe("what goes into a module", () => {
  const others = { "a.html": "A", "b.txt": "{{ b }}", "passwords.txt": "{#x{{", "c.css": "C", "d.md": "D" };
  const listed = async (main) => (await precompiled({ ...others, main }, { names: ["main"] })).listTemplates();

  test("by default, the files with a template's ending", async () => {
    expect((await precompiled(others)).listTemplates()).toEqual(["a.html", "b.txt"]);
  });

  test.each([
    ["{% include './c.css' %}", ["c.css"]],
    ["{% include 'a.html' if x else 'c.css' %}", ["a.html", "c.css"]],
    ["{% extends layout %}", ["a.html", "b.txt"]],
    ["{% include [choice, 'c.css'] %}", ["a.html", "b.txt", "c.css"]],
    ["{{ markdown(path) }}", ["d.md"]],
  ])("%s brings %j", async (main, names) => {
    expect(await listed(main)).toEqual([...names, "main"]);
  });

  test("a missing file, a forbidden path and an unknown filter are warnings", () => {
    const main =
      "{% include 'x' %}{% include 'y' ignore missing %}\n{{ markdown('z.md') }}{{ markdown('/etc.md') }}{{ 1|odd }}";
    expect(warningsFor({ main }, ["main"])).toEqual([
      'main:1: "x" was not found',
      'main:2: "z.md" was not found',
      'main:2: The Markdown path "/etc.md" is absolute',
      'The filter "odd" is not known, so add it at run time',
    ]);
  });

  test("a syntax error names its file and place, also in a Markdown file", () => {
    const files = {
      "a.html": "{% include 'b.html' %}",
      "b.html": "\n {% if %}",
      "c.html": "{{ markdown('d.md') }}",
      "d.md": "{{",
    };
    expect(thrownBy(() => precompile(compiler(files), { names: ["a.html"] }))).toMatchObject({
      templateName: "b.html",
      line: 2,
    });
    expect(thrownBy(() => precompile(compiler(files), { names: ["c.html"] }))).toMatchObject({
      templateName: "d.md",
      line: 1,
    });
  });

  test("bad arguments are refused", () => {
    expect(() => precompile({})).toThrow("takes an Environment");
    expect(() => precompile(compiler({}), { name: [] })).toThrow('Did you mean "names"?');
    expect(() => precompile(compiler({}), { names: ["a"] })).toThrow(TemplateNotFound);
    expect(() => precompile(compiler({ "a.html": "{{ 1|odd }}" }), { strict: true })).toThrow(TemplateSyntaxError);
  });

  test("any name or text stays text, and the module can stand in a script element", async () => {
    const name = "</script>`${\u2028\nexport default __proto__";
    const files = { [name]: "</script><!-- \u2028`$ {a}`\\ {{ '</SCRIPT>' }}" };
    expect(precompile(compiler(files), { names: [name] })).not.toMatch(/<\/script|<!--/i);
    await sameOutput(files, name);
  });
});

describe("at run time", () => {
  test("an error has the position, frame and trace that the full engine gives", async () => {
    const files = {
      "page.html": "{% extends 'base.html' %}{% block b %}\n{% include 'part.html' %}{% endblock %}",
      "base.html": "\n\n{% block b %}{% endblock %}",
      "part.html": "{% macro m() %}\n\n  é {{ 1 + user.age }}{% endmacro %}{{ m() }}",
    };
    const env = await precompiled(files);
    const { message, trace } = thrownBy(() => compiler(files).render("page.html", { user: {} }));
    const errors = [
      thrownBy(() => env.render("page.html", { user: {} })),
      await env.renderAsync("page.html", { user: {} }).catch((e) => e),
    ];
    for (const error of errors) {
      expect(error).toBeInstanceOf(UndefinedError);
      expect(error).toMatchObject({ templateName: "part.html", line: 3, column: 12, message, trace });
    }
  });

  test("filters, tests and globals can be added, and may read local variables", async () => {
    const env = await precompiled({
      "a.txt": "{% for n in [2] %}{{ 3|times(extra=1) }} {{ n is big }} {{ local() }}{% endfor %}",
    });
    expect(() => env.render("a.txt")).toThrow(/a\.txt.*"times"/s);
    env.addFilter("times", (context, value, extra) => value * context.get("n") + extra, {
      context: true,
      params: ["extra"],
    });
    env.addTest("big", (value) => value > 1);
    env.addGlobal("local", (context) => context.get("n"), { context: true });
    expect(env.render("a.txt")).toBe("7 True 2");
  });

  test("a built-in filter does not stand in for a replacement that was forgotten", async () => {
    const full = compiler({ "a.txt": "{{ 'a'|upper }}" }).addFilter("upper", () => "mine");
    const env = new Environment({ templates: await load(precompile(full)) });
    expect(() => env.render("a.txt")).toThrow('"upper"');
  });

  test.each([
    "'abcdef'|truncatechars(3)",
    "[1, 2]|pluralize",
    "'<b>A&amp;b</b>'|safe|slugify",
    "none|yesno",
    "x|date",
    "_('%(n)s!', n=1)",
  ])("an extension has the built-in filters that it needs for %s", async (expression) => {
    const extensions = [extras(), i18n({ newstyle: true }), fragmentCache()];
    const output = await sameOutput(
      { a: `{% cache "k" %}[{{ ${expression} }}]{% endcache %}` },
      "a",
      {},
      { extensions },
    );
    expect(output).toMatch(/^\[.*\]$/);
  });

  test("blocks, macros and promises", async () => {
    const env = await precompiled({
      "a.html": "{% macro m(x) %}<{{ x }}>{% endmacro %}{% block b %}{{ x }}{% endblock %}!",
    });
    expect(env.renderBlock("a.html", "b", { x: "<" })).toBe("&lt;");
    expect(String(env.getTemplate("./a.html").module.m("&"))).toBe("<&amp;>");
    expect(await env.renderAsync("a.html", { x: Promise.resolve(1) })).toBe("1!");
    expect(() => env.render("b.html")).toThrow('Did you mean "a.html"?');
  });

  test("the compiling environment's options are defaults, which a missing value does not undo", async () => {
    const files = { "a.txt": "{{ x }}", "b.txt": "{% for i in range(9999) %}{% endfor %}" };
    const templates = await load(precompile(compiler(files, { undefined: "strict", limits: { steps: 999 } })));
    const kept = new Environment({ templates, undefined: undefined, limits: { steps: undefined, depth: 9 } });
    expect(() => kept.render("a.txt")).toThrow(UndefinedError);
    expect(() => kept.render("b.txt")).toThrow(LimitError);
    const changed = new Environment({ templates, undefined: "debug", limits: { steps: 1e6 } });
    expect(changed.render("a.txt") + changed.render("b.txt")).toBe("{{ x }}");
  });

  test("what the code cannot honour is refused", async () => {
    const templates = await load(precompile(compiler({})));
    expect(() => new Environment({ templates, limits: { steps: 1 } })).toThrow("precompile with one of those limits");
    expect(() => new Environment({ templates, finalize: String })).toThrow('"finalize" must be given both');
    expect(() => new Environment({ templates, trimBlocks: true })).toThrow('no option "trimBlocks"');
    expect(() => new Environment({ templates: { default: templates } })).toThrow("the default export");
    expect(() => new Environment({ templates: { ...templates, format: 3 } })).toThrow("needs a newer Burin");
  });
});

describe("Markdown", () => {
  const data = { text: "*[a](javascript:b)* <i>", path: "note.md" };

  test.each([
    ["a file", "{{ markdown('note.md') }}"],
    ["a computed path", "{{ markdown(path) }}"],
    ["a file with another ending", "{% include 'plain.txt' %}{{ markdown('plain.txt') }}"],
    ["a file that is no template", "{{ markdown('braces.txt', jinja=false) }}"],
    ["the filter", "{{ text|markdown }}"],
    ["a partial in the tag", "{% markdown %}# A\n{% include 'outer.html' %}{% endmarkdown %}"],
    ["a partial in a file", "{{ markdown('with-partial.md') }}"],
    ["a path in a layout, beside the page", "{% include 'blog/post.html' %}"],
  ])("%s", async (_, source) => {
    const files = {
      "page.html": source,
      "note.md": "# {{ text }}",
      "plain.txt": "*a* {{ text }}",
      "braces.txt": "`{{`",
      "with-partial.md": "# A\n{% include 'outer.html' %}",
      "outer.html": "{% extends 'inner.html' %}",
      "inner.html": "{{ text }}",
      "layout.html": "{{ markdown('body.md') }}",
      "blog/post.html": "{% extends 'layout.html' %}",
      "blog/body.md": "*post*",
    };
    expect(await sameOutput(files, "page.html", data)).toMatch(/<(h1|p)>/);
  });

  test("with a computed path, a file that is not valid Jinja is kept as text", async () => {
    const files = { "a.html": "{{ markdown(path, jinja=on) }}", "b.md": "`{{`" };
    expect(warningsFor(files)).toEqual([expect.stringMatching(/^b\.md:1: can be used only with jinja=false/)]);
    const env = await precompiled(files);
    expect(env.render("a.html", { path: "b.md", on: false })).toBe("<p><code>{{</code></p>\n");
    expect(() => env.render("a.html", { path: "b.md", on: true })).toThrow('"b.md" was not precompiled for this use');
  });
});

test("burin compile writes a module that renders as the site does, front matter included", () => {
  const matter =
    "n: 2.0\nz: -0.0\nbig: 12345678901234567890\nday: 2024-05-06\nat: 2024-05-06T07:08:09+02:00\nd: {2: a, 1: [null, true]}";
  const folder = scratchProject({
    "src/index.html": '{% extends "_base.html" %}{% block b %}{{ markdown("_a.md") }}{% endblock %}',
    "src/_base.html": "<main>{% block b %}{% endblock %}</main>",
    "src/_a.md": `---\n${matter}\n---\n{{ [n, z, big, day, at, d] }}`,
    "main.js": `import { Environment } from "burin/runtime"; import templates from "./templates.js";
      process.stdout.write(new Environment({ templates }).render("index.html"));`,
  });
  const node = (...args) => execFileSync(process.execPath, args, { cwd: folder, encoding: "utf8", stdio: "pipe" });
  node(join(PROJECT, "dist/cli.js"), "compile", "src", "-o", "templates.js");
  node(join(PROJECT, "dist/cli.js"), "build", "src", "out");
  const output = node("--disallow-code-generation-from-strings", "main.js");
  expect(output).toContain("2.0, -0.0, 12345678901234567890, datetime.date(2024, 5, 6)");
  expect(output).toBe(readFileSync(join(folder, "out/index.html"), "utf8"));
});
