// Takes what a camera noted, such as where the picture was taken, out of a file. The picture itself is not touched, so
// this loses no quality, and needs no library.
import { crc32 } from "node:zlib";
import { sharedError } from "../../../system/problems.js";

/** The chunks of a PNG that say how to show it. */
const PNG_CHUNKS = /^(?:IHDR|PLTE|IDAT|IEND|tRNS|gAMA|cHRM|sRGB|iCCP|cICP|mDCV|cLLI|sBIT|bKGD|pHYs|[af]cTL|fdAT|CgBI)$/;
const WEBP_CHUNKS = /^(?:VP8[ LX]|ALPH|ICCP|ANIM|ANMF)$/;
const EXIF_HEADER = "Exif\0\0";

function textAt(bytes: Buffer, start: number, length = 4): string {
  return bytes.toString("latin1", start, start + length);
}

/** Exif data that holds nothing but which way up the given data says that the picture is. None if it is upright. */
function orientationOnly(exif: Buffer): Buffer | undefined {
  const tiff = exif.subarray(textAt(exif, 0, 6) === EXIF_HEADER ? 6 : 0);
  const read = (offset: number, size: number): number =>
    offset + size > tiff.length ? 0 : tiff[0] === 0x49 ? tiff.readUIntLE(offset, size) : tiff.readUIntBE(offset, size);
  const directory = read(4, 4);
  const entries = Array.from({ length: read(directory, 2) }, (_, place) => directory + 2 + place * 12);
  const entry = entries.find((offset) => read(offset, 2) === 0x112);
  const orientation = entry === undefined ? 1 : read(entry + 8, 2);
  if (orientation < 2 || orientation > 8) return undefined;
  return Buffer.from(`4d4d002a0000000800010112000300000001000${orientation}000000000000`, "hex");
}

/** The segments of a JPEG that are not for showing it: Exif and XMP, the makers' own, Photoshop's, and comments. */
function isNote(marker: number, segment: Buffer): boolean {
  if (marker === 0xe0) return textAt(segment, 4) !== "JFIF";
  if (marker === 0xe2) return textAt(segment, 4, 11) !== "ICC_PROFILE";
  return marker === 0xfe || (marker > 0xe0 && marker <= 0xef && marker !== 0xee);
}

/** Where the next segment of a JPEG starts. Within the data of a scan, 0xFF is followed by a zero or a restart. */
function nextSegment(bytes: Buffer, from: number): number {
  for (let at = bytes.indexOf(0xff, from); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    const marker = bytes[at + 1];
    if (marker !== 0 && marker !== 0xff && (marker & 0xf8) !== 0xd0) return at;
  }
  return bytes.length;
}

function cleanJpeg(bytes: Buffer): Buffer[] {
  const kept = [bytes.subarray(0, 2)];
  for (
    let start = nextSegment(bytes, 2), end = 0;
    start + 4 <= bytes.length && bytes[start + 1] !== 0xd9;
    start = end
  ) {
    end = nextSegment(bytes, start + 2 + bytes.readUInt16BE(start + 2));
    const segment = bytes.subarray(start, end);
    const exif = textAt(segment, 4, 6) === EXIF_HEADER && orientationOnly(segment.subarray(4));
    if (!isNote(segment[1], segment)) kept.push(segment);
    else if (exif) kept.push(Buffer.of(0xff, 0xe1, 0, exif.length + 8), Buffer.from(EXIF_HEADER), exif);
  }
  // Phones put previews and films after the end, with notes of their own.
  return [...kept, Buffer.of(0xff, 0xd9)];
}

function cleanPng(bytes: Buffer): Buffer[] {
  const kept = [bytes.subarray(0, 8)];
  for (let start = 8, end = 0, type = ""; start + 12 <= bytes.length && type !== "IEND"; start = end) {
    [end, type] = [start + 12 + bytes.readUInt32BE(start), textAt(bytes, start + 4)];
    const exif = type === "eXIf" && orientationOnly(bytes.subarray(start + 8, end));
    if (PNG_CHUNKS.test(type)) kept.push(bytes.subarray(start, end));
    if (!exif) continue;
    const chunk = Buffer.concat([Buffer.of(0, 0, 0, exif.length), Buffer.from(type), exif, Buffer.alloc(4)]);
    chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
    kept.push(chunk);
  }
  return kept;
}

function cleanWebp(bytes: Buffer): Buffer[] {
  const kept: Buffer[] = [];
  let exif: Buffer | undefined;
  for (let start = 12, end = 0; start + 8 <= bytes.length; start = end) {
    end = start + 8 + Math.ceil(bytes.readUInt32LE(start + 4) / 2) * 2;
    if (WEBP_CHUNKS.test(textAt(bytes, start))) kept.push(bytes.subarray(start, end));
    else if (textAt(bytes, start) === "EXIF") exif = orientationOnly(bytes.subarray(start + 8, end));
  }
  if (exif) kept.push(Buffer.from("EXIF"), Buffer.of(exif.length, 0, 0, 0), exif);
  const file = Buffer.concat([bytes.subarray(0, 12), ...kept]);
  file.writeUInt32LE(file.length - 8, 4);
  // The header's flags must not promise the chunks that are gone.
  if (textAt(file, 12) === "VP8X") file[20] &= exif ? ~0x04 : ~0x0c;
  return [file];
}

