/** What Windows-1252 puts at 0x80 to 0x9F. Some Node releases decode that label as Latin-1, so the table is here. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

/** Made on first use, as jsdom has no `TextDecoder`. */
let utf8: InstanceType<typeof TextDecoder> | undefined;

/**
 * Turns the bytes of a text file into text: UTF-8 with or without a byte order mark, or UTF-16 with one.
 * Anything else is read as Windows-1252, and `warn` is told why. The mark is dropped; line ends are kept.
 */
export function decodeText(bytes: Uint8Array, warn: (reason: string) => void): string {
  if (/^(255,254,0,0|0,0,254,255)$/.test(bytes.subarray(0, 4).join())) {
    warn("is UTF-32, which cannot be read as it was meant; save it as UTF-8");
  }
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return decodeUtf16(bytes, true, warn);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return decodeUtf16(bytes, false, warn);
  utf8 ??= new TextDecoder("utf-8", { fatal: true });
  let text: string;
  try {
    text = utf8.decode(bytes);
  } catch {
    warn("is not valid UTF-8, so it was read as Windows-1252; save it as UTF-8");
    const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return decodeWindows1252(marked ? bytes.subarray(3) : bytes);
  }
  if (bytes.length > 1 && (bytes[0] === 0) !== (bytes[1] === 0)) {
    warn("looks like UTF-16 without a byte order mark, but was read as UTF-8; save it as UTF-8");
  }
  return text;
}

function decodeUtf16(bytes: Uint8Array, littleEndian: boolean, warn: (reason: string) => void): string {
  const label = littleEndian ? "utf-16le" : "utf-16be";
  try {
    return new TextDecoder(label, { fatal: true }).decode(bytes);
  } catch {
    warn("is damaged UTF-16, so what could not be read was replaced with U+FFFD");
    return new TextDecoder(label).decode(bytes);
  }
}

function decodeWindows1252(bytes: Uint8Array): string {
  let text = "";
  for (const byte of bytes) text += byte >= 0x80 && byte < 0xa0 ? WINDOWS_1252[byte - 0x80] : String.fromCharCode(byte);
  return text;
}
