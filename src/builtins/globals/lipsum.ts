import { TemplateRuntimeError } from "../../errors/errors.js";
import type { Builtin } from "../../runtime/calls/builtin.js";
import { checkText } from "../../runtime/state/limits.js";
import { intArgument } from "../../runtime/values/arguments.js";
import { truthy } from "../../runtime/values/compare.js";
import { markup } from "../../runtime/values/markup.js";
import { TextBuilder } from "../text-builder.js";

const WORDS =
  "lorem ipsum dolor sit amet aqua arbor bellum caelum campus carmen cum domus enim et flumen forma hortus ignis " +
  "in iter liber littera lumen luna mare mons nam nox nunc opus per porta quod ripa sed semper silva sol tempus " +
  "terra umbra urbs ut ventus verbum via vita";

/** A whole number from `least` up to but not including `limit`. */
function between(least: number, limit: number): number {
  return least + Math.floor(Math.random() * (limit - least));
}

function writeParagraph(output: TextBuilder, words: readonly string[], count: number): void {
  let pick = 0;
  let leftInSentence = 0;
  for (let left = count; left > 0; left--) {
    // Stepping forward by less than a full turn never repeats a word.
    pick = (pick + between(1, words.length)) % words.length;
    const word = words[pick];
    output.add(leftInSentence === 0 ? word[0].toUpperCase() + word.slice(1) : word);
    leftInSentence = (leftInSentence || between(8, 18)) - 1;
    if (left > 1) output.add(leftInSentence === 0 ? ". " : between(0, 7) === 0 ? ", " : " ");
  }
  output.add(".");
}

/**
 * Makes `n` paragraphs of random Latin, each of `min` up to `max` words, in `<p>` tags if `html`.
 * @example {{ lipsum(2, false, 5, 6)|wordcount }} => 10
 */
export const lipsum: Builtin = {
  params: ["n", "html", "min", "max"],
  run(n: unknown = 5, html: unknown = true, min: unknown = 20, max: unknown = 100): unknown {
    const paragraphs = intArgument(n, "the n of lipsum");
    const [least, limit] = [intArgument(min, "the min of lipsum"), intArgument(max, "the max of lipsum")];
    if (paragraphs > 0 && least >= limit) throw new TemplateRuntimeError("The min of lipsum must be below its max");
    checkText(paragraphs * Math.max(1, least));
    const tagged = truthy(html);
    const words = WORDS.split(" ");
    const output = new TextBuilder();
    for (let index = 0; index < paragraphs; index++) {
      if (index > 0) output.add(tagged ? "\n" : "\n\n");
      if (tagged) output.add("<p>");
      writeParagraph(output, words, between(least, limit));
      if (tagged) output.add("</p>");
    }
    return tagged ? markup(output.text()) : output.text();
  },
};
