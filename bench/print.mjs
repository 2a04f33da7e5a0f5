import { ENGINES } from "./engines.mjs";

/** A figure with three significant digits, or whole if it has more. */
export function formatNumber(value) {
  return value >= 100 ? Math.round(value).toLocaleString("en-US") : value.toPrecision(3);
}

/** Rows of text as a Markdown table. The first row is the head. */
export function formatRows([head, ...body]) {
  const widths = head.map((_, column) => Math.max(...[head, ...body].map((row) => row[column].length)));
  const rule = widths.map((width, column) => "-".repeat(width - 1) + (column ? ":" : "-"));
  const pad = (cell, column) => (column ? cell.padStart(widths[column]) : cell.padEnd(widths[column]));
  return [head, rule, ...body].map((row) => `| ${row.map(pad).join(" | ")} |`).join("\n");
}

/** A table of figures by case and engine, with a column for each engine that took part in a case. */
export function formatTable(figures, title = "µs", unit = "") {
  const engines = Object.keys(ENGINES).filter((engine) => Object.values(figures).some((row) => engine in row));
  const cells = (row) => engines.map((engine) => (row[engine] ? formatNumber(row[engine]) + unit : ""));
  return formatRows([
    [title, ...engines.map((engine) => ENGINES[engine].label)],
    ...Object.entries(figures).map(([name, row]) => [name, ...cells(row)]),
  ]);
}

/** The other engines' times as multiples of the time of `subject`. It is empty if there is nothing to compare. */
export function formatRatios(times, subject) {
  const ratios = {};
  for (const [name, { [subject]: own, ...others }] of Object.entries(times)) {
    const entries = Object.entries(others).map(([engine, time]) => [engine, time / own]);
    if (own && entries.length > 0) ratios[name] = Object.fromEntries(entries);
  }
  return Object.keys(ratios).length > 0 ? formatTable(ratios, `Time against ${ENGINES[subject].label}`, "x") : "";
}

const FILTERS_SHOWN = 5;

/** What scaling.mjs measured: each kind of growth, and the filter calls whose time grew most. */
export function formatScaling({ growth, filters }) {
  const factor = (value) => `${formatNumber(value)}x`;
  const calls = Object.entries(filters).sort((a, b) => b[1] - a[1]);
  const grown = Object.entries(growth).map(([name, { time, memory }]) => [name, factor(time), factor(memory)]);
  const steepest = calls.slice(0, FILTERS_SHOWN).map(([call, time]) => [call.replaceAll("|", "\\|"), factor(time)]);
  return [
    formatRows([["10x the input", "Time", "Memory"], ...grown]),
    formatRows([[`100x the input: the steepest of ${calls.length} filter calls`, "Time"], ...steepest]),
  ].join("\n\n");
}
