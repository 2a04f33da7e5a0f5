// The built package in real hosts that forbid `new Function`.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { createInterface } from "node:readline";
import { promisify } from "node:util";
import { describe, expect, onTestFinished, test } from "vitest";
import { bundle, typicalPage, withRuntime } from "../../bench/size.mjs";
import { listen } from "../integrations/support.js";
import { browserFor } from "../support/browser.js";
import { PROJECT, scratch } from "../support/scratch.js";

/** What each host runs. It travels as text, so it can use nothing from around it. */
async function tour({ DictLoader, Environment, TemplateError }, chatTemplate, mode) {
  const loader = new DictLoader({
    "base.html": "<main>{% block body %}{% endblock %}</main>",
    "ui.html": "{% macro bold() %}<b>{{ caller() }}</b>{% endmacro %}",
    "page.html": `{% extends "base.html" %}{% import "ui.html" as ui %}
      {% block body %}{% call ui.bold() %}{{ name|upper }}{% endcall %}{{ markdown("note.md") }}{% endblock %}`,
    "note.md": "*{{ name[:2] }}* &copy; ~~old~~",
  });
  const env = new Environment({ loader, mode, limits: { steps: 10_000 } });
  const attempt = async (work) => {
    try {
      return await work();
    } catch (error) {
      return `${error instanceof TemplateError ? error.name : error} ${error.line}:${error.column} ${error.reason}`;
    }
  };
  const streamed = async () => {
    let text = "";
    for await (const chunk of env.getTemplate("page.html").stream({ name: "<a>" })) text += chunk;
    return text;
  };
  return {
    sync: await attempt(() => env.render("page.html", { name: "<a>" })),
    async: await attempt(() => env.renderAsync("page.html", { name: Promise.resolve("<a>") })),
    streamed: await attempt(streamed),
    block: await attempt(() => env.getTemplate("page.html").renderBlock("body", { name: "<a>" })),
    endless: await attempt(() => env.renderString("\n{% for i in range(10 ** 12) %}{% endfor %}")),
    chat: await attempt(() =>
      chatTemplate("{{ strftime_now('%b') }} {{ messages[0]|tojson }}", { mode, now: () => new Date(1e12) }).render({
        messages: [{ content: "Hi" }],
        continue_final_message: true,
      }),
    ),
  };
}

const IMPORTS = `import * as burin from "burin"; import { chatTemplate } from "burin/chat";
  const tour = (mode) => (${tour})(burin, chatTemplate, mode);`;

const BODY = "<b>&lt;A&gt;</b><p><em>&lt;a</em> © <del>old</del></p>\n";
const PAGE = `<main>${BODY}</main>`;
const RENDERED = {
  sync: PAGE,
  async: PAGE,
  streamed: PAGE,
  block: BODY,
  endless: "LimitError 2:13 The render took more steps than the limit of 10000 (limits.steps)",
  chat: 'Sep {"content": "Hi',
};
const REFUSAL = "TemplateError 1:1 This host forbids new Function, which compiling needs";
const REFUSED = Object.fromEntries(Object.keys(RENDERED).map((key) => [key, REFUSAL]));

describe("in Node with --disallow-code-generation-from-strings", () => {
  async function run(script) {
    const flags = ["--disallow-code-generation-from-strings", "--input-type=module", "-e", script];
    return JSON.parse((await promisify(execFile)(process.execPath, flags, { cwd: PROJECT })).stdout);
  }

  test.each([
    [undefined, RENDERED, 1],
    ["interpret", RENDERED, 0],
    ["compile", REFUSED, Object.keys(REFUSED).length],
  ])("the mode %s", async (mode, outcome, tries) => {
    const script = `${IMPORTS}
      let tries = 0;
      globalThis.Function = new Proxy(Function, { construct: (real, args) => ++tries && new real(...args) });
      console.log(JSON.stringify([await tour(${JSON.stringify(mode)}), tries]));`;
    expect(await run(script)).toEqual([outcome, tries]);
  });

  test('the error of the mode "compile" says what to do', async () => {
    const hint = await run(`import { Environment } from "burin";
      try { new Environment({ mode: "compile" }).renderString("a"); }
      catch (error) { console.log(JSON.stringify(error.hint)); }`);
    expect(hint).toContain('set it to "interpret"');
  });
});

