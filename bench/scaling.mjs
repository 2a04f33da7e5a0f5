// Prints, as JSON, by what factor Burin's time and allocated memory grow with ten times the input.
import { GCProfiler, getHeapStatistics } from "node:v8";
import { DictLoader, Environment, extras } from "burin";
import { meanMicroseconds } from "./timing.mjs";
import { FILTER_CALLS, filterData } from "./workloads/filters.mjs";
import { list } from "./workloads/shared.mjs";
import { table, tableData } from "./workloads/table.mjs";

const PIECE = "<p>{{ row.name }}{% if row.active %} {{ row.id + 1 }}{% endif %}{{ row.tags|join(', ') }}</p>\n";
const [row] = tableData(1).rows;

/** Each takes a factor and gives the function to measure at that size. */
const GROWTH = {
  rows(factor) {
    const template = new Environment({ autoescape: true }).fromString(table.jinja.main);
    const data = tableData(200 * factor);
    return () => template.render(data);
  },
  "template size"(factor) {
    let count = 0;
    return () => new Environment({ autoescape: true }).renderString(PIECE.repeat(100 * factor) + count++, { row });
  },
  includes(factor) {
    const parts = list(30 * factor, (index) => [`part${index}.html`, PIECE]);
    const main = parts.map(([name]) => `{% include "${name}" %}`).join("");
    const env = new Environment({ loader: new DictLoader({ ...Object.fromEntries(parts), "main.html": main }) });
    return () => env.render("main.html", { row });
  },
  "includes in a loop"(factor) {
    const main = '{% for row in rows %}{% include "part.html" %}{% endfor %}';
    const env = new Environment({ loader: new DictLoader({ "part.html": PIECE, "main.html": main }) });
    const data = tableData(200 * factor);
    return () => env.render("main.html", data);
  },
};

/** The bytes that one call allocates: the heap's growth, plus what was collected meanwhile. */
function allocatedBytes(run, calls = 10) {
  const profiler = new GCProfiler();
  profiler.start();
  let bytes = -getHeapStatistics().used_heap_size;
  for (let index = 0; index < calls; index++) Buffer.byteLength(run());
  bytes += getHeapStatistics().used_heap_size;
  for (const { beforeGC, afterGC } of profiler.stop().statistics) {
    bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
  }
  return bytes / calls;
}

async function timeFactor(small, large, rounds, milliseconds) {
  const times = [[], []];
  for (let round = 0; round < rounds; round++) {
    times[0].push(await meanMicroseconds(small, milliseconds));
    times[1].push(await meanMicroseconds(large, milliseconds));
  }
  return Math.min(...times[1]) / Math.min(...times[0]);
}

const growth = {};
for (const [name, make] of Object.entries(GROWTH)) {
  const [small, large] = [make(1), make(10)];
  const time = await timeFactor(small, large, 8, 100);
  growth[name] = { time, memory: allocatedBytes(large) / allocatedBytes(small) };
}

const filters = {};
const env = new Environment({ autoescape: true, extensions: [extras()] });
const sizes = [filterData(2000), filterData(20_000)];
for (const call of FILTER_CALLS) {
  const template = env.fromString(`[{{ ${call} }}]`);
  const [small, large] = sizes.map((data) => () => template.render(data));
  filters[call] = await timeFactor(small, large, 4, 10);
}

console.log(JSON.stringify({ growth, filters }));
