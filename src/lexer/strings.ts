// Python's string escapes.
import { characterNamed } from "./character-names.js";

/** Reports a bad escape. */
export type Refuse = (reason: string, hint: string) => never;

const BACKSLASH = 0x5c;
const ESCAPE = /\\(?:[0-7]{1,3}|x[\da-fA-F]{0,2}|u[\da-fA-F]{0,4}|U[\da-fA-F]{0,8}|N(?:\{[^}]*\})?|.)/gsu;
const LETTERS = "abfnrtv\\'\"";
const MEANINGS = "\x07\b\f\n\r\t\v\\'\"";
const DOUBLE_IT = "For a backslash itself, write two: \\\\.";

/** The offset after the quote that closes the string opened at `start`, or -1. */
export function stringEnd(text: string, start: number): number {
  const quote = text.charCodeAt(start);
  for (let at = start + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === quote) return at + 1;
    if (code === BACKSLASH) at++;
  }
  return -1;
}

function byNumber(sequence: string, digits: number, refuse: Refuse): string {
  if (sequence.length < digits + 2) refuse(`The escape \\${sequence[1]} needs ${digits} hexadecimal digits`, DOUBLE_IT);
  const code = Number.parseInt(sequence.slice(2), 16);
  if (code > 0x10ffff) refuse(`The escape ${sequence} is past the last Unicode character`, DOUBLE_IT);
  return String.fromCodePoint(code);
}

function byName(sequence: string, refuse: Refuse): string {
  if (sequence.length < 5) refuse("The escape \\N needs a character's name in braces", DOUBLE_IT);
  const name = sequence.slice(3, -1);
  return (
    characterNamed(name) ??
    refuse(
      `Unknown character name ${JSON.stringify(name.slice(0, 90))}`,
      "Only common names are known. Write the character itself, or its number as \\uXXXX.",
    )
  );
}

function decode(sequence: string, refuse: Refuse): string {
  const letter = sequence[1];
  if (LETTERS.includes(letter)) return MEANINGS[LETTERS.indexOf(letter)];
  if (letter === "\n") return "";
  if (letter >= "0" && letter <= "7") return String.fromCharCode(Number.parseInt(sequence.slice(1), 8));
  if (letter === "x") return byNumber(sequence, 2, refuse);
  if (letter === "u") return byNumber(sequence, 4, refuse);
  if (letter === "U") return byNumber(sequence, 8, refuse);
  if (letter === "N") return byName(sequence, refuse);
  const code = sequence.codePointAt(1) ?? 0;
  if (code < 0x80) return sequence;
  // Jinja2 spells other characters as escapes before it decodes, so a backslash before one reveals that spelling.
  const [prefix, width] = code < 0x100 ? ["x", 2] : code < 0x10000 ? ["u", 4] : ["U", 8];
  return `\\${prefix}${code.toString(16).padStart(width, "0")}`;
}

/** The value of a string literal, given the text between its quotes. */
export function unescapeString(body: string, refuse: Refuse): string {
  return body.replace(ESCAPE, (sequence) => decode(sequence, refuse));
}
