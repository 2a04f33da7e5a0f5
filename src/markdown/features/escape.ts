import type { Builtin } from "../../runtime/calls/builtin.js";
import { checkText, spendText } from "../../runtime/state/limits.js";
import { Markup } from "../../runtime/values/markup.js";
import { str } from "../../runtime/values/print.js";
import { escapedCharacter } from "../protect.js";

/** ASCII punctuation, line ends and tabs, and the spaces that could indent a line or break it. */
const ACTIVE = /[!-/:-@[-`{-~\n\t]|^ | $/g;

/**
 * Makes a value plain text in Markdown: none of its characters can start or end a cell, a link, code or a paragraph.
 * @example {{ "*a* | b"|markdown_escape|markdown(inline=true) }} => *a* | b
 */
export const markdownEscapeFilter: Builtin = {
  run(value: unknown): Markup {
    const text = str(value).replace(/\r\n?/g, "\n");
    spendText(text.length);
    let length = text.length;
    return new Markup(
      text.replace(ACTIVE, (character) => {
        const entity = escapedCharacter(character);
        length += entity.length - 1;
        checkText(length);
        return entity;
      }),
    );
  },
};
