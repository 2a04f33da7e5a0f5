import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Printer } from "../../src/cli/printer.js";
import { PROJECT, scratchProject } from "../support/scratch.js";
import { project, readTree } from "./support.js";

describe("burin build", () => {
  test("takes Engrave's flags, and ends with one line", () => {
    const site = project({ "a.html": "{{ '<' }}", "a.css": "", "b.js": "", "drafts/b.html": "" });
    const flags = String.raw`--dir-src src --dir-dest out --copy .*\\.css$ --copy b --exclude drafts --no-autoescape`;
    const { status, stdout, stderr } = site.run(`build ${flags}`);
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(/^1 page written, 2 files copied in [\d.]+ m?s\n$/);
    expect(site.output()).toEqual({ "a.html": "<", "a.css": "", "b.js": "" });
  });

  test("prints each error once, with its place and source line, and exits 1", () => {
    const page = '{% include "_p.html" %}';
    const site = project({ "a.html": page, "b.html": page, "c.html": "c", "_p.html": "\n{{ missing }}" });
    const { status, stdout, stderr } = site.run("build src out --strict");
    expect(status).toBe(1);
    expect(stderr.match(/^error: .*/gm)).toEqual(["error: _p.html:2:4: missing is undefined"]);
    expect(stderr).toContain("> 2 | {{ missing }}");
    expect(stderr).toContain("not built: a.html, b.html");
    expect(stderr).not.toMatch(/\.js:\d/);
    expect(stdout).toMatch(/^1 page written, 2 failed in/);
  });

  test.each([
    ["build nowhere out", "SRC nowhere does not exist"],
    ["build src .", "DEST . holds SRC"],
    ["build src out --copy (", "not a valid regular expression"],
    ["build src out --root nowhere", "nowhere does not exist"],
    ["build src out --data nowhere.json", "nowhere.json does not exist"],
    ["build src out -D key", "-D needs key=value"],
    ["build src out --log-level loud", "unknown log level"],
    ["build src out --cache-dir out/cache", "must be outside DEST"],
    ["build src out --strikt", "--strict"],
    ["server src out --port 70000", "A port is a number"],
    ["init src/a.html", "is not a folder"],
  ])("%s is bad usage", (line, message) => {
    const site = project({ "a.html": "" });
    expect(site.run(line)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
    expect(Object.keys(readTree(site.folder))).toEqual(["src/a.html"]);
  });

  test("follows LOG_LEVEL, --log-level and the colour variables", () => {
    const site = project({ "a.html": "" });
    const env = { LOG_LEVEL: "WARNING", NO_COLOR: "", FORCE_COLOR: "1" };
    expect(site.run("build src out", { env }).stdout).toBe("");
    expect(site.run("build src out --log-level DEBUG", { env }).stdout).toContain("\x1b[2munchanged\x1b[0m a.html");
    expect(site.run("build src out", { env: { FORCE_COLOR: "1" } }).stdout).toMatch(/^0 pages written/);
  });

  test.each([true, false])("shows the progress of a long build only on a terminal (%s)", (isTTY) => {
    const write = vi.fn();
    vi.spyOn(process, "stderr", "get").mockReturnValue({ isTTY, write });
    vi.stubEnv("TERM", "xterm");
    onTestFinished(() => void [vi.restoreAllMocks(), vi.unstubAllEnvs()]);
    const { progress } = new Printer();
    for (const [index, time] of [0, 10, 5000, 5010].entries()) {
      vi.spyOn(performance, "now").mockReturnValue(time);
      progress(index + 1, 4, "pages");
    }
    expect(write.mock.calls.flat()).toEqual(isTTY ? ["\rBuilding 3 of 4 pages\x1b[K", "\r\x1b[K"] : []);
  });

  test("reports Markdown that passes a limit, and gives the same pages and errors in every build", () => {
    const page = (number) => [`p${number}.html`, `{{ "*${number}* <b>"|markdown }}{{ "[${number}](/x)"|markdown }}`];
    const pages = Object.fromEntries(Array.from({ length: 120 }, (_, number) => page(number)));
    const site = project({ ...pages, "z.html": '{{ (">" * 5000)|markdown }}' });
    const first = site.run("build src first");
    const second = site.run("build src out");
    expect(second.stdout).toMatch(/^120 pages written, 1 failed/);
    expect(second.stderr).toBe(first.stderr);
    expect(site.output()).toEqual(readTree(join(site.folder, "first")));
  });

  test("builds the example site, which passes its check", () => {
    const site = project();
    const example = join(PROJECT, "examples/site");
    expect(site.run(["build", example, "out"])).toMatchObject({ status: 0, stderr: "" });
    expect(site.run(["check", example])).toMatchObject({ status: 0, stderr: "" });
    const output = site.output();
    expect(output["blog/holding-the-burin.html"]).toMatch(/<td>Scraper<\/td>\n.*\n<td align="right">8\.5 mm/);
    expect(output["blog/the-first-proof.html"]).toContain("about 20 minutes");
    expect(output["blog/tone-from-lines.html"]).toMatch(/rel="prev".*Holding the burin.*rel="next".*The first proof/s);
  });
});

describe("the config file", () => {
  test.each([
    ["{}", "export default"],
    ['{"type": "commonjs"}', "export default"],
    ['{"type": "module"}', "export default"],
    ["{}", "module.exports ="],
  ])("under the package.json %s may say %s", (manifest, exported) => {
    const config = `${exported} { src: "src", dest: "out", define: { a: 1, b: 1 } };`;
    const site = project({ "a.html": "{{ a }}{{ b }}" }, { "package.json": manifest, "burin.config.js": config });
    expect(site.run("build -D b=2")).toMatchObject({ status: 0, stderr: "" });
    expect(site.output()).toEqual({ "a.html": "12" });
  });

  test("from --config has its paths read from its own folder", () => {
    const site = project({ "a.html": "a" }, { "conf/c.mjs": 'export default { src: "../src", dest: "../out" };' });
    site.run("build --config conf/c.mjs");
    expect(site.output()).toEqual({ "a.html": "a" });
  });

  test.each([
    ["export default {\n a b };", 2, /^error: burin.config.js:2: Unexpected/],
    ["\n\nexport default missing;", 2, /^error: burin.config.js:3: missing is not defined\n$/],
    ["export const a = 1;", 2, /default export/],
    ["export default { globals: { a: () => new Promise(() => {}) } };", 1, /never settled/],
  ])("%j is reported", (config, status, message) => {
    const site = project({ "a.html": "{{ a() }}" }, { "burin.config.js": config });
    expect(site.run("build src out")).toMatchObject({ status, stderr: expect.stringMatching(message) });
  });
});

describe("burin render", () => {
  test("refuses JSON that a value has broken", () => {
    const site = project({}, { "a.json.j2": '// A comment\n{"a": "{{ a }}"}', "quote.yaml": `a: 'b"c'` });
    expect(site.run("render a.json.j2 -D a=b").status).toBe(0);
    expect(site.run("render a.json.j2 quote.yaml")).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/Invalid JSON.* line 2.*tojson/),
    });
    expect(site.run("render a.json.j2 quote.yaml --no-strict").status).toBe(0);
  });

  const files = { "app.conf.j2": '---\n{% include "port.j2" %} {{ who }} <\n', "port.j2": "{{ port }}" };

  test("keeps the final newline, and reads the environment only with --env", () => {
    const site = project(files, { "d.yaml": "port: 80" });
    const env = { who: "a&b", port: "1" };
    expect(site.run("render src/app.conf.j2 --data d.yaml --env", { env }).stdout).toBe("---\n80 a&b <\n");
    expect(site.run("render src/app.conf.j2 -D port=8 --no-strict", { env }).stdout).toBe("---\n8  <\n");
  });

  test("reads the template or the data from standard input", () => {
    const site = project(files);
    expect(site.run("render - -D a=[1,2]", { input: "{{ a|sum }}\n" }).stdout).toBe("3\n");
    expect(site.run("render src/port.j2 --data -", { input: '{"port": 2.0}' }).stdout).toBe("2.0");
  });

  test("writes to -o, which a failure leaves alone", () => {
    const site = project(files);
    expect(site.run("render src/port.j2 -D port=1 -o out/a.conf")).toMatchObject({ status: 0, stdout: "" });
    expect(site.run("render src/port.j2 --strict -o out/a.conf").status).toBe(1);
    expect(site.output()).toEqual({ "a.conf": "1" });
  });
});

