const TAGS: Readonly<Record<string, string>> = {
  "*": "em",
  _: "em",
  "**": "strong",
  __: "strong",
  "~": "del",
  "~~": "del",
};
/** Deeper emphasis is left to the full parser, which keeps the search for an opener short. */
const MAX_OPEN = 8;

/** Pairs runs of `*`, `_` and `~`, as long as each closes the innermost open run and is of the same length. */
export class Emphasis {
  readonly #pieces: string[];
  readonly #open: { run: string; index: number }[] = [];

  /** `pieces` is the output so far, in which an opening run is replaced by its tag once it is closed. */
  constructor(pieces: string[]) {
    this.#pieces = pieces;
  }

  /** Gives the next piece of output for a run between two characters, or `undefined` if it is not that simple. */
  add(run: string, before: string, after: string): string | undefined {
    const tag = TAGS[run];
    if (!tag || /[*_~\ud800-\udfff]/.test(before + after) || this.#open.length > MAX_OPEN) return undefined;
    const [left, right] = [classify(before), classify(after)];
    const leftFlanking = right === "word" || (right === "punctuation" && left !== "word");
    const rightFlanking = left === "word" || (left === "punctuation" && right !== "word");
    const isUnderscore = run[0] === "_";

    if (rightFlanking && !(isUnderscore && right === "word")) {
      const innermost = this.#open.at(-1);
      if (innermost?.run === run) {
        this.#open.pop();
        this.#pieces[innermost.index] = `<${tag}>`;
        return `</${tag}>`;
      }
      if (this.#open.some((opener) => opener.run[0] === run[0])) return undefined;
    }
    if (leftFlanking && !(isUnderscore && left === "word")) this.#open.push({ run, index: this.#pieces.length });
    return run;
  }
}

function classify(character: string): "space" | "punctuation" | "word" {
  if (/\s/.test(character)) return "space";
  return /[\p{P}\p{S}]/u.test(character) ? "punctuation" : "word";
}
