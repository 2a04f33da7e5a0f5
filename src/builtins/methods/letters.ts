// Case and character classes, as the methods of str define them.

import { joinText, lacks, titleCase } from "../../runtime/values/strings.js";
import { characters } from "../../runtime/values/text.js";

const CASED = /\p{Cased}/u;

/**
 * JavaScript has no property for Unicode's numeric types, so the characters outside `\p{N}` and `\p{Nd}` are listed.
 */
export const NOT_DIGIT =
  /[^\p{Nd}²³¹፩-፱᧚⁰⁴-⁹₀-₉①-⑨⑴-⑼⒈-⒐⓪⓵-⓽⓿❶-❾➀-➈➊-➒\u{10a40}-\u{10a43}\u{10e60}-\u{10e68}\u{11052}-\u{1105a}\u{1f100}-\u{1f10a}]/u;
export const NOT_NUMERIC =
  /[^\p{N}㐅㒃㠪㭍一七万三九二五亖亿什仟仨伍佰億兆兩八六十千卄卅卌叁参參叄四壱壹幺廾廿弌弍弎弐拾捌柒漆玖百肆萬貮貳贰阡陆陌陸零\u{f96b}\u{f973}\u{f978}\u{f9b2}\u{f9d1}\u{f9d3}\u{f9fd}\u{20001}\u{20064}\u{200e2}\u{20121}\u{2092a}\u{20983}\u{2098c}\u{2099c}\u{20aea}\u{20afd}\u{20b19}\u{22390}\u{22998}\u{23b1b}\u{2626d}\u{2f890}]/u;

/** Changes each character, given its lower case and whether a cased one stands before it. */
function recase(text: string, change: (char: string, lower: string, inWord: boolean) => string): string {
  // The lower case of sigma depends on its neighbours. U+0130 alone grows when lowered, and would shift the offsets.
  const lowered = text.includes("Σ") ? text.replaceAll("\u0130", "I").toLowerCase() : "";
  let offset = 0;
  let inWord = false;
  const parts = characters(text).map((char) => {
    const changed = change(char, char === "Σ" ? lowered[offset] : char.toLowerCase(), inWord);
    offset += char.length;
    inWord = CASED.test(char);
    return changed;
  });
  return joinText(parts, "");
}

export function title(text: string): string {
  return recase(text, (char, lower, inWord) => (inWord ? lower : titleCase(char)));
}

export function swapCase(text: string): string {
  return recase(text, (char, lower) =>
    /\p{Lower}/u.test(char) ? char.toUpperCase() : /\p{Upper}/u.test(char) ? lower : char,
  );
}

export function caseFold(text: string): string {
  return recase(text, (char, lower) => {
    // Cherokee folds to upper case, and the dotless i stays apart from i.
    if (/\p{sc=Cher}/u.test(char)) return char.toUpperCase();
    return char === "\u0131" ? char : lower.toUpperCase().toLowerCase();
  });
}

export function isTitle(text: string): boolean {
  return lacks(text, /\p{Cased}[\p{Upper}\p{Lt}]|(?<!\p{Cased})\p{Lower}/u) && CASED.test(text);
}
