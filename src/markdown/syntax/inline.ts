// Code spans and formulas in the text of a paragraph.

/** A stretch of a paragraph in which Markdown's marks mean nothing. */
export interface Span {
  readonly kind: "code" | "math";
  readonly start: number;
  readonly end: number;
}

/** An escape, a run of backticks, a tag, or a `$` where one can open a formula: not in `${{` or a link's URL. */
const OPENER = /\\[\s\S]|`+|<\/?[a-z][^<>]*>|(?<![^\s(]|\]\(|\]: )\$\$?(?!\{\{)/gi;
/** A formula ends at the next `$` or not at all, so in `$5 and $x$` only the second opens one. */
const FORMULA = /\$(?!\s)(?:[^\\$`]|\\[^`])+(?<!\s)\$(?![\p{L}\p{N}${])|\$\$(?:[^\\$`]|\\[^`])+\$\$(?!\$)/uy;
/** A price or a bare `$$`, then a word or a table's bar, and nothing of TeX: `$5 a day or 9$`, `$$ or $$`. */
const PRICE = /\$(?:\d[^\\^_={}+$]{0,99}?|\$)[\s(](?:\p{L}{2,}|\|)\s[^\\^_={}+$]*\$/uy;
/** The last `$` starts a shell's expansion that a separator joins to the first: `$(pwd)/$(date)`, `$PATH:$_bin`. */
const SHELL = /\$[^\s$]*[/:="_-]\$[(_*@]/y;

/** Where the formula ends that starts at a `$`, unless what stands there is prose. */
function formulaEnd(text: string, start: number): number | undefined {
  FORMULA.lastIndex = PRICE.lastIndex = SHELL.lastIndex = start;
  return FORMULA.test(text) && !PRICE.test(text) && !SHELL.test(text) ? FORMULA.lastIndex : undefined;
}

/** Where each length of a run of backticks occurs, last first. */
function backtickRuns(text: string): Map<number, number[]> {
  const runs = new Map<number, number[]>();
  for (const { 0: run, index } of [...text.matchAll(/`+/g)].reverse()) {
    if (!runs.get(run.length)?.push(index)) runs.set(run.length, [index]);
  }
  return runs;
}

/** The code spans of a paragraph, and with `math` its formulas, in order. */
export function spansOf(text: string, math: boolean | undefined): Span[] {
  const spans: Span[] = [];
  const runs = backtickRuns(text);
  OPENER.lastIndex = 0;
  for (let match = OPENER.exec(text); match; match = OPENER.exec(text)) {
    const { 0: opener, index: start } = match;
    if (opener[0] === "`") {
      const later = runs.get(opener.length) ?? [];
      while ((later.at(-1) as number) <= start) later.pop();
      if (later.length === 0) continue;
      OPENER.lastIndex = (later.pop() as number) + opener.length;
      spans.push({ kind: "code", start, end: OPENER.lastIndex });
    } else if (opener[0] === "$" && math) {
      const end = formulaEnd(text, start);
      if (end === undefined) continue;
      OPENER.lastIndex = end;
      spans.push({ kind: "math", start, end });
    }
  }
  return spans;
}
