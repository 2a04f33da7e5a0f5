// Prints, as JSON, by what factor Burin's time and allocated memory grow with ten times the input,
// and each filter's time with a hundred times. `measureScaling` starts it, with the flag that it needs.
import { GCProfiler, getHeapStatistics } from "node:v8";
import { DictLoader, Environment, extras } from "burin";
import { meanMicroseconds } from "./timing.mjs";
import { FILTER_CALLS, filterData } from "./workloads/filters.mjs";
import { list } from "./workloads/shared.mjs";
import { table, tableData } from "./workloads/table.mjs";

const PIECE = "<p>{{ row.name }}{% if row.active %} {{ row.id + 1 }}{% endif %}{{ row.tags|join(', ') }}</p>\n";
const [row] = tableData(1).rows;

function rows(count) {
  const template = new Environment({ autoescape: true }).fromString(table.jinja.main);
  const data = tableData(count);
  return () => template.render(data);
}

function compiled(pieces) {
  const source = PIECE.repeat(pieces);
  return () => new Environment({ autoescape: true }).renderString(source, { row });
}

function includes(count) {
  const parts = list(count, (index) => [`part${index}.html`, PIECE]);
  const main = parts.map(([name]) => `{% include "${name}" %}`).join("");
  const env = new Environment({ loader: new DictLoader({ ...Object.fromEntries(parts), "main.html": main }) });
  return () => env.render("main.html", { row });
}

/** Each takes a factor and gives the function to measure at that size. */
const GROWTH = {
  "rows, from 200": (factor) => rows(200 * factor),
  "rows, from 2,000": (factor) => rows(2000 * factor),
  // What the first step costs any program: V8 asks the system for the memory of each string over 128 KB.
  "rows, from 200, hand-written"(factor) {
    const data = tableData(200 * factor);
    return () => table.js(data);
  },
  "template size, from 10 KB": (factor) => compiled(100 * factor),
  "template size, from 100 KB": (factor) => compiled(1000 * factor),
  "includes, from 30": (factor) => includes(30 * factor),
  "includes, from 100": (factor) => includes(100 * factor),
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
  const time = await timeFactor(small, large, 15, 60);
  growth[name] = { time, memory: allocatedBytes(large) / allocatedBytes(small) };
}

const filters = {};
const env = new Environment({ autoescape: true, extensions: [extras()] });
// A hundredfold, because on a shorter step the cost of V8's large objects cannot be told from quadratic growth.
const sizes = [filterData(1000), filterData(100_000)];
for (const call of FILTER_CALLS) {
  const template = env.fromString(`[{{ ${call} }}]`);
  const [small, large] = sizes.map((data) => () => template.render(data));
  filters[call] = await timeFactor(small, large, 2, 10);
}

console.log(JSON.stringify({ growth, filters }));
