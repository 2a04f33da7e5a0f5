// Names and operators.
import { isDigit, isLetter } from "./chars.js";

function unicodeNameEnd(text: string, start: number): number {
  const pattern = /[\p{XIDS}_]\p{XIDC}{0,4096}/uy;
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

/** The end of the Python identifier at `start`, or `start` if there is none. */
export function nameEnd(text: string, start: number): number {
  for (let end = start; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (!isLetter(code) && !isDigit(code)) return code < 0x80 ? end : Math.max(end, unicodeNameEnd(text, start));
  }
  return text.length;
}

/** The longest operator at an offset. */
export function operatorAt(text: string, at: number): string | undefined {
  const char = text[at];
  switch (char) {
    case "=":
      return text[at + 1] === "=" ? "==" : char;
    case "<":
      return text[at + 1] === "=" ? "<=" : char;
    case ">":
      return text[at + 1] === "=" ? ">=" : char;
    case "!":
      return text[at + 1] === "=" ? "!=" : undefined;
    case "*":
      return text[at + 1] === "*" ? "**" : char;
    case "/":
      return text[at + 1] === "/" ? "//" : char;
    default:
      return ".|(),[]{}:+-~%;".includes(char) ? char : undefined;
  }
}

/** The character at an offset, for a message: in quotes, or by number if it cannot be seen. */
export function showCharacter(text: string, at: number): string {
  const code = text.codePointAt(at) ?? 0;
  const char = String.fromCodePoint(code);
  return /[\p{C}\p{M}]/u.test(char) ? `U+${code.toString(16).toUpperCase().padStart(4, "0")}` : `"${char}"`;
}
