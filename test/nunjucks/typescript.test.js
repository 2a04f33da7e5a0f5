// A program that compiles against @types/nunjucks compiles against burin/nunjucks too.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PROJECT, scratchProject } from "../support/scratch.js";
import { typeErrors } from "../types/support.js";

const PROGRAM = `
const options: nunjucks.ConfigureOptions = { autoescape: true, trimBlocks: undefined, web: { useCache: true } };
const env: nunjucks.Environment = nunjucks.configure("views", options);
const escapes: boolean = env.options.autoescape;

const rendered: nunjucks.TemplateCallback<string> = (error, html) => [error?.lineno.toFixed(), html?.length];
const found: nunjucks.Callback<Error, nunjucks.Template> = (_, template) => template?.render({}, rendered);
nunjucks.render("a.njk", {}, rendered);
env.renderString("a", {}, (error, html) => [error?.colno.toFixed(), html?.length]);
env.getTemplate("a.njk", true, found);

const source = (path: string): nunjucks.LoaderSource => ({ src: "", path, noCache: false });
class Plain implements nunjucks.ILoader {
  getSource = source;
}
class Shouting extends nunjucks.FileSystemLoader {
  override getSource(name: string): nunjucks.LoaderSource {
    const original = super.getSource(name);
    return { ...original, src: original.src.toUpperCase() };
  }
}
class Slow extends nunjucks.Loader implements nunjucks.ILoaderAsync {
  async = true as const;
  getSource(name: string, done: nunjucks.Callback<Error, nunjucks.LoaderSource>) {
    done(null, source(name));
  }
}
const reading: nunjucks.LoaderOptions & nunjucks.FileSystemLoaderOptions & nunjucks.NodeResolveLoaderOptions = {};
const files: nunjucks.ILoader = new Shouting("views", reading);
const loaders: nunjucks.ILoaderAny[] = [files, new Plain(), new Slow(), new nunjucks.NodeResolveLoader()];
new nunjucks.Environment(loaders).getExtension("a").tags.join();
files.getSource("a").src.trim();

class Bold implements nunjucks.Extension {
  tags = ["bold"];
  parse() {
    throw new nunjucks.lib.TemplateError("no", 1, 2);
  }
  run(): nunjucks.runtime.SafeString {
    return new nunjucks.runtime.SafeString("<b>");
  }
}
env.addExtension("bold", new Bold());
const report = (error: nunjucks.lib.TemplateError) => [error.stack.trim(), error.cause?.message];

// A plugin's types name the environment of @types/nunjucks.
const forPlugin: import("nunjucks").Environment = env;

// @ts-expect-error
env.renderString("a", {}).toFixed();
// @ts-expect-error
const wrong: nunjucks.Template = env;
`;

test("with a default import, a namespace import and require", () => {
  const forms = {
    "default.mts": (name) => `import nunjucks from "${name}";`,
    "namespace.mts": (name) => `import * as nunjucks from "${name}";`,
    "require.cts": (name) => `import nunjucks = require("${name}");`,
  };
  const files = Object.entries(forms).flatMap(([file, importing]) => [
    [`theirs-${file}`, importing("nunjucks") + PROGRAM],
    [`ours-${file}`, importing("burin/nunjucks") + PROGRAM],
  ]);
  const folder = scratchProject(Object.fromEntries(files));
  symlinkSync(join(PROJECT, "node_modules/@types"), join(folder, "node_modules/@types"), "junction");
  const names = files.map(([name]) => name);
  expect(typeErrors(folder, "--noEmit", "--strict", "--module", "nodenext", ...names)).toEqual([]);
});
