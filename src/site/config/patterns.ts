// The patterns of --copy, --exclude and --watch-add, which are written for Python's `re.match`.
import { UsageError } from "../problems.js";

/** A compiled pattern. */
export interface PathPattern {
  /** The flag and the pattern as the user wrote them. */
  readonly label: string;
  /** Text that every match starts with. */
  readonly prefix: string;
  /** Whether the pattern matches from the start of a path with `/` separators. */
  test(path: string): boolean;
  /** Whether it surely matches every path that starts with this text. */
  covers(start: string): boolean;
}

const WORD = String.raw`\p{L}\p{N}_`;
const TOKEN = /\\x..|\\u....|\\.|\(\?P<|\(\?P=\w+\)|\(\?#[^)]*\)|\[\^?\]?(?:\\.|[^\]\\])*\]|\{\d*,\d*\}|\{\d+\}|./gsu;
const SPELLINGS: Readonly<Record<string, string>> = {
  "(?P<": "(?<",
  "\\A": "^",
  "\\Z": "$",
  "\\w": `[${WORD}]`,
  "\\W": `[^${WORD}]`,
  "{": "\\{",
  "}": "\\}",
  "]": "\\]",
};

/** Python lets any punctuation be escaped; JavaScript's Unicode mode only some. */
function literalEscape(token: string): string {
  return /^\\[^a-z\d]$/isu.test(token) ? `\\u{${token.codePointAt(1)?.toString(16)}}` : token;
}

function translateToken(token: string): string {
  if (Object.hasOwn(SPELLINGS, token)) return SPELLINGS[token];
  if (token.startsWith("(?P=")) return `\\k<${token.slice(4, -1)}>`;
  if (token.startsWith("(?#")) return "";
  if (token.startsWith("{,")) return `{0${token.slice(1)}`;
  if (token.length === 1 || token[0] !== "[") return literalEscape(token);
  // A dash beside a class escape is a plain dash.
  const members = token.replace(/\\./gsu, (pair) => (pair === "\\w" ? WORD : literalEscape(pair)));
  return members.replace(/^(\[\^?)\]/, "$1\\]").replace(/(\\p\{N\}_|\\[ds])-/g, "$1\\-");
}

function translate(pattern: string): RegExp {
  const [head = "", flags = ""] = /^(?:\(\?([aimsux]+)\))+/.exec(pattern) ?? [];
  const has = (flag: string): boolean => flags !== "" && head.includes(flag);
  const body = pattern.slice(head.length).normalize("NFC");
  const tokens = body.match(TOKEN) ?? [];
  const kept = has("x") ? dropVerbose(tokens) : tokens;
  return new RegExp(kept.map(translateToken).join(""), `yu${has("i") ? "i" : ""}${has("s") ? "s" : ""}`);
}

function dropVerbose(tokens: string[]): string[] {
  let inComment = false;
  return tokens.filter((token) => {
    inComment = token === "#" || (inComment && token !== "\n");
    return !inComment && !/^\s$/.test(token);
  });
}

function literalPrefix(pattern: string): string {
  if (pattern.includes("|") && /\|/.test(withoutGroups(pattern))) return "";
  const literal = /^\^?((?:(?:\\[^a-z\d]|[^\\.^$*+?()[\]{}|])(?![*?{]))*)/i.exec(pattern)?.[1] ?? "";
  return literal.replace(/\\(.)/g, "$1").normalize("NFC");
}

function withoutGroups(pattern: string): string {
  let depth = 0;
  const outside = (pattern.match(TOKEN) ?? []).filter((token) => {
    if (token === "(" || token === "(?P<") depth++;
    else if (token === ")") depth--;
    return depth === 0;
  });
  return outside.join("");
}

/** Compiles the pattern of a flag, or throws a {@link UsageError}. */
export function compilePattern(flag: string, pattern: string): PathPattern {
  const label = `${flag} '${pattern}'`;
  // Engrave's manual doubles its backslashes. A path never holds one, so the pair can only mean a single one.
  const meant = pattern.replace(/(\[\^?(?:\\.|[^\]\\])*\])|\\\\(?=.)/gs, (_, set?: string) => set ?? "\\");
  let regex: RegExp;
  try {
    regex = translate(meant);
  } catch (error) {
    const reason = (error as Error).message.replace(/^.*: /s, "");
    const hint = /(^|\/)\*/.test(pattern) ? String.raw` It is not a glob: write '.*\.css$' for '*.css'.` : "";
    throw new UsageError(`${label} is not a valid regular expression: ${reason}.${hint}`);
  }
  const test = (path: string): boolean => {
    regex.lastIndex = 0;
    return regex.test(path.normalize("NFC"));
  };
  return {
    label,
    prefix: literalPrefix(meant),
    test,
    covers: (start) => !/\$|\\[bBZ]|\(\?[=!]/.test(meant) && test(start),
  };
}
