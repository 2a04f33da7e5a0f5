// Reads pictures, and makes smaller versions of them, by sharp.
import { readFile } from "node:fs/promises";
import { posix } from "node:path";
import type { OutputInfo, default as Sharp } from "sharp";
import type { Awaitable, Site } from "../../../project/config/plugin.js";
import { digest } from "../../../project/disk.js";
import { causeOf, sharedError } from "../../../system/problems.js";
import { slugOf } from "../../model/slugs.js";
import { emitHashed, shortHash } from "../hashed-files.js";

/** The formats of versions, with their extensions. */
export const FORMATS = { webp: "webp", jpeg: "jpg", png: "png", avif: "avif" } as const;
export type Format = keyof typeof FORMATS;

const MOST_PIXELS = 150_000_000;
/** WebP allows no longer side. */
const LONGEST_SIDE = 16_383;
/** Many real photos have some small flaw, of which libjpeg only warns. */
const READING = { failOn: "error", limitInputPixels: MOST_PIXELS, autoOrient: true } as const;
const WRITING = { webp: { quality: 80, effort: 2 }, jpeg: { quality: 82 }, png: {}, avif: { quality: 55, effort: 2 } };
/** A screenshot or a diagram is sharper and smaller without loss. Once scaled, it has too many shades for that. */
const WRITING_LINES = { ...WRITING, webp: { lossless: true, effort: 1 } };
/** A photo that is saved without loss takes more than this. */
const MOST_BYTES_A_PIXEL_OF_LINES = 0.4;

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** What is known of a picture. Its size is that when it is upright. */
export interface Picture extends Size {
  readonly name: string;
  readonly hash: string;
  /** Whether it is a drawing or an animation, of which no versions are made. */
  readonly passesThrough: boolean;
  /** Whether it seems to be a screenshot or a diagram. */
  readonly hasLines: boolean;
}

/** Runs sharp on a picture. It gets bytes, since it would answer from its own cache for a file that has changed. */
async function withSharp<Value>(
  site: Site,
  name: string,
  work: (sharp: typeof Sharp) => Promise<Value>,
): Promise<Value> {
  const sharp = await site.load<typeof Sharp>("sharp");
  // No operation is repeated, so that cache would only hold memory.
  sharp.cache(false);
  try {
    return await work(sharp);
  } catch (error) {
    const cause = /\.hei[cf]$/i.test(name) ? "sharp has no decoder for HEIC; save it as a JPEG" : causeOf(error);
    throw sharedError(name, `cannot be read as a picture: ${cause.split("\n")[0]}`, error);
  }
}

export function readPicture(site: Site, name: string): Awaitable<Picture> {
  return site.remember(`the picture ${name}`, () =>
    withSharp(site, name, async (sharp) => {
      const bytes = await readFile(site.locate(name) as string);
      const { autoOrient, pages = 1, format } = await sharp(bytes, { limitInputPixels: false }).metadata();
      const { width, height } = autoOrient;
      if (width * height > MOST_PIXELS && format !== "svg")
        throw new Error(`it has ${width} by ${height} pixels, and the limit is ${MOST_PIXELS / 1e6} million`);
      // sharp sees only the first frame of an animated PNG or AVIF. The pages of a TIFF are no frames.
      const isAnimated =
        format === "png"
          ? bytes.subarray(0, bytes.indexOf("IDAT")).includes("acTL")
          : bytes.toString("latin1", 4, 12) === "ftypavis" || (pages > 1 && /gif|webp/.test(format));
      const hasLines = /png|gif/.test(format) && bytes.length < width * height * MOST_BYTES_A_PIXEL_OF_LINES;
      site.consume(name);
      return { name, width, height, hash: digest(bytes), hasLines, passesThrough: isAnimated || format === "svg" };
    }),
  );
}

/** The size of a picture that is scaled to a width or a height, or cropped to both. It is never enlarged. */
export function fitted(picture: Size, width?: number, height?: number): Size {
  const ratio = width && height ? width / height : picture.width / picture.height;
  const wanted = width ?? (height ? height * ratio : picture.width);
  const fits = Math.min(wanted, picture.width, picture.height * ratio, LONGEST_SIDE, LONGEST_SIDE * ratio);
  return { width: Math.max(1, Math.round(fits)), height: Math.max(1, Math.round(fits / ratio)) };
}

/** The size of a version, from its URL. */
export function sizeOfVersion(url: string): Size | undefined {
  const [, width, height] = /\/pictures\/[^/]+-[a-z\d]{10}-(\d+)x(\d+)\.\w+$/.exec(url) ?? [];
  return width ? { width: Number(width), height: Number(height) } : undefined;
}

/** libvips keeps one message for all threads, so its words for a failure differ from one run to the next. */
function damaged(cause: unknown): never {
  throw new Error("its pixels cannot be decoded; it may be damaged or cut short", { cause });
}

/** Publishes a picture in some sizes of one shape, smallest first, and gives their URLs. */
export function publishVersions(site: Site, picture: Picture, sizes: readonly Size[], format: Format): string[] {
  const { name, hash } = picture;
  const path = site.locate(name) as string;
  const largest = sizes[sizes.length - 1];
  const optionsFor = ({ width }: Size): object =>
    (picture.hasLines && width === picture.width ? WRITING_LINES : WRITING)[format];
  // Decoding a photo takes longer than all else, so the versions that are under way together share the pixels.
  let pixels: Promise<{ data: Buffer; info: OutputInfo }> | undefined;
  let underWay = 0;

  async function make(sharp: typeof Sharp, size: Size): Promise<Buffer> {
    underWay++;
    try {
      pixels ??= readFile(path).then((bytes) =>
        sharp(bytes, READING)
          .resize(largest.width, largest.height)
          .raw()
          .toBuffer({ resolveWithObject: true })
          .catch(damaged),
      );
      const { data, info } = await pixels;
      const raw = { width: info.width, height: info.height, channels: info.channels };
      const version = sharp(data, { raw }).resize(size.width, size.height, { fit: "fill" });
      if (format === "jpeg") version.flatten({ background: "white" });
      return await version.toFormat(format, optionsFor(size)).toBuffer();
    } finally {
      if (--underWay === 0) pixels = undefined;
    }
  }

  // The name holds nothing of the page, so a page can be renamed at no cost.
  const id = shortHash(JSON.stringify([hash, largest.width, largest.height, sizes.map(optionsFor)]));
  const stem = [...slugOf(posix.parse(name).name)].slice(0, 50).join("");
  return sizes.map((size) =>
    emitHashed(site, `pictures/${stem}-${id}-${size.width}x${size.height}.${FORMATS[format]}`, () =>
      withSharp(site, name, (sharp) => make(sharp, size)),
    ),
  );
}

/** A TIFF's notes lie among its pixels, so it is written anew, without loss. */
export function rewrittenTiff(site: Site, name: string, bytes: Buffer): Promise<Buffer> {
  return withSharp(site, name, async (sharp) => {
    const { space, pages = 1 } = await sharp(bytes).metadata();
    const tiff = sharp(bytes, { ...READING, pages, autoOrient: pages === 1 });
    return tiff.toColourspace(space).keepIccProfile().tiff({ compression: "deflate" }).toBuffer();
  });
}
