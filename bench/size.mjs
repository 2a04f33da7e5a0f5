// Prints the minified and gzipped sizes of browser bundles, beside Nunjucks'. Run it after a build.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { DictLoader, Environment, precompile } from "../dist/index.js";
import { page } from "./workloads/page.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));

/** A minified bundle for browsers. Within the project, "burin" resolves as it does for a user. */
export async function bundle(contents, options = {}) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: root },
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    tsconfigRaw: {},
    write: false,
    logLevel: "silent",
    ...options,
  });
  return outputFiles[0].text;
}

export const gzipped = (text) => gzipSync(text, { level: 9 }).length;

/** A program that holds these templates, precompiled, and exports their environment. */
export function withRuntime(templates) {
  const module = precompile(new Environment({ loader: new DictLoader(templates) }));
  return `${module.replace("\nexport default ", "\nconst templates = ")}
    import { Environment } from "burin/runtime";
    export const env = new Environment({ templates });`;
}

/** The benchmarks' page: a layout, a partial, macros and four filters. */
export const typicalPage = Object.fromEntries(Object.entries(page.jinja).map(([name, text]) => [`${name}.html`, text]));

async function report() {
  const nunjucks = (file) => readFileSync(createRequire(import.meta.url).resolve(`nunjucks/browser/${file}`), "utf8");
  const plus = (source) => bundle(withRuntime({ ...typicalPage, "more.html": source }));
  const whole = 'export { Environment, DictLoader } from "burin";';
  const dialect = 'export { default } from "burin/nunjucks";';
  const bundles = {
    "burin/runtime, one line": await bundle(withRuntime({ "a.html": "Hello, {{ name }}!" })),
    "burin/runtime, typical page": await bundle(withRuntime(typicalPage)),
    "  and arithmetic": await plus("{{ a + 1 if a > 1 }}"),
    "  and a computed subscript": await plus("{{ labels[key] }}"),
    "  and striptags": await plus("{{ text|striptags }}"),
    "  and Markdown": await plus("{{ text|markdown }}"),
    "burin, without Markdown": await bundle(whole, { conditions: ["burin-no-markdown"] }),
    "burin, without remark": await bundle(whole, { conditions: ["burin-no-remark"] }),
    "burin, whole": await bundle(whole),
    "burin/chat": await bundle('export { chatTemplate } from "burin/chat";'),
    "burin/nunjucks": await bundle(dialect),
    "  without Markdown": await bundle(dialect, { conditions: ["burin-no-markdown"] }),
    "Nunjucks, runtime": nunjucks("nunjucks-slim.min.js"),
    "Nunjucks, whole": nunjucks("nunjucks.min.js"),
  };
  const kilobytes = (bytes) => `${(bytes / 1000).toFixed(1)} KB`.padStart(10);
  console.log(`${"".padEnd(30)}${"minified".padStart(10)}${"gzipped".padStart(10)}`);
  for (const [name, text] of Object.entries(bundles))
    console.log(name.padEnd(30) + kilobytes(Buffer.byteLength(text)) + kilobytes(gzipped(text)));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await report();
