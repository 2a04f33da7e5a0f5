import { TemplateError } from "../errors/errors.js";
import { locate } from "../errors/report.js";

/** The text of a file in UTF-8, or in UTF-16 if a byte order mark says so. The mark is dropped; line ends are kept. */
export function decodeText(bytes: Uint8Array, name: string): string {
  const mark = (bytes[0] << 8) | bytes[1];
  const encoding = mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8";
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    // UTF-32, and UTF-16 without a mark, would pass for text with a NUL beside each letter.
    if (!text.slice(0, 2).includes("\0")) return text;
  } catch {
    // The error below names the line.
  }
  const source = new TextDecoder(encoding).decode(bytes);
  const error = new TemplateError("This file is not in UTF-8", { hint: "Save it as UTF-8." });
  throw locate(error, { name, source }, Math.max(source.search(/[\0\ufffd]/), 0));
}
