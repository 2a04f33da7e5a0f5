// One linear pass that counts what makes remark slow. Where it can't be sure of a line's role, it counts the
// dearer reading: text that it takes for a paragraph may be code, but never the other way round.

/** The counts that the cost of a text follows from. */
export interface Counts {
  lines: number;
  /** Characters that start or end an inline construct, and table cells. */
  marks: number;
  /** Quotes and list items that a line opens or stays in, summed over the lines. */
  containers: number;
  /** Ends of lists and quotes, and underlined headings: at each, remark copies all that it has parsed. */
  rewrites: number;
  items: number;
  definitions: number;
  /** Characters that remark may look at again: for each mark, its whole paragraph, and the like. */
  rescans: number;
  /** The deepest nesting of quotes and lists. */
  blockDepth: number;
  /** The most unclosed brackets in a paragraph, the longest run of emphasis marks, or their deepest nesting. */
  inlineDepth: number;
}

/** A table cell takes as long as this many marks. */
const CELL_MARKS = 4;
const CONTAINER = /[ \t]*(?:>|(?:[*+-]|\d{1,9}[.)])(?=[ \t]|$)|\[\^[^\s\]]{1,999}\]:)/y;
const MARK = /\*+|_+|~+|`+|[[\]&\\|<]/g;
const WORDY = /[^\s!-/:-@[-`{-~]/;
const RULE = /^ {0,3}(?:-[- ]*|\*[* ]*|_[_ ]*)$/;
const STARTS_BLOCK = /^ {0,3}(?:#{1,6} |(?:[*+-]|1[.)]) +[^ \t])/;
const DEFINITION = /^\[[^[\]\\^ \t][^[\]\\]{0,200}\]: +[\w#%&+./:=?@~-]+(?: "[^"\\]*")?$/;
/** HTML blocks that blank lines don't end. */
const LONG_HTML = /^ {0,3}<(?:[!?]|pre|script|style|textarea)/i;

/** Counts what is dear in a text with `\n` line ends. */
export function scan(text: string): Counts {
  return new Scanner(text.split("\n")).run();
}

class Scanner {
  readonly #lines: readonly string[];
  readonly #counts: Counts;
  #paragraph = { length: 0, lines: 0, marks: 0, brackets: 0, isNumbered: false };
  /** For each emphasis that is open in the paragraph, how deep what it holds so far nests. */
  #emphases: number[] = [];
  #depth = 0;
  #lastMarker = "";
  #afterHtml = false;
  /** Turns false for good once something may have hidden where a fence or a table starts. */
  #isSure = true;

  constructor(lines: readonly string[]) {
    this.#lines = lines;
    const zeros = { marks: 0, containers: 0, rewrites: 0, items: 0, definitions: 0, rescans: 0 };
    this.#counts = { ...zeros, lines: lines.length, blockDepth: 0, inlineDepth: 0 };
  }

  run(): Counts {
    for (let index = 0; index < this.#lines.length; index++) index = this.#block(index);
    this.#endParagraph();
    return this.#counts;
  }

  /** Counts the line at `index`, or the whole fence or table that starts there, and gives the last index taken. */
  #block(index: number): number {
    const line = this.#lines[index] as string;
    if (isBlank(line)) {
      this.#endParagraph();
      this.#afterHtml = false;
      this.#counts.containers += this.#depth;
      return index;
    }
    const isSure = this.#isSure && !this.#afterHtml;
    const fence = isSure && openingFence(line);
    if (fence) {
      this.#endParagraph();
      const end = findClosingFence(this.#lines, index, fence);
      return end < 0 ? this.#lines.length : end;
    }
    if (/^ {0,3}(?:```|~~~)/.test(line) || (LONG_HTML.test(line) && !/^<!--.*-->/.test(line))) this.#isSure = false;
    this.#afterHtml ||= /^ {0,3}</.test(line);
    if (this.#paragraph.lines === 0) {
      if (isSure && this.#startsTable(index)) return this.#table(index);
      if (DEFINITION.test(line)) {
        this.#counts.definitions++;
        return index;
      }
    }
    this.#line(line);
    return index;
  }

  #line(line: string): void {
    if (/^[ \t>]*(?:=+|-+)[ \t]*$/.test(line) && this.#paragraph.lines > 0) this.#counts.rewrites++;
    if (RULE.test(line) && line.replaceAll(" ", "").length >= 3) {
      this.#endParagraph();
      return;
    }
    const isNumbered = /^\d{1,9}[.)] +[^ \t]/.test(line);
    if (STARTS_BLOCK.test(line) || /^(?:> ?){1,9}$/.test(line) || (isNumbered && this.#paragraph.isNumbered)) {
      this.#endParagraph();
    }
    if (this.#paragraph.lines === 0) this.#paragraph.isNumbered = isNumbered;
    this.#inline(line.slice(this.#containers(line)));
    if (line.includes("|") && !/[^ \t>|:-]/.test(line)) this.#countPadding(line);
    if (/^#{1,6} /.test(line)) this.#endParagraph();
  }

  /** Counts the markers that a line starts with, and gives their length. */
  #containers(line: string): number {
    let markers = 0;
    let end = 0;
    for (CONTAINER.lastIndex = 0; CONTAINER.test(line); end = CONTAINER.lastIndex) markers++;
    const prefix = line.slice(0, end || line.search(/[^ \t]/));
    // Indentation keeps items open, one for every two columns at most.
    const columns = prefix.replace(/[^ \t] ?/g, "").replaceAll("\t", "    ").length;
    const depth = markers + Math.min(this.#depth, columns >> 1);
    const marker = prefix.replace(/\d/g, "");
    if (markers > 0 && (marker !== this.#lastMarker || (this.#paragraph.lines === 0 && marker.includes(">")))) {
      this.#counts.rewrites++;
    }
    if (markers > 0 || (depth === 0 && this.#paragraph.lines === 0)) this.#lastMarker = marker;
    this.#counts.items += prefix.match(/[*+.)^-]/g)?.length ?? 0;
    // A line that goes on with a paragraph stays in its containers without their markers.
    this.#depth = markers === 0 && this.#paragraph.lines > 0 ? this.#depth : depth;
    this.#counts.containers += this.#depth + (markers * markers) / 16;
    this.#counts.blockDepth = Math.max(this.#counts.blockDepth, depth);
    return end;
  }

  #inline(text: string): void {
    const paragraph = this.#paragraph;
    paragraph.lines++;
    paragraph.length += text.length + 1;
    MARK.lastIndex = 0;
    for (let match = MARK.exec(text); match; match = MARK.exec(text)) {
      const run = match[0];
      this.#counts.marks++;
      if (run === "[") paragraph.brackets++;
      else if (run === "]" && paragraph.brackets > 0) paragraph.brackets--;
      const emphasis = "*_".includes(run.charAt(0)) ? run.length : 0;
      const pairs = emphasis > 0 || run.startsWith("~");
      const nesting = pairs ? this.#emphasis(text.charAt(match.index - 1), text.charAt(MARK.lastIndex)) : 0;
      this.#counts.inlineDepth = Math.max(this.#counts.inlineDepth, paragraph.brackets, emphasis, nesting);
      // Entities, escapes and tags are settled on the spot. The rest may search to the paragraph's far end.
      const searches = run === "<" ? /[!?]/.test(text.charAt(MARK.lastIndex)) : !"&\\|".includes(run);
      if (searches) paragraph.marks += emphasis || 1;
    }
    if (/www\.|:\/\/|@/i.test(text)) this.#bareLinks(text);
  }

  /** Follows marks that plainly open or close, by the characters around them. Gives the depth of what these close. */
  #emphasis(before: string, after: string): number {
    const open = this.#emphases;
    const follows = before.trim() !== "";
    const opens = follows ? !WORDY.test(before) && WORDY.test(after) : after.trim() !== "";
    if (opens) open.push(0);
    if (opens || !follows || open.length === 0) return 0;
    const depth = (open.pop() as number) + 1;
    if (open.length > 0) open.push(Math.max(open.pop() as number, depth));
    return depth;
  }

  /** At each punctuation mark in a bare link, remark looks ahead for the link's end. */
  #bareLinks(text: string): void {
    for (const word of text.split(/[ \t]/)) {
      if (!/www\.|:\/\/|@/i.test(word)) continue;
      this.#counts.marks += 2;
      this.#counts.rescans += 2 * word.length * (word.match(/[!"&')*,.:;?\]_~]/g)?.length ?? 0);
    }
  }

  #endParagraph(): void {
    const { length, lines, marks } = this.#paragraph;
    if (lines === 0) return;
    this.#counts.rescans += marks * length + lines * lines;
    this.#paragraph = { length: 0, lines: 0, marks: 0, brackets: 0, isNumbered: false };
    this.#emphases = [];
  }

  #startsTable(index: number): boolean {
    const [head = "", rule = ""] = this.#lines.slice(index, index + 2);
    if (!rule.includes("|") || !isRow(head) || head.includes("\\") || /^(?: |- )/.test(rule)) return false;
    const cells = cellsOf(rule);
    return cells.length === cellsOf(head).length && cells.every((cell) => /^ *:?-+:? *$/.test(cell));
  }

  /** Each row is a paragraph of its own. */
  #table(start: number): number {
    const columns = cellsOf(this.#lines[start] as string).length;
    let index = start;
    for (; index === start + 1 || isRow(this.#lines[index] ?? ""); index++) {
      this.#inline(this.#lines[index] as string);
      this.#endParagraph();
    }
    this.#counts.marks += CELL_MARKS * columns * (index - start);
    // Rows that are not plainly rows may still belong to the table.
    if (!isBlank(this.#lines[index] ?? "")) this.#countPadding(this.#lines[start + 1] as string);
    return index - 1;
  }

  /** Short rows are filled up with cells, and any later line may be one. */
  #countPadding(rule: string): void {
    const columns = cellsOf(rule).length;
    if (columns > 20) this.#counts.marks += columns * this.#lines.length;
    else this.#counts.containers += columns;
  }
}

function isBlank(line: string): boolean {
  return !/[^ \t]/.test(line);
}

/** The fence with which a line opens a code block, if it does and is not indented. */
function openingFence(line: string): string | undefined {
  return /^(?:`{3,}(?=[^`]*$)|~{3,})/.exec(line)?.[0];
}

/** The index of the line that closes the code block opened at `start`, or -1. */
function findClosingFence(lines: readonly string[], start: number, fence: string): number {
  for (let index = start + 1; index < lines.length; index++) {
    const line = lines[index] as string;
    if (line.includes(fence) && /^ {0,3}(?:`+|~+)[ \t]*$/.test(line)) return index;
  }
  return -1;
}

function isRow(line: string): boolean {
  return /^(?:[|a-zA-Z]|`(?!``)|\[(?!\^)|\*\*?\w|\d+[ |])/.test(line);
}

function cellsOf(line: string): string[] {
  return line.replace(/^\|/, "").replace(/\| *$/, "").split("|");
}