describe("burin check", () => {
  const findings = (files) => {
    const { status, stdout } = project(files).run("check src --json");
    const { errors, warnings } = JSON.parse(stdout);
    const brief = ({ file, line, message }) => `${file}:${line} ${message}`;
    return { status, errors: errors.map(brief).sort(), warnings: warnings.map(brief) };
  };

  test("reports what is broken or missing, without rendering", () => {
    const files = {
      "a.html": '{{ 1 / 0 }}{% if false %}{{ 1|nope }}{% endif %}\n{% include "_no.html" %}\n{{ markdown("no.md") }}',
      "b.html": '---\na: 1\n---\n{{ markdown("b.md") }}{% include "_maybe.html" ignore missing %}',
      "b.md": "\n{{ a b }}",
      "_data/d.json": "{",
    };
    expect(findings(files)).toEqual({
      status: 1,
      warnings: [],
      errors: [
        expect.stringContaining("_data/d.json:1 Invalid JSON"),
        'src/a.html:1 There is no filter named "nope"',
        'src/a.html:2 Template "_no.html" was not found',
        'src/a.html:3 Markdown file "no.md" was not found',
        expect.stringContaining("b.md:2 "),
      ],
    });
  });

  test("looks for a layout's Markdown beside each page, and only warns of unused templates", () => {
    const files = { "a/index.html": '{% extends "_l.html" %}', "a/t.md": "", "_l.html": '{{ markdown("t.md") }}' };
    const warnings = ["src/_old.html:null nothing refers to this file"];
    expect(findings({ ...files, "_old.html": "", "_data/site.json": "{}" })).toEqual({
      status: 0,
      errors: [],
      warnings,
    });
  });
});

