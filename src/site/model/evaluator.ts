import type { Awaitable } from "../../project/config/plugin.js";

/** What an expression of the front matter can see, besides the site's data. */
export interface Surroundings {
  readonly variables: Record<string, unknown>;
  /** Front matter, whose keys are variables where no other has their name. */
  readonly matter: Record<string, unknown>;
  readonly language: string;
}

/** What the model asks of the engine. */
export interface Evaluator {
  /** Whether a text holds anything for the engine to do. */
  hasTags(text: string): boolean;
  /** The output of a short template, not escaped. */
  renderText(template: string, surroundings: Surroundings): Awaitable<string>;
  /** The value of an expression, as an array if it can be looped over. */
  listOf(expression: string, surroundings: Surroundings): Awaitable<unknown>;
  /** The text that a reader sees of a heading's Markdown or HTML. */
  textOf(heading: string, isMarkdown: boolean): Awaitable<string>;
}
