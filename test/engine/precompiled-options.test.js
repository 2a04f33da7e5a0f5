import { expect, test } from "vitest";
import { precompiled } from "../precompiled/support.js";

const files = {
  "a.html": "{{ x }}{{ x ~ [x]|join }}{{ x|upper }}.{{ locale() }}",
  "loop.html": "{% for i in xs %}{{ i }}{% endfor %}",
};
const xs = Array(5000).fill(1);

test.each(["compile", "run"])("none and locale hold for precompiled templates when given to %s", async (when) => {
  const env = await precompiled(files, { [when]: { none: "empty", locale: "de" } });
  env.addGlobal("locale", (context) => context.options.locale, { context: true });
  expect(env.render("a.html", { x: null })).toBe(".de");
  expect(await env.renderAsync("a.html", { x: null }, { locale: "fr" })).toBe(".fr");
});

test("a render can limit steps only if the templates were precompiled to count them", async () => {
  const render = (env, limits) => () => env.render("loop.html", { xs }, { limits });
  const plain = await precompiled(files);
  expect(render(plain, { steps: 10 })).toThrow("precompile with one of those limits");
  expect(render(plain, { outputSize: 10 })).toThrow("limits.outputSize");
  const counting = await precompiled(files, { compile: { limits: { steps: 1e6 } } });
  expect(render(counting, { steps: 10 })).toThrow("limit of 10 (limits.steps)");
  expect(render(counting, {})()).toHaveLength(5000);
});
