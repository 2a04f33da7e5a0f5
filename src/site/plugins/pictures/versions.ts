// Reads pictures, and makes smaller versions of them, by sharp.
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { LRUCache } from "lru-cache";
import type { OutputInfo, default as Sharp } from "sharp";
import type { Awaitable, Site } from "../../../project/config/plugin.js";
import { digest } from "../../../project/disk.js";
import { causeOf, fileError } from "../../../system/problems.js";
import { slugOf } from "../../model/slugs.js";

export const FORMATS = { webp: "webp", jpeg: "jpg", png: "png", avif: "avif" } as const;
export type Format = keyof typeof FORMATS;

const MOST_PIXELS = 150_000_000;
/** WebP allows no longer side. */
const LONGEST_SIDE = 16_383;
/** Many real photos have some small flaw, of which libjpeg only warns. */
const READING = { failOn: "error", limitInputPixels: MOST_PIXELS, autoOrient: true } as const;
const WRITING = { webp: { quality: 80, effort: 2 }, jpeg: { quality: 82 }, png: {}, avif: { quality: 55, effort: 2 } };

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
}

function broken(name: string, error: unknown): Error {
  return fileError(name, `cannot be read as a picture: ${causeOf(error).split("\n")[0]}`, error);
}

export function readPicture(site: Site, name: string): Awaitable<Picture> {
  return site.remember(`the picture ${name}`, async () => {
    const sharp = await site.load<typeof Sharp>("sharp");
    const bytes = readFileSync(site.locate(name) as string);
    const {
      autoOrient,
      pages = 1,
      format,
    } = await Promise.resolve()
      .then(() => sharp(bytes, { limitInputPixels: false }).metadata())
      .catch((error) => Promise.reject(broken(name, error)));
    const { width, height } = autoOrient;
    if (width * height > MOST_PIXELS && format !== "svg") {
      throw fileError(
        name,
        `has ${width} by ${height} pixels, and a picture may have ${MOST_PIXELS / 1e6} million; make it smaller`,
      );
    }
    // sharp sees only the first frame of an animated PNG.
    const isAnimated =
      (pages > 1 && format !== "tiff") ||
      (format === "png" && bytes.subarray(0, bytes.indexOf("IDAT")).includes("acTL"));
    return { name, width, height, hash: digest(bytes), passesThrough: isAnimated || format === "svg" };
  });
}

/** The size of a picture that is scaled to a width or a height, or cropped to both. It is never enlarged. */
export function fitted(picture: Size, width?: number, height?: number): Size {
  const ratio = width && height ? width / height : picture.width / picture.height;
  const wanted = width ?? (height ? height * ratio : picture.width);
  const fits = Math.min(wanted, picture.width, picture.height * ratio, LONGEST_SIDE, LONGEST_SIDE * ratio);
  return { width: Math.max(1, Math.round(fits)), height: Math.max(1, Math.round(fits / ratio)) };
}

/** Decoding a photo takes longer than all else, so the versions of one are made from the pixels of the largest. */
const decoded = new LRUCache<string, Promise<{ data: Buffer; info: OutputInfo }>>({ max: 8, ttl: 60_000 });

/** Publishes a picture in some sizes of one shape, smallest first, and gives their URLs. */
export function publishVersions(site: Site, picture: Picture, sizes: readonly Size[], format: Format): string[] {
  const { name, hash } = picture;
  const path = site.locate(name) as string;
  const largest = sizes[sizes.length - 1];
  const key = `${hash} ${largest.width} ${largest.height}`;

  async function make({ width, height }: Size): Promise<Buffer> {
    const sharp = await site.load<typeof Sharp>("sharp");
    try {
      const pixels =
        decoded.get(key) ?? sharp(path, READING).resize(largest).raw().toBuffer({ resolveWithObject: true });
      decoded.set(key, pixels);
      const { data, info } = await pixels;
      const version = sharp(data, { raw: { width: info.width, height: info.height, channels: info.channels } }).resize({
        width,
        height,
        fit: "fill",
      });
      return await (format === "jpeg" ? version.flatten({ background: "white" }) : version)
        .toFormat(format, WRITING[format])
        .toBuffer();
    } catch (error) {
      throw broken(name, error);
    }
  }

  // The name holds nothing of the page, so a page can be renamed at no cost.
  const id = digest(`${key} ${JSON.stringify(WRITING[format])}`)
    .replace(/[-_]/g, "")
    .slice(0, 10)
    .toLowerCase();
  const stem = slugOf(posix.parse(name).name).slice(0, 60);
  return sizes.map((size) => site.emit(`pictures/${stem}-${id}-${size.width}.${FORMATS[format]}`, () => make(size)));
}

/** A picture of another format than JPEG, PNG or WebP, encoded again if that is the only way to drop its notes. */
export async function reencoded(site: Site, name: string, bytes: Buffer): Promise<Buffer | undefined> {
  const sharp = await site.load<typeof Sharp>("sharp");
  try {
    const { exif, xmp, iptc, format } = await sharp(bytes).metadata();
    return exif || xmp || iptc || format === "tiff" ? await sharp(bytes, READING).toBuffer() : undefined;
  } catch (error) {
    throw broken(name, error);
  }
}
