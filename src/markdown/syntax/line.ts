/** One line of a text, from which the markers and the indentation of its containers are taken one by one. */
export class Line {
  /** Its place among the lines, from 0. */
  readonly index: number;
  /** The offset of its end in the text. */
  readonly end: number;
  /** What was taken for quotes and lists. The parser has to see that too. */
  prefix = "";
  /** What is left of it. */
  text: string;
  #column = 0;

  constructor(text: string, index: number, end: number) {
    this.text = text;
    this.index = index;
    this.end = end;
  }

  /** The offset of what is left. */
  get start(): number {
    return this.end - this.text.trimStart().length;
  }

  get isBlank(): boolean {
    return !/[^ \t]/.test(this.text);
  }

  /** The columns of white space that it starts with. */
  get indent(): number {
    let column = this.#column;
    for (let at = 0; this.text[at] === " " || this.text[at] === "\t"; at++) {
      column += this.text[at] === " " ? 1 : 4 - (column % 4);
    }
    return column - this.#column;
  }

  /** Takes some columns from its start, and gives them. Of a tab that is taken in part, spaces are left. */
  drop(columns: number): string {
    let taken = "";
    while (taken.length < columns && this.text !== "") {
      const isTab = this.text[0] === "\t";
      if (isTab) this.text = " ".repeat(4 - (this.#column % 4)) + this.text.slice(1);
      taken += this.text[0];
      this.text = this.text.slice(1);
      this.#column++;
    }
    return taken;
  }

  /** Moves some columns to the prefix. */
  keep(columns: number): void {
    this.prefix += this.drop(columns);
  }
}

/** The prefix with which a later line stays in the same quotes and list items. */
export function continuationOf(prefix: string): string {
  return prefix.replace(/\[\^[^\]]*\]: ?/g, "    ").replace(/[^>\t]/g, " ");
}
