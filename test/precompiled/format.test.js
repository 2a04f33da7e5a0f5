// Modules that were written once and are kept as they are. See test/fixtures/format-1/README.md.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Environment, extras, fragmentCache, i18n } from "../../dist/runtime.js";
import { addFunctions, data, finalize, outcome } from "../fixtures/format-1/setup.js";
import { chunksOf } from "../support/render.js";
import { load } from "./support.js";

const read = (name) => readFileSync(new URL(`../fixtures/format-1/${name}`, import.meta.url), "utf8");

test.each(Object.entries(JSON.parse(read("expected.json"))))("%s of format 1 still renders", async (file, outcomes) => {
  const templates = await load(read(file));
  expect(templates.format).toBe(1);
  const extensions = [extras(), i18n({ newstyle: true }), fragmentCache()];
  const env = addFunctions(new Environment({ templates, extensions, ...(file === "hooked.js" && { finalize }) }));
  for (const [name, wanted] of Object.entries(outcomes)) {
    expect(await outcome(() => env.render(name, data())), name).toEqual(wanted);
    expect(await outcome(() => env.renderAsync(name, data())), `${name}, async`).toEqual(wanted);
    expect(await outcome(async () => (await chunksOf(env.stream(name, data()))).join("")), `${name}, streamed`).toEqual(
      wanted,
    );
  }
});
