// Precompiled modules import the built package by name, so these tests run against dist/ throughout.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { DictLoader, Environment, precompile } from "../../dist/index.js";
import * as runtime from "../../dist/runtime.js";
import { scratchProject } from "../support/scratch.js";

export const compiler = (files, options) => new Environment({ loader: new DictLoader(files), ...options });

/** The default export of a module with this text. */
export async function load(text) {
  const folder = scratchProject({ "templates.js": text });
  return (await import(pathToFileURL(join(folder, "templates.js")).href)).default;
}

/** A run-time environment for these files. */
export async function precompiled(files, { compile, names, run } = {}) {
  const templates = await load(precompile(compiler(files, compile), { names }));
  return new runtime.Environment({ templates, ...run });
}
