// What components cost beside imported macros, and what the extension costs a page that calls none. Run it after a build.
import { program } from "commander";
import { components, DictLoader, Environment } from "../dist/index.js";
import { positiveInteger } from "./options.mjs";

const { rounds } = program
  .description("Times pages with components, as ratios of CPU time to the same pages without.")
  .option("--rounds <number>", "how many interleaved rounds to take the least of", positiveInteger, 15)
  .parse()
  .opts();

const loop = (body) => `{% for item in items %}${body}{% endfor %}`;
const CALLS = loop("{% call card(item.name) %}{{ button(item.name, item.id) }}{% endcall %}");
const FILES = {
  "components/ui.html": `{% macro card(title) %}<section><h2>{{ title }}</h2>{{ caller() }}</section>{% endmacro %}
    {% macro button(label, id) %}<button id="{{ id }}">{{ label }}</button>{% endmacro %}`,
  "imported.html": `{% from "components/ui.html" import card, button %}${CALLS}`,
  "components.html": CALLS,
  "functions.html": loop('<a href="/{{ item.id }}">{{ label(item.name) }}</a>'),
  "xmlattr.html": loop('<a{{ {"class": "row wide", "id": item.id, "title": item.name}|xmlattr }}>'),
  "attrs.html": loop('<a{{ attrs({"class": "row", "id": item.id}, {"class": "wide", "title": item.name}) }}>'),
};
const data = { items: Array.from({ length: 50 }, (_, id) => ({ id, name: `Tom & ${id}` })), label: (text) => text };
const [plain, extended] = [[], [components()]].map(
  (extensions) => new Environment({ loader: new DictLoader(FILES), extensions }),
);

function cpuTime(env, name) {
  const start = process.cpuUsage();
  for (let count = 0; count < 1000; count++) Buffer.byteLength(env.render(name, data));
  const { user, system } = process.cpuUsage(start);
  return user + system;
}

for (const [title, base, measured] of [
  ["components / imported macros", "imported.html", "components.html"],
  ["imported macros, extension on / off", "imported.html", "imported.html"],
  ["functions of the data, extension on / off", "functions.html", "functions.html"],
  ["attrs of two dicts / xmlattr of one", "xmlattr.html", "attrs.html"],
]) {
  if (plain.render(base, data) !== extended.render(measured, data)) throw new Error(`${title}: the outputs differ`);
  const times = Array.from({ length: rounds }, () => [cpuTime(plain, base), cpuTime(extended, measured)]);
  const [before, after] = [0, 1].map((side) => Math.min(...times.map((pair) => pair[side])));
  console.log(`${(after / before).toFixed(2)}  ${title} (${(after / 1000).toFixed(0)} µs a page)`);
}
