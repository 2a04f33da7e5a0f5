import { convertInline, type InlineContext } from "./inline.js";
import { trimSpaces, trimSpacesEnd } from "./lines.js";

/** Converts a table whose rows all have their outer pipes and the same number of cells. */
export function convertTable(lines: readonly string[], context: InlineContext): string | undefined {
  const [head, rule, ...body] = lines.map(cellsOf);
  if (!rule?.every((cell) => /^:?-+:?$/.test(cell))) return undefined;
  const alignments = rule.map(alignmentOf);
  const rows = [head, ...body].map((cells, index) => convertRow(cells, index === 0 ? "th" : "td", alignments, context));
  if (rows.includes(undefined)) return undefined;
  const bodyHtml = body.length > 0 ? `<tbody>\n${rows.slice(1).join("")}</tbody>\n` : "";
  return `<table>\n<thead>\n${rows[0]}</thead>\n${bodyHtml}</table>`;
}

function cellsOf(line: string): string[] | undefined {
  const row = trimSpacesEnd(line);
  if (row.length < 3 || !row.startsWith("|") || !row.endsWith("|") || /\\\||\|\|/.test(row)) return undefined;
  return row.slice(1, -1).split("|").map(trimSpaces);
}

function alignmentOf(rule: string): string {
  if (rule.endsWith(":")) return rule.startsWith(":") ? ' align="center"' : ' align="right"';
  return rule.startsWith(":") ? ' align="left"' : "";
}

function convertRow(
  cells: readonly string[] | undefined,
  tag: string,
  alignments: readonly string[],
  context: InlineContext,
): string | undefined {
  if (cells?.length !== alignments.length) return undefined;
  let html = "<tr>\n";
  for (const [column, cell] of cells.entries()) {
    const content = convertInline(cell, context);
    if (content === undefined) return undefined;
    html += `<${tag}${alignments[column]}>${content}</${tag}>\n`;
  }
  return `${html}</tr>\n`;
}
