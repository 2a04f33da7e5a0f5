import { chmodSync, existsSync, mkdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { renderFolder } from "../../src/tools/render/scaffold/render-folder.js";
import { writeTree } from "../../src/tools/render/scaffold/write-tree.js";
import { isWindows, project, readTree } from "../site/support.js";

/** A scaffold in src/ that renders to out/. */
function scaffold(files, others) {
  const site = project(files, others);
  const warnings = [];
  const render = (data = {}, { force = false, to = site.dest, ...config } = {}) => {
    const job = {
      config: { layers: [data], ...config },
      variables: {},
      ansible: false,
      inputs: new Set(),
      warn: (text) => warnings.push(text),
    };
    return renderFolder(site.src, to, force, job);
  };
  return { ...site, warnings, render };
}

describe("a folder", () => {
  test("is rendered with its names, from the command line", () => {
    const site = project({
      "{{ name }}/{{ name }}.py": "print({{ name|tojson }})\n",
      "{{ package|replace('.', slash) }}/Main.java": '{% include ".notice" %}',
      ".notice": "{{ name }}",
      "app.conf.j2": "{{ name }}",
      ".git/HEAD": "x",
    });
    const { stderr, status } = site.run("render src -o out -D name=shop -D package=org.shop -D slash=/");
    expect([status, stderr]).toEqual([0, expect.not.stringContaining("warning")]);
    expect(site.output()).toEqual({
      ".notice": "shop",
      "app.conf": "shop",
      "org/shop/Main.java": "shop",
      "shop/shop.py": 'print("shop")\n',
    });
    expect(site.run("render src")).toMatchObject({ status: 2, stderr: expect.stringContaining("needs -o DIR") });
    expect(site.run("render src -o out -D name=x -D package=p -D slash=/").status).toBe(1);
    expect(site.run("render src -o out -D name=x -D package=p -D slash=/ --force").status).toBe(0);
  });

  test.each(["", " --ansible"])("takes a locale and translations%s", (flag) => {
    const catalog = 'msgid "Price"\nmsgstr "Preis"\n';
    const site = project({ a: '{{ _("Price") }} {{ 1234.5|number }}' }, { "de.po": catalog });
    const flags = `--locale de --translations de.po${flag}`;
    site.run(`render src -o out ${flags}`);
    expect([site.output(), site.run(`render src/a ${flags}`).stdout]).toEqual([
      { a: "Preis 1.234,5" },
      "Preis 1.234,5",
    ]);
  });

  test("skips what has an empty name, with all that it holds", async () => {
    const site = scaffold({ "{% if ci %}ci{% endif %}/a": "{{ 1 / 0 }}", "{% if ci %}b{% endif %}.j2": "", c: "" });
    await site.render();
    expect(site.output()).toEqual({ c: "" });
  });

  test("keeps binary files, line ends, byte order marks and empty folders", async () => {
    const [image, latin] = [Buffer.from("\x89PNG\0{{ a }}", "latin1"), Buffer.from("é", "latin1")];
    const site = scaffold({ "{{ a }}.png": image, latin, bat: "\ufeff{{ a }}\r\nb\r\n", mixed: "a\r\nb\n" });
    mkdirSync(join(site.src, "empty"));
    await site.render({ a: "x" });
    expect(["x.png", "latin"].map((name) => readFileSync(join(site.dest, name)))).toEqual([image, latin]);
    expect(site.output()).toMatchObject({ bat: "\ufeffx\r\nb\r\n", mixed: "a\r\nb\n" });
    expect(statSync(join(site.dest, "empty")).isDirectory()).toBe(true);
  });

  test.each([
    [{ latin: Buffer.from("é {{ a }}", "latin1") }, "latin: has tags, but is not in UTF-8"],
    [{ "ci.yml": `$\{{ FOO }}` }, "FOO is undefined"],
    [{ "{{ name }}.py": "" }, "name is undefined"],
    [{ "copier.yml": "a: 1", "a.jinja": "" }, "Copier is not supported"],
  ])("is not written if that would damage it (%#)", async (files, message) => {
    const site = scaffold(files);
    await expect(site.render({ a: 1 })).rejects.toThrow(message);
    expect(site.output()).toEqual({});
  });

  test.skipIf(isWindows)("keeps modes, also when it overwrites", async () => {
    const site = scaffold({ run: "", "keys/key": "" }, { "out/run": "old" });
    const modes = { run: 0o755, keys: 0o700, "keys/key": 0o600 };
    for (const [name, mode] of Object.entries(modes)) chmodSync(join(site.src, name), mode);
    await site.render({}, { force: true });
    for (const [name, mode] of Object.entries(modes)) expect(statSync(join(site.dest, name)).mode & 0o777).toBe(mode);
  });

  test.each([
    [{ "z.txt": "{{ 1 / 0 }}" }, {}, "z.txt:1:"],
    [{ "z{{ a": "" }, {}, "<name of z{{ a>"],
    [{ "{{ a }}": "" }, { a: "../x" }, "lead out of the output folder"],
    [{ "{{ a }}/b": "" }, { a: "/x" }, "lead out of the output folder"],
    [{ "{{ a }}": "" }, { a: "..\\x" }, "lead out of the output folder"],
    [{ "{{ a }}": "" }, { a: "a\nb" }, "control character"],
    [{ "{{ a }}": "" }, { a: "." }, "no file can have"],
    [{ "{{ a }}": "" }, { a: "good" }, 'renders to "good", and so does'],
    [{ "{{ a }}/b": "" }, { a: "good" }, 'renders to "good", and so does'],
    [{ "{{ a }}": "" }, { a: "x".repeat(300) }, "cannot be written"],
  ])("with %j and %j writes nothing", async (files, data, message) => {
    const site = scaffold({ good: "", ...files });
    await expect(site.render(data, { force: true })).rejects.toThrow(message);
    expect(existsSync(site.dest)).toBe(false);
  });

  test("overwrites nothing without force, and leaves other files alone with it", async () => {
    const site = scaffold({ a: "new", b: "new" }, { "out/b": "old", "out/c": "mine" });
    await expect(site.render()).rejects.toThrow(/--force .*out.b$/);
    expect(site.output()).toEqual({ b: "old", c: "mine" });
    await site.render({}, { force: true });
    expect(site.output()).toEqual({ a: "new", b: "new", c: "mine" });
  });

  test("puts back what it overwrote when a later file cannot be written", () => {
    const site = project({}, { "out/a": "old" });
    const entries = ["a", `new/${"x".repeat(300)}`].map((target) => ({
      source: "s",
      target,
      mode: 0o644,
      content: "",
    }));
    expect(() => writeTree(entries, { folder: site.src, dest: site.dest, overwrites: true })).toThrow("too long");
    expect([site.output(), existsSync(join(site.dest, "new"))]).toEqual([{ a: "old" }, false]);
  });

  test("never overwrites its own templates, nor reads its own output", async () => {
    const site = scaffold({ "src/a": "{{ 1 }}", a: "{{ 2 }}" });
    await expect(site.render({}, { force: true, to: site.src })).rejects.toThrow("is the folder of the templates");
    await expect(site.render({}, { force: true, to: site.folder })).rejects.toThrow("in the folder of the templates");
    for (const force of [false, true]) await site.render({}, { force, to: join(site.src, "out") });
    expect(readTree(join(site.src, "out"))).toEqual({ a: "2", "src/a": "1" });
  });

  test.skipIf(isWindows)("follows no symlink out of either folder", async () => {
    const site = scaffold({ "sub/a": "new" }, { "elsewhere/a": "old", "out/keep": "", "other/sub/keep": "" });
    const elsewhere = join(site.folder, "elsewhere");
    symlinkSync(elsewhere, join(site.dest, "sub"));
    await expect(site.render({}, { force: true })).rejects.toThrow("through a symlink");
    symlinkSync(join(elsewhere, "a"), join(site.folder, "other/sub/a"));
    await site.render({}, { force: true, to: join(site.folder, "other") });
    expect(readTree(elsewhere)).toEqual({ a: "old" });
    symlinkSync(elsewhere, join(site.src, "link"));
    const to = join(site.folder, "third");
    await expect(site.render({}, { to })).rejects.toThrow("--follow-symlinks");
    await site.render({}, { to, followSymlinks: true });
    expect(readTree(to)).toEqual({ "link/a": "old", "sub/a": "new" });
  });
});

describe("cookiecutter.json", () => {
  const settings = {
    paths: { "{{ cookiecutter.slug }}": ["src/{{ cookiecutter.slug }}"] },
    name: "My App",
    slug: "{{ cookiecutter.name.lower().replace(' ', '_') }}",
    license: ["MIT", "BSD"],
    docker: false,
    port: 80,
    __upper: "{{ cookiecutter.slug|upper }}",
    _raw: "{{ raw }}",
    __prompts__: { name: "{{ not rendered }}" },
    _copy_without_render: ["*.vue", "static"],
  };
  test("takes -D v=true as text for a text variable, and as a boolean for a boolean one", () => {
    const site = project({
      "cookiecutter.json": '{"v": "", "w": "", "b": false}',
      a: "{{ [cookiecutter.v, cookiecutter.w, cookiecutter.b] }}",
    });
    site.run("render src -o out -D v=true -D w=null -D b=true");
    expect(site.output()).toEqual({ a: "['true', 'null', True]" });
  });

  const cookie = (text, more = {}, files = {}) =>
    scaffold({
      "cookiecutter.json": JSON.stringify({ ...settings, ...more }),
      "{{cookiecutter.slug}}/a.html": text,
      ...files,
    });
  const ALL = "{% for key in cookiecutter if key[0] != '_' or key == '_raw' %}{{ [cookiecutter[key]] }}{% endfor %}";

  test("gives defaults, derived ones too", async () => {
    const site = cookie(`${ALL}{{ cookiecutter.__upper }}`);
    await site.render();
    expect(site.output()).toEqual({
      "my_app/a.html": "[{'my_app': ['src/my_app']}]['My App']['my_app']['MIT'][False]['80']['{{ raw }}']MY_APP",
    });
  });

  test("takes answers, which reach the derived defaults", async () => {
    const site = cookie("{{ [cookiecutter.name, cookiecutter.license, cookiecutter.docker, cookiecutter.port] }}");
    await site.render({ name: "R&D Lab", docker: "yes", port: 81, cookiecutter: { license: "BSD" }, nme: 1 });
    expect(site.output()).toEqual({ "r&d_lab/a.html": "['R&D Lab', 'BSD', True, '81']" });
    expect(site.warnings).toEqual(['cookiecutter.json has no variable "nme"']);
    await expect(site.render({ license: "GPL" })).rejects.toThrow('license must be one of ["MIT","BSD"]');
    await expect(site.render({ docker: "maybe" })).rejects.toThrow("docker must be yes or no");
  });

  test("renders only the project's folder, copies what it is told to, and runs no hook", async () => {
    const inside = { "x/{{cookiecutter.port}}.vue": "{{ v }}", "static/{{ s }}": "{{ s }}", "t.j2": "" };
    const files = Object.fromEntries(
      Object.entries(inside).map(([name, text]) => [`{{cookiecutter.slug}}/${name}`, text]),
    );
    const site = cookie("", {}, { ...files, "README.md": "{{ x }}", "hooks/post_gen_project.sh": "touch ran" });
    await site.render();
    expect(site.output()).toEqual({
      "my_app/a.html": "",
      "my_app/static/{{ s }}": "{{ s }}",
      "my_app/t.j2": "",
      "my_app/x/80.vue": "{{ v }}",
    });
    expect(site.warnings).toEqual([expect.stringContaining("hooks/ were not run")]);
  });

  test("without a project's folder renders all else", async () => {
    const site = scaffold({ "cookiecutter.json": '{"a": "x"}', "{{ a }}.txt": "{{ cookiecutter.a }}", "hooks/h": "" });
    await site.render();
    expect(site.output()).toEqual({ "x.txt": "x" });
  });

  test("has Cookiecutter's filters, tag and options", async () => {
    const text = `{% now 'utc', '%Y' %}\n{{ "Café_v1.2"|slugify(separator="_") }} {{ {"b": 1, "a": 2}|jsonify(none) }}\n{{ uuid4()|length }} {{ random_ascii_string(5)|length }}`;
    const site = cookie(text, { _jinja2_env_vars: { trim_blocks: true }, _new_lines: "\r\n" });
    await site.render();
    expect(site.output()["my_app/a.html"]).toMatch(/^\d{4}cafe_v1_2 \{"a": 2, "b": 1\}\r\n36 5$/);
  });

  test("makes an undefined variable an error that names its place", async () => {
    await expect(cookie("{{ cookiecutter.nme }}").render()).rejects.toThrow("{{cookiecutter.slug}}/a.html:1:");
    await expect(cookie("", { name: "{{ cookiecutter.slug }}" }).render()).rejects.toThrow(
      /<name in cookiecutter.json>.*variables above it/s,
    );
  });

  test("tells a template where it comes from and goes to", async () => {
    const site = cookie("{{ cookiecutter._template[-3:] }} {{ cookiecutter._output_dir[-3:] }}");
    await site.render();
    expect(site.output()).toEqual({ "my_app/a.html": "src out" });
  });

  test("warns when the project's name is empty", async () => {
    const site = cookie("");
    expect(await site.render({ name: "" })).toBe(0);
    expect(site.warnings).toEqual([expect.stringContaining("gives no files")]);
  });
});
