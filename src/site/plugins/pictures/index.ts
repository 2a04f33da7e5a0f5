// `images: true`: each picture of a page gets its size and smaller versions, and none is published with camera data.
import { readFileSync } from "node:fs";
import { TemplateRuntimeError } from "../../../errors/errors.js";
import type { Awaitable, Plugin, Site } from "../../../project/config/plugin.js";
import { hasFixedAddress, isPictureName } from "../../../project/sources/roles.js";
import { isHidden } from "../../../system/paths.js";
import { publishAsIs } from "../assets/emit.js";
import { findFile } from "../find-file.js";
import { improveImg, withPictureStyle } from "./img.js";
import { withoutCameraData } from "./metadata.js";
import { FORMATS, type Format, fitted, publishVersions, readPicture, rewrittenTiff, type Size } from "./versions.js";

function sideOf(value: unknown, what: string): number | undefined {
  if (value == null) return undefined;
  // A division gives a float, and front matter may give a string.
  const side = Math.round(Number(String(value)));
  if (side >= 1) return side;
  throw new TemplateRuntimeError(`The ${what} of image() must be a number of pixels`);
}

function formatOf(value: unknown): Format {
  const format = String(value ?? "webp").toLowerCase();
  const found = Object.entries(FORMATS).find((names) => (names as string[]).includes(format));
  if (found) return found[0] as Format;
  throw new TemplateRuntimeError(`The format of image() must be one of ${Object.keys(FORMATS).join(", ")}`);
}

async function image(site: Site, file: unknown, ...given: unknown[]): Promise<Size & { url: string }> {
  const name = findFile(site, file, "image");
  const [width, height, format] = [sideOf(given[0], "width"), sideOf(given[1], "height"), formatOf(given[2])];
  const picture = await readPicture(site, name);
  if (picture.passesThrough) {
    // It cannot be cropped, so it is shown whole within both sides.
    const narrowest = Math.min(
      ...[fitted(picture, width), fitted(picture, undefined, height)].map((each) => each.width),
    );
    return { url: publishAsIs(site, name), ...fitted(picture, narrowest) };
  }
  const size = fitted(picture, width, height);
  return { url: publishVersions(site, picture, [size], format)[0], ...size };
}

function cleanOriginal(site: Site, name: string): Awaitable<Buffer | undefined> {
  const bytes = readFileSync(site.locate(name) as string);
  const isTiff = /^(?:II[*+]|MM.[*+])/.test(bytes.toString("latin1", 0, 4));
  return isTiff ? rewrittenTiff(site, name, bytes) : withoutCameraData(name, bytes);
}

export const pictures: Plugin = {
  name: "images",
  claim(file) {
    if (!isPictureName(file.path) || file.role === "page") return;
    file.convert = cleanOriginal;
    const isDrawing = /\.svg$/i.test(file.path);
    // A plain site copies no file unasked, and its pictures must still be found.
    if (file.role === "none" ? !isHidden(file.path) : !isDrawing && !hasFixedAddress(file.path)) file.role = "linked";
  },
  elements: { img: improveImg },
  output: (_site, text, output) => (/\.html?$/i.test(output) ? withPictureStyle(text) : text),
  globals: { image: { params: ["path", "width", "height", "format"], run: image } },
};
