import type { Builtin } from "../../runtime/calls/builtin.js";
import { str } from "../../runtime/values/print.js";
import { charCodeAt, toLowerCase, toUpperCase, unitsOf } from "../../runtime/values/string-methods.js";
import { capitalize, counted, isSpace, SPACE } from "../../runtime/values/strings.js";
import { replaceEach } from "../text-builder.js";
import { markedLike } from "./operands.js";

const SHORT_TEXT = 256;

/**
 * Converts text to upper case.
 * @example {{ "Straße"|upper }} => STRASSE
 */
export const upper: Builtin = {
  run(value: unknown): unknown {
    return markedLike(value, counted(toUpperCase.call(typeof value === "string" ? value : str(value))));
  },
};

/**
 * Converts text to lower case.
 * @example {{ "Hello"|lower }} => hello
 */
export const lower: Builtin = {
  run(value: unknown): unknown {
    return markedLike(value, counted(toLowerCase.call(typeof value === "string" ? value : str(value))));
  },
};

/**
 * Puts the first character in upper case and the others in lower case.
 * @example {{ "hello WORLD"|capitalize }} => Hello world
 */
export const capitalizeFilter: Builtin = {
  run(value: unknown): unknown {
    return markedLike(value, capitalize(str(value)));
  },
};

/** Whether a word starts after this ASCII character: white space, a hyphen or an opening bracket. */
export function startsWord(code: number): boolean {
  if (code > 60) return code === 91 || code === 123;
  return isSpace(code) || code === 45 || code === 40 || code === 60;
}

/** Title case without a regular expression, or `undefined` for text that is long or not all ASCII. */
function titleAscii(text: string): string | undefined {
  const length = unitsOf(text);
  if (length > SHORT_TEXT) return undefined;
  const codes = new Array<number>(length);
  let atStart = true;
  for (let index = 0; index < length; index++) {
    const code = charCodeAt.call(text, index);
    if (code > 127) return undefined;
    const small = code | 32;
    codes[index] = small < 97 || small > 122 ? code : atStart ? small - 32 : small;
    atStart = startsWord(code);
  }
  return counted(String.fromCharCode.apply(null, codes));
}

function titleWord(word: string): string {
  const split = (word.codePointAt(0) as number) > 0xffff ? 2 : 1;
  return word.slice(0, split).toUpperCase() + word.slice(split).toLowerCase();
}

/**
 * Capitalizes each word. A word starts after white space, a hyphen or an opening bracket.
 * @example {{ "it's a well-known (FACT)"|title }} => It's A Well-Known (Fact)
 */
export const title: Builtin = {
  run(value: unknown): string {
    const text = str(value);
    return titleAscii(text) ?? replaceEach(text, new RegExp(`[^-({[<${SPACE}]+`, "g"), titleWord);
  },
};
