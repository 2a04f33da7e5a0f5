// Reads a `.mo` file, the compiled form of a catalog.
import { mo } from "gettext-parser";
import { catalogError, type Entry } from "./entry.js";

const MAGIC = 0x950412de;

/** Whether bytes start as a `.mo` file does, in either byte order. */
export function isMo(bytes: Buffer): boolean {
  return bytes.length >= 4 && (bytes.readUInt32LE(0) === MAGIC || bytes.readUInt32BE(0) === MAGIC);
}

/** Whether every string lies inside the file. gettext-parser would give what is left of one that is cut short. */
function isWhole(bytes: Buffer): boolean {
  const isLittleEndian = bytes.readUInt32LE(0) === MAGIC;
  const word = (at: number): number => {
    if (at + 4 > bytes.length) return Infinity;
    return isLittleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
  };
  // The header gives the number of messages and the places of two tables, whose rows are a length and an offset.
  for (let row = 0; row < word(8); row++) {
    const places = [word(12), word(16)].map((table) => table + row * 8);
    if (places.some((at) => word(at) + word(at + 4) > bytes.length)) return false;
  }
  return word(16) !== Infinity;
}

/** The entries of a `.mo` file. */
export function readMo(bytes: Buffer, name: string | undefined): Entry[] {
  if (!isWhole(bytes)) throw catalogError([{ reason: "The .mo file is cut short or damaged" }], name);
  return Object.values(mo.parse(bytes, "utf-8").translations)
    .flatMap((messages) => Object.values(messages))
    .map(({ msgctxt = "", msgid, msgid_plural, msgstr }) => ({
      context: msgctxt,
      message: msgid,
      plural: msgid_plural,
      forms: msgstr.map((text) => ({ text })),
      flags: [],
    }));
}
