// `parser.tokens`, as far as a custom tag uses it to take its body as plain text. Eleventy's `renderTemplate` does that.
import type { Parser } from "../../parser/parser.js";
import { orUnsupported } from "./unsupported.js";

/** A cursor in the text after the parser's current token, which closes a tag. The parser goes on from where it is left. */
export function tokenizerOf(parser: Parser): object {
  const { token, origin, syntax } = parser;
  const { source } = origin;
  const newline = syntax.trimBlocks ? /^\r?\n/.exec(source.slice(token.end, token.end + 2)) : null;
  let index = token.end + (newline?.[0].length ?? 0);
  const forwardN = (count: number): void => {
    index += count;
    parser.restart(index, token);
  };
  return orUnsupported("parser.tokens", {
    forwardN,
    backN: (count: number) => forwardN(-count),
    currentStr: () => source.slice(index),
    _extractRegex(pattern: RegExp): RegExpMatchArray | null {
      const match = source.slice(index).match(pattern);
      if (match) forwardN(match[0].length);
      return match;
    },
  });
}
