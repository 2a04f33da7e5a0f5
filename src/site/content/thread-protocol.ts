// What the main thread and those that convert Markdown for it say to each other.
import type { MessagePort } from "node:worker_threads";
import type { MarkdownOptions } from "../../markdown/options.js";
import type { Limits } from "../../runtime/state/public-types.js";
import type { SlugRule } from "../model/slug-rules.js";

/** Where a text stands. Whoever changes it from open converts the text. */
export const OPEN = 0;
export const TAKEN = 1;
export const DONE = 2;

export interface Setup {
  readonly markdown: MarkdownOptions;
  /** What stands for `markdown.headingIds`, where that is a function. */
  readonly slugRule: SlugRule | undefined;
  readonly limits: Limits | undefined;
  /** Gets the place of each text that a thread has converted, with its HTML. */
  readonly port: MessagePort;
}

export interface Conversion {
  readonly text: string;
  readonly locale: string | undefined;
}

export interface Job {
  readonly conversions: readonly Conversion[];
  /** Where each stands, in memory that all threads share. */
  readonly states: Int32Array;
}
