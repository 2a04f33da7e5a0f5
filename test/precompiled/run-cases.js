// Run by conformance.test.js where `eval` is forbidden, in a folder that has the package. Prints each case's outcomes.
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import * as burin from "../../dist/index.js";
import * as runtime from "../../dist/runtime.js";
import { optionsFor, outcome, readCases } from "../support/cases.js";

const NAME = "the case";

async function environmentFor(recorded, file) {
  const options = optionsFor(burin, { ...recorded, templates: { ...recorded.templates, [NAME]: recorded.template } });
  const env = new burin.Environment(options);
  // These names have no ending, so a computed name would not bring them. A broken one comes only if it is named.
  const sound = Object.keys(recorded.templates ?? {}).filter((name) => env.check(name).errors.length === 0);
  writeFileSync(file, burin.precompile(env, { names: [NAME, ...sound], strict: true }));
  const { default: templates } = await import(pathToFileURL(resolve(file)).href);
  return new runtime.Environment({ templates, extensions: options.extensions });
}

const outcomes = [];
for (const [index, recorded] of readCases(process.argv[2]).entries()) {
  const env = environmentFor(recorded, `${index}.js`);
  outcomes.push({
    sync: await outcome(recorded, async (data) => (await env).render(NAME, data)),
    async: await outcome(recorded, async (data) => (await env).renderAsync(NAME, data)),
  });
}
let evalIsOff = false;
try {
  new burin.Environment({ mode: "compile" }).renderString("");
} catch (error) {
  evalIsOff = /forbids new Function/.test(error.message);
}
console.log(JSON.stringify({ evalIsOff, outcomes }));
