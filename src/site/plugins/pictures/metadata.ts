// Takes what a camera noted, such as where the picture was taken, out of a file. The picture itself is not touched, so
// this loses no quality and takes no time to speak of.

/** The segments of a JPEG that are not for showing it: Exif and XMP, the makers' own, Photoshop's, and comments. */
function isNote(marker: number, segment: Buffer): boolean {
  if (marker === 0xe2) return segment.toString("latin1", 4, 15) !== "ICC_PROFILE";
  return marker === 0xfe || (marker > 0xe0 && marker <= 0xef && marker !== 0xee);
}

/** Which way up an Exif segment says that the picture is. 1 is upright. */
function orientationIn(segment: Buffer): number {
  const tiff = segment.subarray(10);
  if (segment.toString("latin1", 4, 8) !== "Exif" || tiff.length < 8) return 1;
  const read = (offset: number, size: number): number =>
    offset + size > tiff.length ? 0 : tiff[0] === 0x49 ? tiff.readUIntLE(offset, size) : tiff.readUIntBE(offset, size);
  const directory = read(4, 4);
  const entries = Array.from({ length: read(directory, 2) }, (_, place) => directory + 2 + place * 12);
  const entry = entries.find((offset) => read(offset, 2) === 0x112);
  return entry === undefined ? 1 : read(entry + 8, 2);
}

/** An Exif segment that holds the orientation and nothing else. */
function orientationSegment(orientation: number): Buffer {
  return Buffer.from(
    `ffe100224578696600004d4d002a00000008000101120003000000010${orientation.toString(16).padStart(3, "0")}000000000000`,
    "hex",
  );
}

function cleanJpeg(bytes: Buffer): Buffer[] {
  const kept = [bytes.subarray(0, 2)];
  for (let start = 2; start + 4 <= bytes.length && bytes[start + 1] !== 0xd9; ) {
    const marker = bytes[start + 1];
    let end = marker === 0xff ? start + 1 : start + 2 + bytes.readUInt16BE(start + 2);
    // The data of a scan runs to the next marker. Within it, 0xFF is followed by a zero or a restart.
    while (
      marker === 0xda &&
      end < bytes.length &&
      (bytes[end] !== 0xff || bytes[end + 1] === 0 || (bytes[end + 1] & 0xf8) === 0xd0)
    ) {
      end = (bytes.indexOf(0xff, end + 1) + 1 || bytes.length + 1) - 1;
    }
    const segment = bytes.subarray(start, end);
    if (!isNote(marker, segment)) kept.push(segment);
    else if (marker === 0xe1 && orientationIn(segment) > 1) kept.push(orientationSegment(orientationIn(segment) & 0xf));
    start = end;
  }
  // Phones put previews and films after the end, with notes of their own.
  return [...kept, Buffer.of(0xff, 0xd9)];
}

function cleanPng(bytes: Buffer): Buffer[] {
  const kept = [bytes.subarray(0, 8)];
  for (let start = 8, end = 0; start + 12 <= bytes.length; start = end) {
    end = start + 12 + bytes.readUInt32BE(start);
    if (!/^(?:eXIf|[tiz][EXT]Xt|tIME)$/.test(bytes.toString("latin1", start + 4, start + 8)))
      kept.push(bytes.subarray(start, end));
  }
  return kept;
}

function cleanWebp(bytes: Buffer): Buffer[] {
  const kept: Buffer[] = [Buffer.from(bytes.subarray(0, 12))];
  for (let start = 12, end = 0; start + 8 <= bytes.length; start = end) {
    end = start + 8 + Math.ceil(bytes.readUInt32LE(start + 4) / 2) * 2;
    const [type, chunk] = [bytes.toString("latin1", start, start + 4), bytes.subarray(start, end)];
    // The header's flags must not promise the chunks that are gone.
    if (type === "VP8X") kept.push(Buffer.from(chunk).fill(chunk[8] & ~0x0c, 8, 9));
    else if (type !== "EXIF" && type !== "XMP ") kept.push(chunk);
  }
  kept[0].writeUInt32LE(
    kept.reduce((size, { length }) => size + length, -8),
    4,
  );
  return kept;
}

/** A JPEG, PNG or WebP file without its notes. Any other gives `undefined`. */
export function withoutCameraData(bytes: Buffer): Buffer | undefined {
  const head = bytes.toString("latin1", 0, 12);
  const clean = head.startsWith("\xff\xd8\xff")
    ? cleanJpeg
    : head.startsWith("\x89PNG")
      ? cleanPng
      : /^RIFF.{4}WEBP/s.test(head)
        ? cleanWebp
        : undefined;
  return clean && Buffer.concat(clean(bytes));
}
