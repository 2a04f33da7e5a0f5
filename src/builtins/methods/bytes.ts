// What `str.encode` gives: enough of Python's bytes to measure, print and decode it.
import type { BuiltinTable } from "../../runtime/builtin.js";
import { arraySource, type Source } from "../../runtime/iterate.js";
import { reserveItems } from "../../runtime/limits.js";
import { repr } from "../../runtime/print.js";
import { characters } from "../../runtime/text.js";
import { EngineValue } from "../../runtime/values.js";
import { refuse, textArgument } from "../arguments.js";
import { toAscii } from "../format/spec.js";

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

function latin1(bytes: Uint8Array): string {
  reserveItems(bytes.length);
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
}

export class Bytes extends EngineValue {
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    super();
    this.#bytes = bytes;
  }

  bytes(): Uint8Array {
    return this.#bytes;
  }

  override typeName(): string {
    return "bytes";
  }

  override repr(): string {
    return `b${toAscii(repr(latin1(this.#bytes)))}`;
  }

  override item(index: number | bigint): unknown {
    return this.#bytes.at(Number(index));
  }

  override size(): number {
    return this.#bytes.length;
  }

  override source(): Source {
    return arraySource(this.#bytes as unknown as number[]);
  }

  override equals(other: unknown): boolean {
    return other instanceof Bytes && latin1(other.#bytes) === latin1(this.#bytes);
  }
}

export function encode(text: string, encoding: unknown, errors: unknown): Bytes {
  const limit = limitOf(encoding);
  const kept = restricted(text, limit, errors, "?");
  return new Bytes(
    limit === UTF8 ? new TextEncoder().encode(kept) : Uint8Array.from(kept, (char) => char.charCodeAt(0)),
  );
}

export const bytesMethods: BuiltinTable = {
  decode: {
    params: ["encoding", "errors"],
    run(owner: Bytes, encoding: unknown, errors: unknown = "strict") {
      const limit = limitOf(encoding);
      const raw = latin1(owner.bytes());
      if (limit !== UTF8) return restricted(raw, limit, errors, "\ufffd");
      const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(owner.bytes());
      if (latin1(new TextEncoder().encode(text)) === raw) return text;
      return text.replaceAll("\ufffd", substitute(textArgument(errors, "errors"), 0xfffd, "\ufffd"));
    },
  },
  hex: {
    run: (owner: Bytes) =>
      latin1(owner.bytes()).replace(/./gs, (char) => (256 + char.charCodeAt(0)).toString(16).slice(1)),
  },
};
