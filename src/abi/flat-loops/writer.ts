// A flat loop is a loop that writes only text and values, such as the rows of a table. Its output is many short
// pieces, and copying those into a byte buffer is quicker than concatenating them. A `Writer` does the copying.
// A `FlatLoop` keeps score, and goes back to concatenating while the data does not suit the buffer.

import { setAside } from "../../runtime/state/limits.js";
import { active } from "../../runtime/state/render.js";
import { toHtml } from "../../runtime/values/markup.js";
import {
  AS_IT_IS,
  ESCAPED,
  FULL,
  type Literal,
  PLAIN,
  putInt,
  putLiteral,
  putText,
  textUpTo,
  UNFIT,
} from "./buffer.js";

// The unit of these estimates is the time that it takes to copy one character of a value.
const SAVED_BY_PIECE = 28;
/** A value that is HTML already gains nothing from the buffer, where escaping is the main saving. */
const COST_OF_HTML = 64;
const COST_OF_EMPTYING = 160;
const COST_OF_OPENING = 100;
/** The cap on a loop's score, so that a long run of gains cannot hide later losses. */
const MOST_CREDIT = 2000;
/** For how many runs a loop goes back to concatenating once its score is negative. */
const RUNS_OF_REST = 200;

/** The writer that holds the buffer. Another that needs it first flushes it to the holder, so loops may nest. */
const lease: { holder: Writer | undefined } = { holder: undefined };

/** One flat loop of a template. It uses the buffer from its second run on, for as long as that pays. */
export class FlatLoop {
  declare rest: number;
  declare credit: number;

  constructor() {
    this.rest = 1;
    this.credit = 0;
  }

  /** A writer that takes over the output so far, or `null` if this run is to concatenate. */
  open(aside: string, newest: string): Writer | null {
    if (this.rest > 0) {
      this.rest--;
      return null;
    }
    const { outputSize, valueSize } = active.render.policy.limits;
    // What is in the buffer is not checked against these.
    return Math.min(outputSize, valueSize) < FULL ? null : new Writer(aside, newest);
  }

  /** Ends a run, and gives the output that the writer has not set aside. */
  close(writer: Writer): string {
    writer.release();
    const credit = this.credit + writer.saved - COST_OF_OPENING;
    if (credit < 0) this.rest = RUNS_OF_REST;
    this.credit = Math.max(0, Math.min(credit, MOST_CREDIT));
    return writer.newest;
  }
}

export class Writer {
  /** The output so far is `aside`, then `newest`, then the buffer up to `at` if this writer holds it. */
  declare aside: string;
  declare newest: string;
  /** Without the buffer this is `FULL`, so that nothing is put there. */
  declare at: number;
  /** Where the value of the last {@link Writer.plain} starts. */
  declare start: number;
  declare saved: number;

  constructor(aside: string, newest: string) {
    this.aside = aside;
    this.newest = newest;
    this.at = FULL;
    this.start = 0;
    this.saved = 0;
    this.take();
  }

  take(): void {
    lease.holder?.release();
    lease.holder = this;
    this.at = 0;
  }

  release(): void {
    if (lease.holder !== this) return;
    if (this.at > 0) this.newest += textUpTo(this.at);
    this.saved -= COST_OF_EMPTYING;
    this.at = FULL;
    lease.holder = undefined;
  }

  /** Writes HTML that does not go into the buffer. */
  append(html: string): void {
    if (lease.holder === this && this.at >= FULL) {
      // A full buffer is set aside by itself, since joining it to anything would copy it once more.
      this.aside = setAside(setAside(this.aside, this.newest), textUpTo(this.at));
      this.newest = "";
      this.at = 0;
    }
    this.release();
    this.newest += html;
    if (this.newest.length > FULL) {
      this.aside = setAside(this.aside, this.newest);
      this.newest = "";
    }
    this.take();
  }

  /** Accepts what was put into the buffer up to `end`. The value in it begins at `start`. False if it did not fit. */
  keep(start: number, end: number): boolean {
    if (end === UNFIT) return false;
    this.at = end;
    this.saved += SAVED_BY_PIECE - (end - start);
    return true;
  }

  text(literal: Literal): void {
    if (this.at < FULL) this.at = putLiteral(literal, this.at);
    else this.append(literal.text);
  }

  html(before: Literal, html: string): void {
    this.saved -= COST_OF_HTML;
    if (this.at < FULL) {
      const start = putLiteral(before, this.at);
      if (this.keep(start, putText(html, start, AS_IT_IS))) return;
    }
    this.append(before.text + html);
  }

  /** Writes a literal, and then a value as `toHtml` has it. */
  print(before: Literal, value: unknown): void {
    if (this.at < FULL) {
      const start = putLiteral(before, this.at);
      let end = UNFIT;
      if (typeof value === "string") end = putText(value, start, ESCAPED);
      else if (typeof value === "number" && (value | 0) === value) end = putInt(value | 0, start);
      if (this.keep(start, end)) return;
    }
    this.html(before, toHtml(value));
  }

  /**
   * Like `print`, but only for ASCII with nothing to escape, which a filter can then edit in place. Says if it wrote.
   */
  plain(before: Literal, value: unknown): boolean {
    if (this.at >= FULL || typeof value !== "string") return false;
    const start = putLiteral(before, this.at);
    this.start = start;
    return this.keep(start, putText(value, start, PLAIN));
  }
}
