// Translates the patterns of Python's `re` into JavaScript's syntax. The result is a list of pieces, from which
// `regex-cost.ts` can also work out how long a search may take.

/** One piece of a pattern. A `set` matches exactly one character. */
export interface Piece {
  readonly kind: "set" | "anchor" | "reference" | "open" | "close" | "or" | "repeat";
  readonly source: string;
}

/** Flags as Python's letters: `i`, `m`, `s`, `x`, `a`. */
type Flags = string;

const ESCAPE = String.raw`\\(?:x\w\w|u\w{4}|U\w{8}|[pP]\{[\w=]+\}|.)`;
const GROUP_NAME = String.raw`[\p{L}\p{N}_]+`;
const TOKEN = new RegExp(
  [
    String.raw`\\(?:0[0-7]{0,2}|[0-7]{3}|\d\d?|k<${GROUP_NAME}>)`,
    ESCAPE,
    String.raw`\[\^?(?:\]|(?![\]]))(?:\\.|[^\\\]])*\]`,
    String.raw`\((?:\?(?:P=${GROUP_NAME}\)|#[^)]*\)|P?<${GROUP_NAME}>|<?[=!]|[aimsux]*(?:-[imsx]+)?:|[aimsux]+\)|[>(]))?`,
    String.raw`(?:[*+?]|\{(?:\d+|\d*,\d*)\})[?+]?`,
    ".",
  ].join("|"),
  "gsu",
);
const SET_MEMBER = new RegExp(String.raw`\\[0-7]{1,3}|${ESCAPE}|.`, "gsu");
const SCOPED_FLAGS = /^\(\?([aimsux]*)(?:-([imsx]+))?:$/;

/** What `\d`, `\s` and `\w` stand for inside brackets: by default, and under the flag `a`. */
const CLASSES: Readonly<Record<string, readonly [unicode: string, ascii: string]>> = {
  d: [String.raw`\p{Nd}`, "0-9"],
  s: [String.raw`\p{White_Space}\x1c-\x1f`, String.raw`\t-\r `],
  w: [String.raw`\p{L}\p{N}_`, String.raw`\w`],
};

function classMembers(letter: string, flags: Flags): string {
  return CLASSES[letter.toLowerCase()][flags.includes("a") ? 1 : 0];
}

function literal(char: string): string {
  return /\w/.test(char) ? char : `\\u{${char.codePointAt(0)?.toString(16)}}`;
}

/** A character, an escape for one, or one of `\d`, `\s` and `\w`, as it is written inside brackets. */
function member(token: string, flags: Flags): string {
  if (token[0] !== "\\") return literal(token);
  const rest = token.slice(1);
  if (Object.hasOwn(CLASSES, rest)) return classMembers(rest, flags);
  if (rest === "a") return "\\x07";
  if (rest === "N") throw new SyntaxError("characters by name (\\N) are not supported");
  if (rest[0] === "U") return `\\u{${rest.slice(1)}}`;
  if (/^[0-7]/.test(rest)) return literal(String.fromCharCode(Number.parseInt(rest, 8)));
  return /^[a-z\d]/i.test(rest) ? token : literal(rest);
}

function characterSet(tokens: readonly string[], negated: boolean, flags: Flags): string {
  const isCharacter = (token: string | undefined): boolean => token !== undefined && !/^\\[dsw]$/i.test(token);
  let members = "";
  // Brackets cannot hold the complement of a list, so `\D`, `\S` and `\W` become alternatives.
  const complements: string[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    if (/^\\[DSW]$/.test(token)) complements.push(`[^${classMembers(token[1], flags)}]`);
    else members += member(token, flags);
    if (tokens[index + 1] === "-" && isCharacter(token) && isCharacter(tokens[index + 2])) {
      index += 2;
      members += `-${member(tokens[index], flags)}`;
    }
  }
  if (complements.length === 0) return `[${negated ? "^" : ""}${members}]`;
  if (tokens.length === 1 && !negated) return complements[0];
  return `(?:(?${negated ? "!" : "="}[${members}]|${complements.join("|")})[^])`;
}

function escaped(token: string, flags: Flags): Piece {
  const word = `[${classMembers("w", flags)}]`;
  const boundary = `(?<=${word})(?!${word})|(?<!${word})(?=${word})`;
  const anchor = { A: "^", Z: "$", b: `(?=${boundary})`, B: `(?!${boundary}|^$)` }[token[1]];
  if (anchor) return { kind: "anchor", source: anchor };
  if (/^\\(?:[1-9]\d?$|k<)/.test(token)) return { kind: "reference", source: `(?:${token})` };
  return { kind: "set", source: characterSet([token], false, flags) };
}

function opening(token: string): Piece {
  if (token === "(?>") throw new SyntaxError("atomic groups are not supported");
  if (token === "(?(") throw new SyntaxError("conditional groups are not supported");
  if (token.endsWith(")")) throw new SyntaxError(`the flags ${token} must stand at the start`);
  return { kind: "open", source: SCOPED_FLAGS.test(token) ? "(?:" : token.replace("?P<", "?<") };
}

function translate(token: string, flags: Flags): Piece {
  const multiline = flags.includes("m");
  if (token === "^") return { kind: "anchor", source: multiline ? "(?<![^\\n])" : "^" };
  if (token === "$") return { kind: "anchor", source: multiline ? "(?![^\\n])" : "(?=\\n?$)" };
  if (token === ".") return { kind: "set", source: flags.includes("s") ? "[^]" : "[^\\n]" };
  if (token === "|") return { kind: "or", source: token };
  if (token === ")") return { kind: "close", source: token };
  if (token === "[" || token === "\\") throw new SyntaxError(`the "${token}" is not finished`);
  if (token.startsWith("(?P=")) return { kind: "reference", source: `\\k<${token.slice(4, -1)}>` };
  if (token[0] === "(") return opening(token);
  if (token[0] === "\\") return escaped(token, flags);
  if (token[0] === "[") {
    const negated = token[1] === "^";
    const members = token.slice(negated ? 2 : 1, -1).match(SET_MEMBER);
    if (!members) throw new SyntaxError('the "[" is not finished');
    return { kind: "set", source: characterSet(members, negated, flags) };
  }
  if (!/^[*+?]|^\{./.test(token)) return { kind: "set", source: literal(token) };
  if (/.\+$/.test(token)) throw new SyntaxError("possessive repeats are not supported");
  return { kind: "repeat", source: token.replace("{,", "{0,") };
}

let casedLetters: string | undefined;

/** A set that ignores case without the flag `i`, which Node 20 can only apply to a whole pattern. */
function eitherCase(set: string): string {
  casedLetters ??= Array.from({ length: 0x1f000 }, (_, code) => String.fromCodePoint(code))
    .join("")
    .replace(/\P{Changes_When_Casemapped}/gu, "");
  const [exact, loose] = ["gu", "giu"].map((flags) => new Set(casedLetters?.match(new RegExp(set, flags))));
  const only = (these: Set<string>, others: Set<string>): string => [...these].filter((c) => !others.has(c)).join("");
  return `(?:(?![${only(exact, loose)}])${set}|[${only(loose, exact)}])`;
}

/** The pieces of a Python pattern, and the JavaScript flags to run them with. Throws a `SyntaxError` for some faults. */
export function translatePattern(pattern: string, given: Flags): { pieces: Piece[]; flags: string } {
  const [lead] = /^(?:\(\?[aimsux]+\))*/.exec(pattern) as RegExpExecArray;
  /** The flags of the whole pattern, and then those of each group that is open. */
  const scopes = [given + lead.replace(/\W/g, "")];
  const found: [piece: Piece, ignoresCase: boolean][] = [];
  const tokens = new RegExp(TOKEN);
  tokens.lastIndex = lead.length;
  for (let match = tokens.exec(pattern); match; match = tokens.exec(pattern)) {
    const [token] = match;
    const flags = scopes[scopes.length - 1];
    if (flags.includes("x") && token === "#")
      tokens.lastIndex = pattern.indexOf("\n", match.index) + 1 || pattern.length;
    if (token.startsWith("(?#") || (flags.includes("x") && /^[#\t-\r ]$/.test(token))) continue;
    const piece = translate(token, flags);
    found.push([piece, flags.includes("i")]);
    if (piece.kind === "close" && scopes.length > 1) scopes.pop();
    if (piece.kind === "open") {
      const [, on = "", off = ""] = SCOPED_FLAGS.exec(token) ?? [];
      const dropped = on.includes("u") ? `${off}a` : off;
      scopes.push([...new Set(flags + on)].filter((flag) => !dropped.includes(flag)).join(""));
    }
  }
  const allIgnoreCase = found.every(([, ignoresCase]) => ignoresCase);
  const pieces = found.map(([piece, ignoresCase]) =>
    ignoresCase && !allIgnoreCase && piece.kind === "set" ? { ...piece, source: eitherCase(piece.source) } : piece,
  );
  return { pieces, flags: allIgnoreCase ? "giu" : "gu" };
}
