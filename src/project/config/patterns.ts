// The patterns of --copy, --exclude and --watch-add, which are written for Python's `re.match`.
import { type Piece, translatePattern } from "../../extensions/extras/python-regex.js";
import { UsageError } from "../../system/problems.js";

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

/** Whether a `|` stands outside every group, so that a match can start in more than one way. */
function hasAlternatives(pieces: readonly Piece[]): boolean {
  let depth = 0;
  return pieces.some(({ kind }) => {
    if (kind === "open") depth++;
    else if (kind === "close") depth--;
    return kind === "or" && depth === 0;
  });
}

/** The plain characters that a pattern starts with, up to the first that is special or may be left out. */
function literalPrefix(pattern: string): string {
  const literal = /^\^?((?:(?:\\[^a-z\d]|[^\\.^$*+?()[\]{}|])(?![*?{]))*)/iu.exec(pattern)?.[1] ?? "";
  return literal.replace(/\\(.)/g, "$1");
}

/** Compiles the pattern of a flag, or throws a {@link UsageError}. */
export function compilePattern(flag: string, pattern: string): PathPattern {
  const label = `${flag} '${pattern}'`;
  // Engrave's manual doubles its backslashes. A path never holds one, so the pair can only mean a single one.
  const meant = pattern
    .replace(/(\[\^?(?:\\.|[^\]\\])*\])|\\\\(?=.)/gs, (_, set?: string) => set ?? "\\")
    .normalize("NFC");
  let regex: RegExp;
  let prefix: string;
  try {
    const { pieces, flags } = translatePattern(meant, "");
    // The flag `y` ties a match to the start of the path.
    regex = new RegExp(pieces.map((piece) => piece.source).join(""), `${flags}y`);
    prefix = hasAlternatives(pieces) ? "" : literalPrefix(meant);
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
    prefix,
    test,
    covers: (start) => !/\$|\\[bBZ]|\(\?[=!]/.test(meant) && test(start),
  };
}
