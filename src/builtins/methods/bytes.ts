// What `str.encode` gives: enough of Python's bytes to measure, cut, join, compare, print and decode it.
import type { Builtin } from "../../runtime/calls/builtin.js";
import { toAscii } from "../../runtime/operators/format/spec.js";
import { reserveItems } from "../../runtime/state/limits.js";
import { refuse, textArgument } from "../../runtime/values/arguments.js";
import { contains } from "../../runtime/values/compare.js";
import { arraySource, type Source } from "../../runtime/values/iterate.js";
import { repr, wrongType } from "../../runtime/values/print.js";
import { characters } from "../../runtime/values/text.js";
import { EngineValue, numeric } from "../../runtime/values/values.js";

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

  /** One character for each byte, so that the operators of str serve bytes too. */
  text(): string {
    return latin1(this.#bytes);
  }

  override typeName(): string {
    return "bytes";
  }

  override repr(): string {
    return `b${toAscii(repr(this.text()))}`;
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

  override has(item: unknown): boolean | undefined {
    if (Number.isInteger(numeric(item))) return undefined;
    if (item instanceof Bytes) return contains(this.text(), item.text());
    throw wrongType(item, "cannot be looked for in bytes");
  }

  override identity(): string {
    return this.repr();
  }

  override equals(other: unknown): boolean {
    return other instanceof Bytes && other.text() === this.text();
  }
}

/** The reverse of {@link Bytes.text}. */
export function bytesOf(text: string): Bytes {
  return new Bytes(Uint8Array.from(text, (char) => char.charCodeAt(0)));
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
