import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { eventually } from "../site/support.js";
import { scratchProject, writeFiles } from "../support/scratch.js";
import { startServer } from "./client.js";

async function start(files, ...settings) {
  const folder = scratchProject(files);
  const server = await startServer(folder, ...settings);
  onTestFinished(() => server.stop());
  return { folder, server };
}

const SEVERITIES = [undefined, "error", "warning", "information"];
const codes = async (pending) => (await pending).map(({ severity, code }) => `${SEVERITIES[severity]} ${code}`);
const CHILD = '{% extends "base.html" %}{% block content %}{% endblock %}';

describe("diagnostics", () => {
  test("count UTF-16 units, under any line ends, and carry the hint", async () => {
    const { server } = await start({ "a.html": "" });
    expect(await server.type("a.html", "---\r\na: 1\r\n---\r\n😀é{{ 1|uper }}")).toEqual([
      {
        range: { start: { line: 3, character: 8 }, end: { line: 3, character: 12 } },
        severity: 1,
        code: "unknown-filter",
        source: "burin",
        message: 'There is no filter named "uper"\nDid you mean "upper"?',
      },
    ]);
    expect(await codes(server.type("a.html", "---\na: [\n---\n"))).toEqual(["error unreadable"]);
    expect(await server.type("a.html", "{{ 1|upper }}")).toEqual([]);
  });

  test("follow an unsaved parent, and the disk again once it is closed", async () => {
    const { server } = await start({ "app/templates/base.html": "{% block content %}{% endblock %}" });
    const child = "app/templates/auth/never saved.html";
    expect(await server.type(child, CHILD)).toEqual([]);
    await server.type("app/templates/base.html", "{% block main %}{% endblock %}");
    expect(await codes(server.next(child))).toEqual(["warning unknown-block"]);
    server.close("app/templates/base.html");
    expect(await server.next(child)).toEqual([]);
  });

  test("see a file that appears on the disk", async () => {
    const { server, folder } = await start({ "pages/a.html": CHILD });
    expect(await codes(server.type("pages/a.html", CHILD))).toEqual(["error missing-template"]);
    writeFiles(folder, { "base.html": "{% block content %}{% endblock %}" });
    server.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: server.uriOf("base.html"), type: 1 }] });
    expect(await server.next("pages/a.html")).toEqual([]);
  });

  test("come once a folder that the settings name is there", async () => {
    const { server, folder } = await start({ "a.html": "" }, { roots: ["theme"] });
    const pending = server.type("a.html", CHILD);
    await eventually(() => expect(server.messages).toEqual([expect.stringContaining("theme does not exist")]));
    writeFiles(folder, { "theme/base.html": "" });
    server.notify("textDocument/didSave", { textDocument: { uri: server.uriOf("a.html") } });
    expect(await codes(pending)).toEqual(["warning unknown-block"]);
  });

  test("work in a buffer that is no file", async () => {
    const { server } = await start({ "base.html": "" });
    expect(await codes(server.type("untitled:Untitled-1", CHILD))).toEqual(["warning unknown-block"]);
  });
});

describe("a project's code", () => {
  const ran = (name) => `import { writeFileSync } from "node:fs";
    writeFileSync(new URL("ran-${name}", import.meta.url), ""); console.log("noise");`;
  const SITE = {
    "burin.config.js": `${ran("config")} export default { src: "pages", content: true, filters: { shout: String } };`,
    "pages/_data/site.js": `${ran("data")} export default { title: "T" };`,
    "pages/_layouts/post.html": "{{ content }}",
    "pages/a.md": "",
  };
  const TEXT = "{{ site.titel|shout }} `{{ a b }}`";
  const hasRun = (folder) => ["ran-config", "pages/_data/ran-data"].map((name) => existsSync(join(folder, name)));

  test("is not run until the settings allow it", async () => {
    const { server, folder } = await start(SITE);
    expect(await codes(server.type("pages/a.md", TEXT))).toEqual(["information unknown-filter"]);
    expect(hasRun(folder)).toEqual([false, false]);
    expect(server.messages).toEqual([expect.stringContaining('"runConfig"')]);
    server.notify("workspace/didChangeConfiguration", { settings: { burin: { runConfig: true } } });
    expect(await codes(server.next("pages/a.md"))).toEqual(["warning undefined-key"]);
    expect(hasRun(folder)).toEqual([true, true]);
    const layout = await server.ask("definition", "pages/a.md", "---\nlayout: po‸st\n---\n");
    expect(layout.uri).toBe(server.uriOf("pages/_layouts/post.html"));
  });

  test("follows the settings of a client that has to be asked for them", async () => {
    let settings = { runConfig: true };
    const { server } = await start(SITE, {}, () => new Promise((answer) => setTimeout(answer, 200, settings)));
    expect(await codes(server.type("pages/a.md", TEXT))).toEqual(["warning undefined-key"]);
    expect(server.messages).toEqual([]);
    settings = null;
    server.notify("workspace/didChangeConfiguration", { settings: null });
    await eventually(async () => {
      expect(await codes(server.type("pages/a.md", TEXT))).toEqual(["information unknown-filter"]);
    });
  });

  test("is not run for a file outside the workspace, or for a setting that is not plainly true", async () => {
    const { server, folder } = await start(SITE, { runConfig: "no" });
    await server.type("pages/a.md", TEXT);
    expect(server.messages[0]).toContain('"runConfig" must be true or false');
    const other = await start({}, { runConfig: true });
    await other.server.type(server.uriOf("pages/a.md"), TEXT);
    expect(hasRun(folder)).toEqual([false, false]);
  });

  test("that fails is reported, and is run again when it is mended", async () => {
    const { server, folder } = await start({ ...SITE, "burin.config.js": "export default nope;" }, { runConfig: true });
    expect(await codes(server.type("pages/a.md", "{{ 1|shout }}"))).toEqual(["information unknown-filter"]);
    expect(server.messages).toEqual([expect.stringContaining("burin.config.js:1: nope is not defined")]);
    writeFiles(folder, SITE);
    server.notify("textDocument/didSave", { textDocument: { uri: server.uriOf("pages/a.md") } });
    expect(await server.next("pages/a.md")).toEqual([]);
  });

  test("may be an app's environment, with its own delimiters, tags and loader", async () => {
    const env = `import { Environment, FileSystemLoader, i18n } from "burin";
      const syntax = { variableStartString: "[[", variableEndString: "]]", lineStatementPrefix: "%%" };
      export const env = new Environment({ ...syntax, loader: new FileSystemLoader("ui"), extensions: [i18n()] });
      env.addFilter("money", String, { params: ["currency"] });`;
    const files = { "env.js": env, "ui/base.html": "{% block content %}{% endblock %}", "ui/a.html": "", "a.html": "" };
    const { server } = await start(files, { runConfig: true, environment: "env.js" });
    for (const name of ["ui/a.html", "ui/new.html"]) {
      expect(await codes(server.type(name, `[[ 1|money|slugify ]]${CHILD}`))).toEqual(["error unknown-filter"]);
    }
    expect(await server.type("a.html", "{% no template %}")).toEqual([]);
    const labels = async (marked) => (await server.ask("completion", "ui/a.html", marked)).map(({ label }) => label);
    expect((await labels("[[ 1|money(‸"))[0]).toBe("currency=");
    expect(await labels("text\n%% ‸")).toContain("trans");
  });
});
