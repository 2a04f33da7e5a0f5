// Tables, as spreadsheets save them. Every cell stays text, since a table does not say which are numbers.
import { CsvError, parse } from "csv-parse/sync";
import { type Origin, positionOf } from "../errors/report.js";
import { errorAt, type Warn } from "../system/problems.js";
import { pastingHint } from "./hints.js";
import { type Dict, toDict } from "./values.js";

interface Row {
  /** Without the empty cells at its end. */
  readonly cells: string[];
  /** How many cells were written. */
  readonly width: number;
  /** The line that it ends on. */
  readonly line: number;
}

/** Excel's way to name the separator, as the first line of a file. */
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*(?=\n)/i;
const TOTAL = /^(?:(?:grand )?totals?|sum|summe|gesamt|totaal|totale):?$/i;
const DECIMAL_COMMA = /^\P{L}*\d,\d/u;
const NUMBER = /^\P{L}*\d\P{L}*$/u;
/** What stands in a column of numbers where one is not known. */
const NO_NUMBER = /^(?:[^\p{L}\p{Sc}%]*|n\/?a|nan|null|none|tb[acd]|unknown|free)$/iu;
const ONE_HEADER = "Keep one row of names at the top, with a name for each column.";
const ROWS_TO_SAMPLE = 50;
const MOST_TITLE_ROWS = 10;

function errorAtLine(origin: Origin, line: number, reason: string, hint?: string): Error {
  const offset = origin.source.split("\n", line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  return errorAt(origin, offset, reason, pastingHint(origin.source, offset) ?? hint);
}

/** `="01089"` is how a program keeps Excel from dropping the zero. */
function cleaned(cell: string): string {
  return cell.trim().replace(/^="([^"]*)"$/, "$1");
}

/** Adds the rows that are not empty to `rows`, so that those before a syntax error are known. */
function readRows(text: string, delimiter: string, rows: Row[], isLenient: boolean, most?: number): Row[] {
  parse(text, {
    delimiter,
    record_delimiter: "\n",
    relax_column_count: true,
    relax_quotes: isLenient,
    trim: !isLenient,
    on_record(record: string[], { lines }) {
      const cells = record.map(cleaned);
      while (cells.at(-1) === "") cells.pop();
      if (cells.length > 0) rows.push({ cells, width: record.length, line: lines });
      return null;
    },
    ...(most !== undefined && { to: most }),
  });
  return rows;
}

/** The rows of a table. A quote inside a cell, as in `5" disk`, is text. */
function rowsOf(origin: Origin, text: string, delimiter: string, most?: number): Row[] {
  let rows: Row[] = [];
  for (const isLenient of [false, true]) {
    try {
      rows = [];
      return readRows(text, delimiter, rows, isLenient, most);
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
    }
  }
  const after = text.split("\n", rows.at(-1)?.line ?? 0).join("\n").length;
  const { line } = positionOf(text, text.indexOf('"', after));
  throw errorAtLine(origin, line, "A quote in this row is never closed", 'Write a quote inside quotes as "".');
}

/**
 * The index of the header. Rows above it hold a title or notes. Such a row is narrower than the table, and either is
 * one cell, or is followed by an empty row.
 */
function findHeader(rows: readonly Row[]): number {
  const sample = rows.slice(0, ROWS_TO_SAMPLE);
  let start = 0;
  for (const [index, { cells, line }] of sample.slice(0, MOST_TITLE_ROWS).entries()) {
    const below = sample.slice(index + 1);
    const isNarrow = below.filter((row) => row.cells.length > cells.length).length * 2 > below.length;
    if (!isNarrow) break;
    const isNote = cells.filter((cell) => cell !== "").length === 1 || cells[0].startsWith("# ");
    if ((isNote && index === start) || below[0].line > line + 1) start = index + 1;
  }
  return start;
}

/** Whether a line such as "Smith; John" or "1,50 €" is a cell of a table with one column, rather than a header. */
function isOneCell(line: string, delimiter: string): boolean {
  if (line.split(delimiter).length !== 2) return false;
  return line.includes(`${delimiter} `) || (delimiter === "," && DECIMAL_COMMA.test(line));
}

/**
 * How well a separator fits: the number of rows that it cuts as it cuts the header.
 * A comma in a decimal or in prose cuts some rows too, but not the header.
 */
