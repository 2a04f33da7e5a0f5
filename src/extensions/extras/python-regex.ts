// Python's regular expressions in JavaScript's syntax, as a list of pieces that can also be weighed.

/** One piece of a pattern. A `set` matches exactly one character. */
export interface Piece {
  readonly kind: "set" | "anchor" | "reference" | "open" | "close" | "or" | "repeat";
  readonly source: string;
}

/** Flags as Python's letters: `i`, `m`, `s`, `x`, `a`. */
type Flags = string;

const PIECE =
  /\\(?:x\w\w|u\w{4}|U\w{8}|0[0-7]{0,2}|\d\d?|.)|\[\^?\]?(?:\\.|[^\\\]])*\]|\((?:\?(?:P=\w+\)|#[^)]*\)|P?<\w+>|<?[=!]|:))?|(?:[*+?]|\{(?:\d+|\d*,\d*)\})\??|./gsu;

function literal(char: string): string {
  return /\w/.test(char) ? char : `\\u{${char.codePointAt(0)?.toString(16)}}`;
}

function wordCharacters(flags: Flags): string {
  return flags.includes("a") ? "\\w" : "\\p{L}\\p{N}_";
}

/** An escape as it is written inside brackets. */
function member(text: string, flags: Flags): string {
  const letter = text.slice(1);
  if (letter === "w") return wordCharacters(flags);
  if ((letter === "d" || letter === "D") && !flags.includes("a")) return letter === "d" ? "\\p{Nd}" : "\\P{Nd}";
  if (letter === "a") return "\\x07";
  if (letter[0] === "U") return `\\u{${letter.slice(1)}}`;
  if (letter[0] === "0") return literal(String.fromCharCode(Number.parseInt(letter, 8)));
  return /^[a-z\d]/i.test(letter) ? text : literal(letter);
}

function characterSet(text: string, flags: Flags): string {
  const negated = text[1] === "^";
  let hasNonWord = false;
  const members = text.slice(negated ? 2 : 1, -1).replace(/\\(?:U\w{8}|0[0-7]{0,2}|.)|[\]^]/gsu, (item) => {
    hasNonWord ||= item === "\\W";
    return item === "\\W" ? "" : item.length === 1 ? literal(item) : member(item, flags);
  });
  if (!hasNonWord) return `[${negated ? "^" : ""}${members}]`;
  // Brackets cannot hold the complement of a class, so this names what the set leaves out.
  const others = `(?![${members}])[${wordCharacters(flags)}]`;
  return negated ? `(?:${others})` : `(?:(?!${others})[^])`;
}

function escaped(text: string, flags: Flags): Piece {
  const word = `[${wordCharacters(flags)}]`;
  const boundary = `(?<=${word})(?!${word})|(?<!${word})(?=${word})`;
  const anchor = { A: "^", Z: "$", b: `(?=${boundary})`, B: `(?!${boundary})` }[text[1]];
  if (anchor) return { kind: "anchor", source: anchor };
  if (/[1-9]/.test(text[1])) return { kind: "reference", source: `(?:${text})` };
  return { kind: "set", source: text === "\\W" ? `[^${wordCharacters(flags)}]` : `[${member(text, flags)}]` };
}

function translate(text: string, flags: Flags): Piece {
  const multiline = flags.includes("m");
  if (text === "^") return { kind: "anchor", source: multiline ? "(?<![^\\n])" : "^" };
  if (text === "$") return { kind: "anchor", source: multiline ? "(?![^\\n])" : "(?=\\n?$)" };
  if (text === ".") return { kind: "set", source: flags.includes("s") ? "[^]" : "[^\\n]" };
  if (text === "|") return { kind: "or", source: text };
  if (text === ")") return { kind: "close", source: text };
  if (text === "[" || text === "\\") throw new SyntaxError(`the "${text}" is not finished`);
  if (text.startsWith("(?P=")) return { kind: "reference", source: `\\k<${text.slice(4, -1)}>` };
  if (text[0] === "(") return { kind: "open", source: text.replace("?P<", "?<") };
  if (text[0] === "\\") return escaped(text, flags);
  if (text[0] === "[") return { kind: "set", source: characterSet(text, flags) };
  if (/^[*+?]|^\{./.test(text)) return { kind: "repeat", source: text.replace("{,", "{0,") };
  return { kind: "set", source: literal(text) };
}

/** The pieces of a Python pattern, and the JavaScript flags to run them with. Throws a `SyntaxError` for some faults. */
export function translatePattern(pattern: string, given: Flags): { pieces: Piece[]; flags: string } {
  const [lead = "", inline = ""] = /^\(\?([aimsux]+)\)/.exec(pattern) ?? [];
  const flags = given + inline;
  const verbose = flags.includes("x");
  const pieces: Piece[] = [];
  let inComment = false;
  for (const [text] of pattern.slice(lead.length).matchAll(PIECE)) {
    if (verbose && (text === "#" || text === "\n")) inComment = text === "#";
    if (!inComment && !text.startsWith("(?#") && !(verbose && /^\s$/.test(text))) pieces.push(translate(text, flags));
  }
  return { pieces, flags: flags.includes("i") ? "giu" : "gu" };
}
