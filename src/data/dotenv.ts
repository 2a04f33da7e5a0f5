import { parse } from "dotenv";
import { type Origin, positionOf } from "../errors/report.js";
import type { Warn } from "../system/problems.js";
import type { Dict } from "./values.js";

/** A comment, a setting with a value that may run over several lines in quotes, or else (captured) any other line. */
const LINE =
  /#.*|(?:export[ \t]+)?[\w.-]+(?:[ \t]*=|:[ \t])[ \t]*(?:(["'`])(?:\\.|(?!\1)[^\\])*\1|(?!["'`])).*|(\S.*)/g;

/** `KEY=pa#ss` or `COLOR=#fff`. A shell keeps such a value whole, but for the library a comment starts there. */
const CUT_SHORT = /^[^#=]+=(?:[ \t]*[^\s"'`#](?:[^#]*[^\s#])?)?#/;

function faultOf(line: string, isSetting: boolean): string | undefined {
  if (isSetting)
    return CUT_SHORT.test(line) ? 'has a "#" that starts a comment; quote the value to keep it' : undefined;
  return /^[^=]*=\s*["'`]/.test(line) ? "has a quote that is never closed" : "is not NAME=value, and is left out";
}

/** The settings of a dotenv file, all as text. The library passes over what it cannot read, so that is warned of. */
export function parseDotenv(origin: Origin, warn: Warn): Dict {
  for (const { 0: line, 2: other, index } of origin.source.matchAll(LINE)) {
    const fault = faultOf(line, other === undefined);
    if (fault) warn(`${origin.name}:${positionOf(origin.source, index).line}: this line ${fault}`);
  }
  return { ...parse(origin.source) };
}
