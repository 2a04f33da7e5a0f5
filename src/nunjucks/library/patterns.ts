// JavaScript's regular expressions in templates. A running one cannot be stopped, so under a limit on steps or time its
// worst case is counted beforehand, as that of `regex_replace` is.
import { TemplateRuntimeError } from "../../errors/errors.js";
import type { Piece } from "../../extensions/extras/python-regex.js";
import { LONGEST_PATTERN, STEPS_TO_COMPILE_A_CHARACTER, spendWorstCase } from "../../extensions/extras/regex-cost.js";
import { checkText, reserveText, spend, spendText } from "../../runtime/state/limits.js";
import { active } from "../../runtime/state/render.js";
import { tagOf } from "../runtime/objects.js";
import { toText } from "../runtime/text.js";

/** One piece of a pattern. The groups are those of `KINDS`, and what is in none matches one character. */
const PIECE =
  /(\\[1-9]\d*|\\k<[^>]*>)|(\\[bB]|[$^])|(\((?:\?(?:<?[=!]|<[^>]*>|[a-z-]*:))?)|(\))|(\|)|((?:[*+?]|\{\d+(?:,\d*)?\})\??)|\[(?:\\.|[^\\\]])*\]|\\(?:x[\da-f]{2}|u[\da-f]{4}|c[a-z]|[pu]\{[^}]*\}|0[0-7]{0,2}|.)|./gis;
const KINDS = ["reference", "anchor", "open", "close", "or", "repeat"] as const;

function piecesOf({ source, unicode }: RegExp): Piece[] {
  // Without the flag `u`, `\u{3}` is the letter three times.
  const plain = unicode
    ? source
    : source.replace(/\\([pPu](?=\{)|.)/gs, (all, char) =>
        /[pPu]/.test(char) && all.length === 2 ? `[${char}]` : all,
      );
  return Array.from(plain.matchAll(PIECE), (match) => ({
    kind: KINDS.find((_, index) => match[index + 1] !== undefined) ?? "set",
    source: match[0],
  }));
}

export function isPattern(value: unknown): value is RegExp {
  return typeof value === "object" && tagOf(value) === "RegExp";
}

export function makePattern(source: string, flags = ""): RegExp {
  if (source.length > LONGEST_PATTERN)
    throw new TemplateRuntimeError(`The pattern is longer than ${LONGEST_PATTERN} characters`);
  spend(source.length * STEPS_TO_COMPILE_A_CHARACTER);
  return new RegExp(source, flags);
}

/** Counts the work of searching a text. */
export function spendSearch(pattern: unknown, text: string): void {
  if (active.render.meter === undefined) return;
  spendText(text.length);
  if (isPattern(pattern)) spendWorstCase({ spend }, piecesOf(pattern), `${pattern.flags.replace(/[gyd]/g, "")}g`, text);
}

/** At most how long a replacement with `$1` and the like is for one match. */
function longestExpansion(replacement: string, text: string, found: readonly unknown[]): number {
  const groups = found.filter((part) => typeof part === "string").slice(0, -1) as string[];
  const longest = /\$[`']/.test(replacement)
    ? text.length
    : groups.reduce((most, { length }) => Math.max(most, length), 0);
  return replacement.length + (replacement.split("$").length - 1) * longest;
}

/** JavaScript's `replace` or `replaceAll`, whose result is measured before it is made. */
export function replaceMatches(
  text: string,
  sought: unknown,
  replacement: unknown,
  method: "replace" | "replaceAll" = "replace",
): string {
  const pattern = (isPattern(sought) ? sought : toText(sought)) as string;
  spendSearch(pattern, text);
  let size = 0;
  const count = (length: number): void => {
    size += length;
    spend(1);
    checkText(size);
  };
  let result: string;
  if (typeof replacement === "function") {
    result = text[method](pattern, (...found) => {
      const part = toText(replacement(...found));
      count(part.length);
      return part;
    });
  } else {
    const written = toText(replacement);
    const most = (text.length + 1) * written.length * (written.includes("$") ? text.length : 1);
    if (most > active.render.policy.limits.valueSize) {
      text[method](isPattern(sought) ? new RegExp(sought) : pattern, (...found) => {
        count(longestExpansion(written, text, found));
        return "";
      });
    }
    result = text[method](pattern, written);
  }
  reserveText(result.length);
  return result;
}
