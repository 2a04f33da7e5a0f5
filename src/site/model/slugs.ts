// The part of an address that stands for a name. It depends on that name alone, so that adding a page moves no other.
import { spelledOut } from "../../extensions/extras/text.js";

/** Signs that tell names apart, and that would otherwise be dropped. */
const SIGNS: Readonly<Record<string, string>> = { "+": " plus ", "#": " sharp " };
/** Punctuation that only separates words, or that people write or leave out as they like. */
const DROPPED = /[.,:;'’"“”`&/\\()[\]{}#]|\u200c|\u200d|\ufe0f/gu;

/** Latin letters lose their accents, and those of every other script stay. Any other sign is spelt as its number. */
export function slugOf(name: string): string {
  const letters = name
    .replace(/(?<=[\p{L}\p{N}]\+?)[+#]/gu, (sign) => SIGNS[sign])
    .normalize("NFKC")
    .toLowerCase()
    .replace(/(?:\p{sc=Latin}\p{M}*)+/gu, (run) => spelledOut(run.normalize("NFD").replace(/\p{M}/gu, "")));
  const numberOf = (sign: string): string => ` ${sign.codePointAt(0)?.toString(16)} `;
  const kept = (letters.replace(DROPPED, "").trim() || letters).replace(/[^\p{L}\p{M}\p{N}\s\p{Pd}_]/gu, numberOf);
  const words = kept.split(/[\s\p{Pd}]+/u).filter(Boolean);
  return (
    words.join("-").replace(/^[-_]+|(?<![-_])[-_]+$/g, "") ||
    [...name].map(numberOf).join("").trim().replace(/ +/g, "-") ||
    "none"
  );
}

/** A different slug for each name. Later names with the slug of an earlier one are numbered. */
export function uniqueSlugs(names: readonly string[]): string[] {
  const wanted = names.map(slugOf);
  const taken = new Set(wanted);
  const numbers = new Map<string, number>();
  return wanted.map((slug) => {
    let number = (numbers.get(slug) ?? 0) + 1;
    while (number > 1 && taken.has(`${slug}-${number}`)) number++;
    numbers.set(slug, number);
    return number === 1 ? slug : `${slug}-${number}`;
  });
}
