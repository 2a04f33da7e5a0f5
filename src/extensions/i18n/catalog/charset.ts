// Turns the bytes of a `.po` file into text.
import { catalogError } from "./entry.js";

/** Names that gettext knows and `TextDecoder` does not. `CHARSET` is the blank in a header that nobody filled in. */
const LABELS = new Map(
  Object.entries({
    charset: "utf-8",
    ascii: "utf-8",
    "us-ascii": "utf-8",
    cp874: "windows-874",
    cp932: "shift_jis",
    cp936: "gbk",
    cp949: "euc-kr",
    cp950: "big5",
    eucjp: "euc-jp",
    euckr: "euc-kr",
  }),
);

/** The charset that a file's byte order mark shows, or else the one that its header declares, or else UTF-8. */
export function charsetOf(bytes: Buffer): string {
  const text = bytes.toString("latin1");
  if (text.startsWith("\xef\xbb\xbf")) return "utf-8";
  if (text.startsWith("\xff\xfe")) return "utf-16le";
  if (text.startsWith("\xfe\xff")) return "utf-16be";
  const header = /^\s*msgid\s*""\s*msgstr\s*((?:".*"\s*)+)/m.exec(text)?.[1].replace(/"\s*"/g, "") ?? "";
  const declared = /\bcharset\s*=\s*([\w.:-]+)/i.exec(header)?.[1].toLowerCase() ?? "utf-8";
  return LABELS.get(declared) ?? declared;
}

function decodeWith(decoder: InstanceType<typeof TextDecoder>, bytes: Uint8Array): string {
  // Some Node releases read Windows-1252 as Latin-1 unless they are asked to stream.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** The text that bytes spell in a charset. Throws if they spell none. */
export function decode(bytes: Uint8Array, charset: string, name: string | undefined): string {
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(charset, { fatal: true });
  } catch {
    throw catalogError([{ reason: `The charset "${charset}" is not supported. Save the catalog as UTF-8` }], name);
  }
  try {
    return decodeWith(decoder, bytes);
  } catch {
    const [before] = decodeWith(new TextDecoder(charset), bytes).split("\ufffd", 1);
    const reason = `The text is not valid ${charset}. Save it in that charset, or correct "charset=" in its header`;
    throw catalogError([{ reason, line: before.split(/\r\n?|\n/).length }], name);
  }
}
