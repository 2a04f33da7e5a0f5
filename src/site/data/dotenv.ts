import { parse } from "dotenv";
import { type Origin, positionOf } from "../../errors/report.js";
import type { Warn } from "../problems.js";
import type { Dict } from "./values.js";

/** A comment, a setting with a value that may run over several lines in quotes, or else (captured) any other line. */
const LINE =
  /#.*|(?:export[ \t]+)?[\w.-]+(?:[ \t]*=|:[ \t])[ \t]*(?:(["'`])(?:\\.|(?!\1)[^\\])*\1|(?!["'`])).*|(\S.*)/g;

/** The settings of a dotenv file, all as text. The library passes over what it cannot read, so that is warned of. */
export function parseDotenv(origin: Origin, warn: Warn): Dict {
  const settings = parse(origin.source);
  for (const { 2: other, index } of origin.source.matchAll(LINE)) {
    if (other === undefined) continue;
    const { line } = positionOf(origin.source, index);
    const fault = /^[^=]*=\s*["'`]/.test(other)
      ? "has a quote that is never closed"
      : "is not NAME=value, and is left out";
    warn(`${origin.name}:${line}: this line ${fault}`);
  }
  return { ...settings };
}