describe.each([
  ["script-src 'self'", []],
  // Without this condition, remark decodes entities through `innerHTML`, which Trusted Types forbid.
  ["require-trusted-types-for 'script'", ["worker"]],
])("in Chromium under %s", (policy, conditions) => {
  test("templates render, and only the automatic mode causes a violation, once", async (context) => {
    // The page ends with a violation of its own. Events come in order, so all earlier ones have come by then.
    const script = await bundle(
      `${IMPORTS}
      const violations = [];
      const ended = new Promise((resolve) => document.addEventListener("securitypolicyviolation", (event) => {
        if (event.effectiveDirective === "style-src-attr") resolve();
        else violations.push(event.effectiveDirective);
      }));
      const outcome = await tour(location.search.slice(1) || undefined);
      document.body.setAttribute("style", "color: red");
      await ended;
      document.body.textContent = JSON.stringify([outcome, violations.length]);
      document.title = "done";`,
      { conditions },
    );
    const url = await listen((request, response) => {
      const isScript = request.url === "/main.js";
      const type = `text/${isScript ? "javascript" : "html"}; charset=utf-8`;
      response.writeHead(200, { "content-type": type, "content-security-policy": `${policy}; style-src 'self'` });
      response.end(isScript ? script : '<!doctype html><script type="module" src="/main.js"></script><body></body>');
    });
    const tab = await (await browserFor(context)).newPage();
    const errors = [];
    tab.on("pageerror", (error) => errors.push(error.message));
    const visit = async (mode) => {
      await tab.goto(`${url}/?${mode}`);
      await expect.poll(async () => errors[0] ?? (await tab.title()), { timeout: 20_000 }).toBe("done");
      return JSON.parse(await tab.textContent("body"));
    };
    expect(await visit("interpret")).toEqual([RENDERED, 0]);
    expect(await visit("")).toEqual([RENDERED, 1]);
    expect((await visit("compile"))[0]).toEqual(REFUSED);
  });
});

describe("in workerd", () => {
  const { default: binary, compatibilityDate } = createRequire(import.meta.url)("workerd");

  /** Serves a worker on a free port of loopback until the test ends, and gives the address. */
  async function serve(worker) {
    const config = `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (
        services = [(name = "main", worker = (
          modules = [(name = "worker.js", esModule = embed "worker.js")],
          compatibilityDate = "${compatibilityDate}",
        ))],
        sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
      );`;
    const cwd = scratch({ "config.capnp": config, "worker.js": worker });
    const stdio = ["ignore", "inherit", "inherit", "pipe"];
    const child = spawn(binary, ["serve", "config.capnp", "--control-fd=3"], { cwd, stdio });
    const exited = once(child, "exit");
    onTestFinished(() => child.kill("SIGKILL") && exited);
    for await (const line of createInterface(child.stdio[3])) return `http://127.0.0.1:${JSON.parse(line).port}`;
    throw new Error("workerd ended before it listened");
  }

  test("templates render, bundled with the conditions that Wrangler uses", async () => {
    const worker = `${IMPORTS}
      export default { fetch: async ({ url }) => Response.json(await tour(new URL(url).search.slice(1) || undefined)) };`;
    const url = await serve(await bundle(worker, { conditions: ["workerd", "worker", "browser"] }));
    const visit = async (mode) => (await fetch(`${url}/?${mode}`)).json();
    expect(await visit("")).toEqual(RENDERED);
    expect(await visit("interpret")).toEqual(RENDERED);
    expect(await visit("compile")).toEqual(REFUSED);
  });
});

test("burin/runtime holds none of the interpreter", async () => {
  const entries = ['export * from "burin";', 'export * from "burin/runtime";', withRuntime(typicalPage)];
  const bundles = await Promise.all(entries.map((entry) => bundle(entry, { minify: false })));
  expect(bundles.map((code) => /\b(Interpreter|Activation|Routine)\b/.test(code))).toEqual([true, false, false]);
});
