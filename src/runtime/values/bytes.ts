// What `str.encode` gives: enough of Python's bytes to measure, cut, join, compare and print it.
import { reserveItems } from "../state/limits.js";
import { contains } from "./compare.js";
import { arraySource, type Source } from "./iterate.js";
import { backslashEscape, repr, wrongType } from "./print.js";
import { joinText } from "./strings.js";
import { characters } from "./text.js";
import { EngineValue, numeric } from "./values.js";

/** Text with every character beyond ASCII written as an escape, as Python's `ascii` does. */
export function toAscii(text: string): string {
  return joinText(
    characters(text).map((char) => (char < "\x80" ? char : backslashEscape(char))),
    "",
  );
}

/** One character for each byte. */
export function latin1(bytes: Uint8Array): string {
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
