// `str.encode`, and the methods of bytes.
import type { Builtin } from "../../runtime/calls/builtin.js";
import { reserveItems } from "../../runtime/state/limits.js";
import { refuse, textArgument } from "../../runtime/values/arguments.js";
import { Bytes, bytesOf, latin1, toAscii } from "../../runtime/values/bytes.js";
import { characters } from "../../runtime/values/text.js";

/** The first code point that each encoding lacks. */
const UTF8 = 0x110000;

function limitOf(encoding: unknown = "utf8"): number {
  const name = textArgument(encoding, "the encoding");
  if (/^utf[-_]?8$/i.test(name)) return UTF8;
  if (/^(us-)?ascii$/i.test(name)) return 0x80;
  return /^(latin[-_]?1|iso-?8859-1)$/i.test(name) ? 0x100 : refuse("The encoding must be utf-8, ascii or latin-1");
}

/** What stands in for a character or byte that the encoding lacks. */
function substitute(errors: string, code: number, mark: string): string {
  if (errors === "ignore") return "";
  if (errors === "replace") return mark;
  if (errors === "xmlcharrefreplace" && mark === "?") return `&#${code};`;
  return errors === "backslashreplace"
    ? toAscii(String.fromCodePoint(code))
    : refuse("The text is not in this encoding");
}

function restricted(text: string, limit: number, errors: unknown = "strict", mark: string): string {
  const handler = textArgument(errors, "errors");
  const parts = characters(text).map((char) => {
    const code = char.codePointAt(0) as number;
    return code < limit && (code < 0xd800 || code > 0xdfff) ? char : substitute(handler, code, mark);
  });
  reserveItems(parts.reduce((length, part) => length + part.length, 0));
  return parts.join("");
}

export function encode(text: string, encoding: unknown, errors: unknown): Bytes {
  const limit = limitOf(encoding);
  const kept = restricted(text, limit, errors, "?");
  return limit === UTF8 ? new Bytes(new TextEncoder().encode(kept)) : bytesOf(kept);
}

export const bytes_decode: Builtin = {
  params: ["encoding", "errors"],
  run(owner: Bytes, encoding: unknown, errors: unknown = "strict") {
    const limit = limitOf(encoding);
    const raw = owner.text();
    if (limit !== UTF8) return restricted(raw, limit, errors, "\ufffd");
    const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(owner.bytes());
    if (latin1(new TextEncoder().encode(text)) === raw) return text;
    return text.replaceAll("\ufffd", substitute(textArgument(errors, "errors"), 0xfffd, "\ufffd"));
  },
};

export const bytes_hex: Builtin = {
  run: (owner: Bytes) => owner.text().replace(/./gs, (char) => (256 + char.charCodeAt(0)).toString(16).slice(1)),
};
