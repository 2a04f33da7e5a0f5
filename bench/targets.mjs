import { ENGINES } from "./engines.mjs";

/** Ten times the input may cost this much more. */
const MAX_GROWTH = 12;
/** On 100x the input a quadratic filter would take 10,000x; sorting and the processor's caches stay under this. */
const MAX_FILTER_GROWTH = 2000;

/** Judges a run: one `{ text, met }` for each target whose figures were measured. A figure for comparison has no `met`. */
export function judge({ times, scaling }) {
  const verdicts = [];
  const add = (text, met) => verdicts.push({ text, met });
  const faster = (name, peer, factor, peerCase = name) => {
    const ratio = times[peerCase]?.[peer] / times[name]?.burin;
    const text = `${name}: ${ratio.toFixed(2)}x as fast as ${ENGINES[peer].label} (at least ${factor}x)`;
    if (ratio) add(text, ratio >= factor);
  };
  for (const name of ["line", "table", "page"]) {
    const ratio = times[name]?.burin / times[name]?.js;
    if (ratio) add(`${name}: ${ratio.toFixed(2)}x the time of hand-written JS (at most 1.5x)`, ratio <= 1.5);
    faster(name, "eta", 1);
    if (name !== "line") faster(name, "pug", 1);
  }
  for (const name of ["table", "page", "report", "components", "chat"]) faster(name, "nunjucks", 8);
  for (const name of ["table", "page"]) faster(`cold-${name}`, "nunjucks", 1.5);
  for (const name of ["line", "table", "page"]) faster(`async-${name}`, "nunjucks", 1, name);
  faster("import", "nunjucks", 1);
  if (!scaling) return verdicts;

  for (const [name, { time, memory }] of Object.entries(scaling.growth)) {
    const text = `10x ${name}: ${time.toFixed(1)}x the time, ${memory.toFixed(1)}x the memory (at most ${MAX_GROWTH}x)`;
    add(text, name.endsWith("hand-written") ? undefined : time <= MAX_GROWTH && memory <= MAX_GROWTH);
  }
  const calls = Object.entries(scaling.filters).sort((a, b) => b[1] - a[1]);
  const over = calls.filter(([, factor]) => factor > MAX_FILTER_GROWTH);
  const worst = (over.length ? over : calls.slice(0, 1)).map(([call, factor]) => `${call} ${factor.toFixed(1)}x`);
  add(
    `100x the input of ${calls.length} filter calls: worst ${worst.join(", ")} (at most ${MAX_FILTER_GROWTH}x)`,
    !over.length,
  );
  return verdicts;
}