function cleanGif(bytes: Buffer): Buffer[] {
  const afterColours = (start: number, flags: number): number => start + (flags & 0x80 ? 6 << (flags & 7) : 0);
  let start = afterColours(13, bytes[10]);
  const kept = [bytes.subarray(0, start)];
  for (let end = 0; bytes[start] === 0x21 || bytes[start] === 0x2c; start = end) {
    const isFrame = bytes[start] === 0x2c;
    end = isFrame ? afterColours(start + 11, bytes[start + 9]) : start + 2;
    while (bytes[end] > 0) end += bytes[end] + 1;
    end++;
    // Of the extensions, these give a frame's timing, the number of loops, and the colour profile.
    const isShown =
      isFrame || bytes[start + 1] === 0xf9 || /NETSCAPE|ANIMEXTS|ICCRGBG1/.test(textAt(bytes, start + 3, 8));
    if (isShown) kept.push(bytes.subarray(start, end));
  }
  return [...kept, Buffer.of(0x3b)];
}

/** The content of each box in a part of an AVIF or HEIC file, with its type. */
function boxesIn(bytes: Buffer): [type: string, content: Buffer][] {
  const boxes: [string, Buffer][] = [];
  for (let start = 0, end = 0; start + 8 <= bytes.length; start = end) {
    const size = bytes.readUInt32BE(start);
    end = size === 0 ? bytes.length : start + Math.max(8, size === 1 ? Number(bytes.readBigUInt64BE(start + 8)) : size);
    boxes.push([textAt(bytes, start + 4), bytes.subarray(start + (size === 1 ? 16 : 8), end)]);
  }
  return boxes;
}

/** The parts of the file that each item has, by its number, from the `iloc` box. */
function itemsIn(file: Buffer, { iloc, idat }: Record<string, Buffer>): Map<number, Buffer[]> {
  let at = 6;
  const read = (size: number): number => {
    at += size;
    return size === 0 ? 0 : size === 8 ? Number(iloc.readBigUInt64BE(at - 8)) : iloc.readUIntBE(at - size, size);
  };
  const version = iloc[0];
  const [offsetSize, lengthSize, baseSize, indexSize] = [iloc[4] >> 4, iloc[4] & 15, iloc[5] >> 4, iloc[5] & 15];
  const items = new Map<number, Buffer[]>();
  for (let left = read(version < 2 ? 2 : 4); left > 0; left--) {
    const [id, method, , base, count] = [version < 2 ? 2 : 4, version && 2, 2, baseSize, 2].map(read);
    const parts = Array.from({ length: count }, () => {
      const [, offset, length] = [version && indexSize, offsetSize, lengthSize].map(read);
      return (method === 1 ? idat : file).subarray(base + offset, base + offset + length);
    });
    items.set(id, parts);
  }
  return items;
}

/** Items are found by their offsets, so the notes are overwritten where they stand, and get a type that no reader knows. */
function cleanHeif(bytes: Buffer): Buffer[] {
  const file = Buffer.from(bytes);
  const top = boxesIn(file);
  const meta = Object.fromEntries(boxesIn(Object.fromEntries(top).meta.subarray(4)));
  const items = itemsIn(file, meta);
  for (const [, entry] of boxesIn(meta.iinf.subarray(meta.iinf[0] === 0 ? 6 : 8))) {
    const idSize = entry[0] < 3 ? 2 : 4;
    if (!/Exif|mime|uri /.test(textAt(entry, 6 + idSize))) continue;
    entry.write("none", 6 + idSize);
    for (const part of items.get(entry.readUIntBE(4, idSize)) ?? []) part.fill(0);
  }
  // Phones add films and notes in boxes of their own.
  for (const [type, content] of top) if (!/ftyp|meta|mdat|moov/.test(type)) content.fill(0);
  return [file];
}

/** How the files of each format start. */
const CLEANERS: [start: RegExp, clean: (bytes: Buffer) => Buffer[]][] = [
  [/^\xff\xd8\xff/, cleanJpeg],
  [/^\x89PNG/, cleanPng],
  [/^RIFF.{4}WEBP/s, cleanWebp],
  [/^GIF8/, cleanGif],
  [/^.{4}ftyp(?:avi[fs]|hei[cxms]|m[is]f1)/s, cleanHeif],
];

/** A JPEG, PNG, WebP, GIF, AVIF or HEIC file without its notes. Any other gives `undefined`. */
export function withoutCameraData(name: string, bytes: Buffer): Buffer | undefined {
  const [, clean] = CLEANERS.find(([start]) => start.test(textAt(bytes, 0, 12))) ?? [];
  try {
    return clean && Buffer.concat(clean(bytes));
  } catch (error) {
    throw sharedError(name, "is damaged, so its camera data cannot be taken out", error);
  }
}
