// A tag keeps the template that it found between renders. Whatever makes Nunjucks load another must end that.
import { describe, expect, test } from "vitest";
import burin from "../../src/nunjucks/index.js";
import { memory, onBoth, viaCallback } from "./support.js";

const ENOUGH_TO_COMPILE = 120;

const filesWith = (word) => ({
  page: '{% from "outer" import outer %}{% include "part" %} {{ outer() }}',
  part: `part:${word}`,
  outer: `{% from "inner" import inner %}{% macro outer() %}outer:${word} {{ inner() }}{% endmacro %}`,
  inner: `{% macro inner() %}inner:${word}{% endmacro %}`,
});

const RENDERS = {
  "at once": (template) => template.render({}),
  "with a callback": (template) => viaCallback((done) => template.render({}, done)),
};

describe.each(Object.entries(RENDERS))("rendered %s", (_, render) => {
  /** The output after many renders, a change to every file, and `forget`. */
  const afterChange = (forget) =>
    onBoth(async ({ Environment, compile }) => {
      const files = filesWith("old");
      const loader = memory(files);
      const env = new Environment(loader);
      const template = compile(files.page, env);
      for (let count = 0; count < ENOUGH_TO_COMPILE; count++) await render(template);
      Object.assign(files, filesWith("new"));
      forget(env, loader);
      return render(template);
    });

  test("a tag keeps what the loader's cache has", async () => {
    expect(await afterChange(() => {})).toBe("part:old outer:old inner:old");
  });

  test.each(["part", "outer", "inner"])("%s is loaded again once it has left the cache", async (name) => {
    const output = await afterChange((_, loader) => delete loader.cache[name]);
    expect(output.match(/\w+:new/g)).toEqual([`${name}:new`]);
  });

  test("all are loaded again after invalidateCache", async () => {
    expect(await afterChange((env) => env.invalidateCache())).toBe("part:new outer:new inner:new");
  });

  test("a getTemplate that is put in later is asked", async () => {
    const output = await afterChange((env) => {
      const usual = env.getTemplate;
      env.getTemplate = (name, ...rest) => usual.call(env, name === "part" ? "inner" : name, ...rest);
    });
    expect(output).toBe(" outer:old inner:old");
  });
});

test("a filter that is replaced later holds in the templates that tags have kept", () => {
  const env = new burin.Environment(memory({ page: '{% include "part" %}', part: '{{ "a" | upper }}' }));
  for (let count = 0; count < ENOUGH_TO_COMPILE; count++) env.render("page");
  env.addFilter("upper", function () {
    return this.ctx.word;
  });
  expect(env.render("page", { word: "b" })).toBe("b");
});
