// Gives an `<img>` its size, smaller versions to choose from, and lazy loading.
import type { Element, Site, SitePage } from "../../../project/config/plugin.js";
import { isPictureName } from "../../../project/sources/roles.js";
import { isAbsolute, splitUrl } from "../../html/urls.js";
import { sourceBehind } from "../find-file.js";
import { fitted, publishVersions, readPicture, type Size, sizeOfVersion } from "./versions.js";

const WIDTHS = [480, 960, 1600];
/** A version is not worth its file if the largest is less than this many times as wide. */
const LEAST_STEP = 1.2;

/** Marks an `<img>` whose sides were filled in. */
const SIZED = "data-sized";
/** Without this, a style that sets one side would stretch such a picture. As the first layer, it yields to all others. */
const KEEPS_SHAPE = `<style>@layer{img[${SIZED}]{max-width:100%;height:auto;object-fit:contain}}</style>`;

/** The pages that have shown a picture so far. */
const pagesWithPicture = new WeakSet<SitePage>();

/** The first picture of a page is in sight at once, and so is the first of its content, below a logo. */
async function isFirst(site: Site, src: string): Promise<boolean> {
  const page = site.page as SitePage;
  if (!pagesWithPicture.has(page)) return Boolean(pagesWithPicture.add(page));
  const { html = "" } = site.config.content ? await site.document(page) : {};
  return /<img\b[^>]*?\ssrc=["']?([^"'\s>]*)/i.exec(html)?.[1] === src;
}

/** Fills in the sides that the author has left out, and gives the width at which the picture is shown. */
function setSize(img: Element, size: Size): number {
  const given = [img.get("width"), img.get("height")];
  const [width, height] = given.map((side) => Number(/^(\d+)(?:px)?$/.exec(side ?? "")?.[1]) || undefined);
  const ratio = size.width / size.height;
  const shown = width ?? (height ? Math.max(1, Math.round(height * ratio)) : size.width);
  // Beside a side in percent, or one in a style, a number of pixels for the other would stretch the picture.
  const isLaidOut = (given[0] && !width) || (given[1] && !height) || /width|height/i.test(img.get("style") ?? "");
  if (isLaidOut || (width && height)) return shown;
  img.set(SIZED, "");
  img.set("width", shown);
  img.set("height", height ?? Math.max(1, Math.round(shown / ratio)));
  return shown;
}

export async function improveImg(site: Site, img: Element): Promise<void> {
  const src = img.get("src")?.trim() ?? "";
  const [path] = splitUrl(src);
  const isInSight = await isFirst(site, src);
  const name = isPictureName(path) ? sourceBehind(site, path) : undefined;
  if (name === undefined && (path === "" || isAbsolute(path))) return;
  if (!isInSight && img.get("loading") === undefined) img.set("loading", "lazy");
  if (name === undefined || /\.svg$/i.test(name)) {
    const size = sizeOfVersion(path);
    if (size) setSize(img, size);
    return;
  }
  const picture = await readPicture(site, name);
  const isKept = picture.passesThrough || img.get("srcset") !== undefined;
  const largest = isKept ? picture : fitted(picture, WIDTHS[WIDTHS.length - 1]);
  const shown = setSize(img, largest);
  if (isKept) return;
  const smaller = WIDTHS.filter((width) => width * LEAST_STEP < largest.width).map((width) => fitted(picture, width));
  const sizes = [...smaller, largest];
  const urls = publishVersions(site, picture, sizes, "webp");
  // Style sheets choose pictures by their fragment, as in `#only-dark`.
  img.set("src", urls[urls.length - 1] + src.replace(/^[^#]*/, ""));
  if (urls.length === 1) return;
  img.set("srcset", urls.map((url, place) => `${url} ${sizes[place].width}w`).join(", "));
  img.set("sizes", img.get("sizes") ?? `(max-width: ${shown}px) 100vw, ${shown}px`);
}

/** A finished page, with the style that its pictures need. It goes in the head, or in one that is implied. */
export function withPictureStyle(html: string): string {
  if (!html.includes(` ${SIZED}=""`)) return html;
  const start = /<head(?:\s[^>]*)?>/i.exec(html) ?? /^\s*<!doctype[^>]*>(?:\s*<html[^>]*>)?/i.exec(html);
  // A fragment has no head, and gets the style from the page that it goes into.
  return start ? html.replace(start[0], (tag) => tag + KEEPS_SHAPE) : html;
}