function fitOf(origin: Origin, text: string, delimiter: string): number {
  let rows: Row[];
  try {
    rows = rowsOf(origin, text, delimiter, ROWS_TO_SAMPLE);
  } catch {
    rows = rowsOf(origin, text.split("\n", ROWS_TO_SAMPLE).join("\n").replaceAll('"', ""), delimiter);
  }
  const start = findHeader(rows);
  const header = rows[start];
  if (!header || header.width === 1) return 0;
  if (start > 0 && isOneCell(text.split("\n", header.line)[header.line - 1], delimiter)) return 0;
  return rows.slice(start).filter(({ width }) => width === header.width).length + (start === 0 ? 0.5 : 0);
}

/** The separator that fits best. A tie goes to the one that is less likely to be part of a cell. */
function findDelimiter(origin: Origin, text: string, isTsv: boolean): string {
  if (isTsv && text.includes("\t")) return "\t";
  const present = ["\t", ";", ",", "|"].filter((delimiter) => text.includes(delimiter));
  const fits = present.map((delimiter) => fitOf(origin, text, delimiter));
  const best = Math.max(0, ...fits);
  // A table of one column has no separator, so a tab stands in, and its cells may hold commas.
  return best === 0 ? "\t" : present[fits.indexOf(best)];
}

/** Whether the first row below the header holds more names, or units: words that stand above columns of numbers. */
function isSecondHeader(header: Row, [first, ...below]: readonly Row[]): boolean {
  if (below.length === 0 || first.cells.some((cell) => NUMBER.test(cell))) return false;
  const words = first.cells.filter((cell, index) => {
    const filled = below.map(({ cells }) => cells[index]).filter(Boolean);
    return !NO_NUMBER.test(cell) && filled.length > 0 && filled.every((each) => NUMBER.test(each));
  });
  // One word alone may be data, as in "Tea, sold out".
  const hasOtherSign = !header.cells[0] || !first.cells[0] || header.cells.some((cell) => NUMBER.test(cell));
  return words.length > 1 || (words.length === 1 && (hasOtherSign || /^[([]|^(?:[A-Z]{3}|\P{L})$/u.test(words[0])));
}

/** The rows of a CSV or TSV file with LF line ends, as dicts by the names in its header. */
export function parseTable(origin: Origin, isTsv: boolean, warn: Warn): Dict[] {
  const { name, source } = origin;
  const named = SEPARATOR_LINE.exec(source);
  // DOS programs end a file with Control-Z.
  const text = source.slice(named?.[0].length).replace(/\cZ\s*$/, "");
  if (/^\s*```/.test(text)) throw errorAtLine(origin, 1, "This is not a table");
  if (text.includes("\0")) throw errorAtLine(origin, 1, "This is not text", "Save the sheet as CSV, in UTF-8.");
  const delimiter = named?.[1] ?? findDelimiter(origin, text, isTsv);
  const rows = rowsOf(origin, text, delimiter);
  if (rows.length === 0) return [];
  const start = findHeader(rows);
  const header = rows[start];
  if (start > 0) warn(`${name}: line ${header.line} is taken as the header, and the text above it is left out`);
  const body = rows.slice(start + 1);
  for (const { cells, line } of body) {
    if (cells.length <= header.width) continue;
    const reason = `This row has ${cells.length} cells, but the header has ${header.width}`;
    const hint = `Put a cell that holds ${JSON.stringify(delimiter)} in "quotes".`;
    throw errorAtLine(origin, line, reason, line === body[0].line ? `${ONE_HEADER} ${hint}` : hint);
  }
  const last = body.at(-1);
  if (last && body.length > 1 && TOTAL.test(last.cells.find((cell) => cell !== "") ?? "")) {
    warn(`${name}: line ${last.line} looks like a total, but is read as a row; delete it if templates add rows up`);
  }
  const columns = new Map<string, number>();
  for (let index = 0; index < header.width; index++) {
    const written = (header.cells[index] ?? "").normalize("NFC");
    if (written === "" && !body.some(({ cells }) => cells[index])) continue;
    // Programs leave the column of the rows' labels without a name. Another gap is the mark of a title or a merged cell.
    if (written === "" && columns.size > 0) {
      throw errorAtLine(
        origin,
        header.line,
        `This row is read as the header, but names no column ${index + 1}`,
        ONE_HEADER,
      );
    }
    const key = written || `column_${index + 1}`;
    if (columns.has(key)) throw errorAtLine(origin, header.line, `Two columns are named "${key}"`, ONE_HEADER);
    columns.set(key, index);
  }
  if (isSecondHeader(header, body.slice(0, ROWS_TO_SAMPLE))) {
    throw errorAtLine(origin, body[0].line, "This row looks like a second header", ONE_HEADER);
  }
  return body.map(({ cells }) => toDict(new Map([...columns].map(([key, index]) => [key, cells[index] ?? ""]))));
}
