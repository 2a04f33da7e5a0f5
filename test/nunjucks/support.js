import original from "nunjucks";
import { expect } from "vitest";
import burin from "../../src/nunjucks/index.js";

/** Runs the same program on Nunjucks and on Burin, expects one result, and gives it. */
export async function onBoth(program) {
  const wanted = await program(original);
  expect(await program(burin)).toEqual(wanted);
  return wanted;
}

/** A loader of these templates, as a plain object. */
export const memory = (files) => ({
  getSource: (path) => (Object.hasOwn(files, path) ? { src: files[path], path } : null),
});

/** A promise of what a function passes to the callback that it is given. */
export const viaCallback = (start) =>
  new Promise((resolve, reject) => start((error, result) => (error ? reject(error) : resolve(result))));
