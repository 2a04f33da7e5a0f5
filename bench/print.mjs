import { ENGINES } from "./engines.mjs";

/** A figure with three significant digits, or whole if it has more. */
export function formatNumber(value) {
  return value >= 100 ? Math.round(value).toLocaleString("en-US") : value.toPrecision(3);
}

/** A Markdown table of the named cases, with a column for each engine that took part in one. */
export function formatTable(times, names) {
  const engines = Object.keys(ENGINES).filter((engine) => names.some((name) => engine in times[name]));
  const rows = [
    ["µs", ...engines.map((engine) => ENGINES[engine].label)],
    ...names.map((name) => [
      name,
      ...engines.map((engine) => (times[name][engine] ? formatNumber(times[name][engine]) : "")),
    ]),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  rows.splice(
    1,
    0,
    widths.map((width, column) => "-".repeat(width - 1) + (column ? ":" : "-")),
  );
  const pad = (cell, column) => (column ? cell.padStart(widths[column]) : cell.padEnd(widths[column]));
  return rows.map((row) => `| ${row.map(pad).join(" | ")} |`).join("\n");
}
