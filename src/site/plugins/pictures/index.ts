// `images: true`: each picture of a page gets its size and smaller versions, and none is published with camera data.
import { readFileSync } from "node:fs";
import { TemplateRuntimeError } from "../../../errors/errors.js";
import type { Element, Plugin, Site, SitePage } from "../../../project/config/plugin.js";
import { textOf } from "../../../runtime/values/markup.js";
import { fromRoot } from "../../html/urls.js";
import { withBasePath } from "../base-path.js";
import { findFile, sourceBehind } from "../find-file.js";
import { withoutCameraData } from "./metadata.js";
import { FORMATS, type Format, fitted, publishVersions, readPicture, reencoded, type Size } from "./versions.js";

const PHOTO = /\.(?:a?png|jpe?g|jfif|webp|avif|tiff?|hei[cf])$/i;
const PICTURE = /\.(?:a?png|jpe?g|jfif|webp|avif|tiff?|hei[cf]|gif|svg)(?:$|[?#])/i;
/** What is asked for by its name, or is to be published whatever links to it. */
const ALWAYS_WANTED = /^(?:public|static)\/|^(?:favicon|apple-touch-icon)[^/]*$/;
const WIDTHS = [480, 960, 1600];

/** The pages that have shown a picture so far. */
const pagesWithPicture = new WeakSet<SitePage>();

/** The first picture of a page is in sight at once, and so is the first of its content, below a logo. */
async function isFirst(site: Site, src: string): Promise<boolean> {
  const page = site.page as SitePage;
  if (!pagesWithPicture.has(page)) return Boolean(pagesWithPicture.add(page));
  const { links = [] } = site.config.content ? await site.document(page) : {};
  return links.find((url) => PICTURE.test(url)) === src;
}

async function improve(site: Site, img: Element): Promise<void> {
  const src = img.get("src") ?? "";
  const isInSight = await isFirst(site, src);
  const name = PICTURE.test(src) ? sourceBehind(site, src) : undefined;
  if (name === undefined) return;
  if (!isInSight && img.get("loading") === undefined) img.set("loading", "lazy");
  if (/\.svg$/i.test(name)) return;
  const picture = await readPicture(site, name);
  const [width, height] = ["width", "height"].map(
    (side) => Number(/^(\d+)(?:px)?$/.exec(img.get(side) ?? "")?.[1]) || undefined,
  );
  const ratio = picture.width / picture.height;
  const isKept = picture.passesThrough || img.get("srcset") !== undefined;
  const whole = isKept ? picture : fitted(picture, WIDTHS[WIDTHS.length - 1]);
  const shown = width ?? (height ? Math.round(height * ratio) : whole.width);
  // A size in percent says that the author lays the picture out.
  if (!/%/.test(`${img.get("width")}${img.get("height")}`)) {
    img.set("width", shown);
    img.set("height", height ?? (width ? Math.max(1, Math.round(width / ratio)) : whole.height));
  }
  if (isKept) return;
  const sizes = [...WIDTHS.filter((each) => each * 1.2 < whole.width).map((each) => fitted(picture, each)), whole];
  const urls = publishVersions(site, picture, sizes, "webp");
  img.set("src", urls[urls.length - 1]);
  img.set("srcset", urls.map((url, place) => `${url} ${sizes[place].width}w`).join(", "));
  img.set("sizes", img.get("sizes") ?? `(max-width: ${shown}px) 100vw, ${shown}px`);
}

function sideOf(value: unknown, what: string): number | undefined {
  if (value == null || (Number.isInteger(value) && Number(value) > 0))
    return (value ?? undefined) as number | undefined;
  throw new TemplateRuntimeError(`The ${what} of image() must be a whole number of pixels`);
}

async function image(
  site: Site,
  given: unknown,
  width?: unknown,
  height?: unknown,
  asked?: unknown,
): Promise<Size & { url: string }> {
  const path = textOf(given) ?? textOf((given as { path?: unknown } | null | undefined)?.path);
  const name = path === undefined ? undefined : findFile(site, path);
  if (name === undefined) throw new TemplateRuntimeError(`image() found no file at ${JSON.stringify(path ?? null)}`);
  const format = String(asked ?? "webp")
    .toLowerCase()
    .replace("jpg", "jpeg");
  if (!Object.hasOwn(FORMATS, format))
    throw new TemplateRuntimeError(`The format of image() must be one of ${Object.keys(FORMATS).join(", ")}`);
  const picture = await readPicture(site, name);
  const [wide, high] = [sideOf(width, "width"), sideOf(height, "height")];
  if (picture.passesThrough) {
    const url = fromRoot(site.resolve(`@/${encodeURI(name)}`), site.page?.url ?? "/");
    site.link(url);
    return { url: withBasePath(site, url), ...fitted(picture, wide, wide ? undefined : high) };
  }
  const size = fitted(picture, wide, high);
  return { url: withBasePath(site, publishVersions(site, picture, [size], format as Format)[0]), ...size };
}

function withoutNotes(site: Site, name: string): Buffer | Promise<Buffer | undefined> {
  const bytes = readFileSync(site.locate(name) as string);
  return withoutCameraData(bytes) ?? reencoded(site, name, bytes);
}

export const pictures: Plugin = {
  name: "images",
  claim(file) {
    if (!PHOTO.test(file.path)) return;
    file.convert = withoutNotes;
    if (file.role === "file" && !ALWAYS_WANTED.test(file.path)) file.role = "linked";
  },
  elements: { img: improve },
  globals: { image: { params: ["path", "width", "height", "format"], run: image } },
};
