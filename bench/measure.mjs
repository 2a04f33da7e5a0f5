import { execFileSync, fork } from "node:child_process";
import { fileURLToPath } from "node:url";
import { ENGINES } from "./engines.mjs";

/** In CPU time, so that a busy machine warms up as far as a quiet one. A first render runs far more code than a later one. */
const warmUpTime = (name) => (name.startsWith("cold-") ? 2500 : 200);

/** The path of a file in this folder. */
export const benchFile = (name) => fileURLToPath(new URL(name, import.meta.url));

function startWorker(engine) {
  const child = fork(benchFile("worker.mjs"), [engine], { env: { ...process.env, NODE_ENV: "production" } });
  let pending;
  child.on("message", ({ value, error }) => (error ? pending.reject(new Error(error)) : pending.resolve(value)));
  child.on("exit", (code) => pending?.reject(new Error(`The process of ${engine} ended with ${code}`)));
  const ask = (message) =>
    new Promise((resolve, reject) => {
      pending = { resolve, reject };
      child.send(message);
    });
  return { engine, ask, stop: () => child.kill() };
}

/** Evens out how engines spell the same character, and drops the marks that make cold templates differ. */
function normalize(html) {
  return html
    .replace(/&#34;|&quot;/g, '"')
    .replace(/&#39;|&#x27;/g, "'")
    .replaceAll("&#x2f;", "/")
    .replaceAll("&#x3C;", "&lt;")
    .replaceAll("&#x26;", "&amp;")
    .replace(/\[mark \d+\]/g, "");
}

/** Throws unless all the outputs, given as pairs of an engine and its text, are the same. */
export function checkEqual(name, outputs) {
  const [[reference, expected] = [], ...others] = outputs.map(([engine, html]) => [engine, normalize(html)]);
  for (const [engine, actual] of others) {
    if (actual === expected) continue;
    let at = 0;
    while (actual[at] === expected[at]) at++;
    const around = (text) => JSON.stringify(text.slice(Math.max(0, at - 40), at + 40));
    throw new Error(
      `The outputs of ${name} differ:\n  ${reference}: ${around(expected)}\n  ${engine}: ${around(actual)}`,
    );
  }
}

/**
 * Times cases, and gives microseconds by case and engine. The engines take turns, round after round, and each
 * keeps its best round: other work on the machine only ever adds time.
 */
export async function measureCases({ engines, cases, rounds, milliseconds, slowdown = 1 }) {
  const workers = engines.map(startWorker);
  try {
    const entrants = [];
    const outputs = {};
    for (const name of cases) {
      // An async render must give what the sync one does.
      const group = name.replace(/^async-/, "");
      outputs[group] ??= [];
      for (const worker of workers) {
        const output = await worker.ask({
          command: "prepare",
          name,
          repeat: worker.engine.startsWith("burin") ? slowdown : 1,
        });
        if (output === null) continue;
        outputs[group].push([worker.engine, output]);
        entrants.push({ name, worker });
      }
      checkEqual(name, outputs[group]);
    }
    for (const { name, worker } of entrants)
      await worker.ask({ command: "warmUp", name, milliseconds: warmUpTime(name) });
    const results = {};
    for (let round = 0; round < rounds; round++) {
      for (const { name, worker } of entrants) {
        const time = await worker.ask({ command: "time", name, milliseconds });
        results[name] ??= {};
        results[name][worker.engine] = Math.min(time, results[name][worker.engine] ?? time);
      }
    }
    return results;
  } finally {
    for (const worker of workers) worker.stop();
  }
}

/** The microseconds that each engine takes to start in a new process, at best, by stage and engine. */
export function measureImports(engines, rounds) {
  const results = {};
  for (let round = 0; round < rounds; round++) {
    for (const engine of engines.filter((name) => ENGINES[name].module)) {
      const times = JSON.parse(execFileSync(process.execPath, [benchFile("import.mjs"), engine]));
      for (const [stage, time] of Object.entries(times)) {
        results[stage] ??= {};
        results[stage][engine] = Math.min(time, results[stage][engine] ?? time);
      }
    }
  }
  return results;
}

/** How Burin's time and memory grow with ten times the input. */
export function measureScaling() {
  // V8 caches `new Function` by its text. That would hold gigabytes here, and let equal templates share their code.
  const args = ["--no-compilation-cache", benchFile("scaling.mjs")];
  return JSON.parse(execFileSync(process.execPath, args, { stdio: ["ignore", "pipe", 2] }));
}