describe("burin init", () => {
  test("writes a site that builds and checks without a warning", () => {
    const site = project();
    site.run("init blog");
    expect(site.run("build blog out --strict")).toMatchObject({ status: 0, stderr: "" });
    expect(Object.keys(site.output())).toEqual(["404.html", "assets/style.css", "index.html", "posts/hello.html"]);
    for (const command of ["build", "check"]) {
      expect(site.run(command, { cwd: join(site.folder, "blog") })).toMatchObject({ status: 0, stderr: "" });
    }
  });

  test("never overwrites a file", () => {
    const site = project({ "index.html": "mine" });
    expect(site.run("init src").stderr).toContain("index.html is already there");
    expect(readFileSync(join(site.src, "index.html"), "utf8")).toBe("mine");
  });
});

describe("burin compile", () => {
  test("writes a module that burin/runtime renders, from SRC and the roots", async () => {
    const cwd = scratchProject({
      "src/a.html": '---\nx: 1\n---\n{% extends "base.html" %}{% block b %}{{ markdown("a.md") }}{% endblock %}',
      "src/a.md": "*{{ name }}*",
      "src/drafts/broken.html": "{{",
      "theme/base.html": "{{ name }} {% block b %}{% endblock %}",
      "use.js": `import { Environment } from "burin/runtime";
        import templates from "./templates.js";
        export default new Environment({ templates }).render("a.html", { name: "<" });`,
    });
    const result = project().run("compile src --root theme --exclude drafts -o templates.js", { cwd });
    expect(result).toMatchObject({ status: 0, stderr: "" });
    const { default: page } = await import(pathToFileURL(join(cwd, "use.js")).href);
    expect(page).toBe("&lt; <p><em>&lt;</em></p>\n");
  });

  test.each(["components", "_components"])("knows the folder %s, and reads no built site", async (folder) => {
    const cwd = scratchProject({
      "src/package.json": '{ "dependencies": { "burin": "*", "express": "*" } }',
      [`src/${folder}/card.html`]: "{% macro card() %}{{ caller() }}{{ slots.foot }}{% endmacro %}",
      "src/a.html": "{% call card() %}{% slot foot %}b{% endslot %}a{% endcall %}",
      "src/_site/.burin-manifest": "",
      "src/_site/a.html": "{{",
      "use.js": `import { components, Environment } from "burin/runtime";
        import templates from "./templates.js";
        export default new Environment({ templates, extensions: [components({ folder: "${folder}" })] }).render("a.html");`,
    });
    expect(project().run("compile src -o templates.js", { cwd })).toMatchObject({ status: 0, stderr: "" });
    expect((await import(pathToFileURL(join(cwd, "use.js")).href)).default).toBe("ab");
  });

  test("writes nothing for a broken template", () => {
    const site = project({ "a.html": "{% if %}" });
    expect(site.run("compile src -o out/t.js")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("a.html:1:"),
    });
    expect(site.output()).toEqual({});
  });
});
