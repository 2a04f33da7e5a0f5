// `images: true`, `image()` and `page.files`.
import { readFileSync, renameSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Builder } from "../../src/site/build.js";
import { browserFor } from "../support/browser.js";
import { attempt, layout, page } from "./content/support.js";
import { eventually, messagesOf, project, settingsOf, watch } from "./support.js";

// The builder loads this form of the package, and one test watches its calls.
const sharp = createRequire(import.meta.url)("sharp");
const OPTIONS = { content: true, images: true };
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"/>';
const XMP = '<x:xmpmeta xmlns:x="adobe:ns:meta/">SecretPlace</x:xmpmeta>';

const blank = (width, height, background = "red") => sharp({ create: { width, height, channels: 3, background } });
const jpeg = (width = 60, height = 40, colour = "red") => blank(width, height, colour).jpeg().toBuffer();
/** Red on its left and blue on its right, to be shown turned clockwise, with notes of its camera and its place. */
const photo = (format) =>
  blank(32, 32)
    .extend({ right: 32, background: "blue" })
    .withMetadata({ orientation: 6 })
    .withExifMerge({ IFD0: { Make: "SecretCamera" }, IFD3: { GPSMapDatum: "SecretDatum" } })
    .withXmp(XMP)
    .toFormat(format, { effort: format === "avif" ? 0 : 1 })
    .toBuffer();
const animation = async (format) =>
  sharp([await jpeg(), await jpeg(60, 40, "blue")], { join: { animated: true } })
    .toFormat(format)
    .toBuffer();
const pixels = (bytes) => sharp(bytes, { autoOrient: true, pages: -1 }).raw().toBuffer({ resolveWithObject: true });

/** The attributes of each `<img>`. */
const imgs = (html) =>
  (html.match(/<img[^>]*>/g) ?? []).map((tag) =>
    Object.fromEntries([...tag.matchAll(/(\w+)="([^"]*)"/g)].map(([, name, value]) => [name, value])),
  );

async function publish(files, options) {
  const result = await attempt({ ...layout(), ...files }, { ...OPTIONS, ...options });
  expect([...result.messages, ...result.warnings]).toEqual([]);
  const bytes = (url) => readFileSync(join(result.site.dest, decodeURI(url)));
  return { ...result, bytes, shown: imgs(result.output["index.html"] ?? ""), names: Object.keys(result.output) };
}

describe("a picture in a page", () => {
  test("gets its size and versions in WebP, and its original is left out", async () => {
    const { shown, bytes, names } = await publish({ "index.md": "![A](a.jpg)", "a.jpg": await jpeg(2000, 100) });
    expect(shown[0]).toMatchObject({ width: "1600", height: "80", sizes: "(max-width: 1600px) 100vw, 1600px" });
    const versions = shown[0].srcset.split(", ").map((each) => each.split(" "));
    expect(versions.map(([, width]) => width)).toEqual(["480w", "960w", "1600w"]);
    for (const [url, width] of versions)
      expect(await sharp(bytes(url)).metadata()).toMatchObject({ format: "webp", width: Number.parseInt(width, 10) });
    expect(shown[0].src).toBe(versions[2][0]);
    expect(names).not.toContain("a.jpg");
  });

  test("is turned upright, is not enlarged, and has no notes", async () => {
    const { shown, bytes } = await publish({ "index.md": "![](a.jpg)", "a.jpg": await photo("jpeg") });
    const { data, info } = await pixels(bytes(shown[0].src));
    expect([shown[0].width, shown[0].height, info.width, info.height]).toEqual(["32", "64", 32, 64]);
    expect([data[0] > 200, data.at(-1) > 200]).toEqual([true, true]);
    expect(bytes(shown[0].src).includes("Secret")).toBe(false);
  });

  test("loses nothing if it is a diagram", async () => {
    const diagram = await blank(1, 200).extend({ left: 99, right: 100, background: "blue" }).png().toBuffer();
    const { shown, bytes } = await publish({ "index.md": "![](a.png)", "a.png": diagram });
    expect((await pixels(bytes(shown[0].src))).data.equals((await pixels(diagram)).data)).toBe(true);
  });

  test("is lazy unless it is the first of the page or of its content, or says otherwise", async () => {
    const { shown } = await publish({
      ...layout('<img src="/logo.svg">{{ content }}<img src="https://example.com/a.png">'),
      "index.md": '[Large](b.jpg) ![](a.jpg) ![](b.jpg) ![](logo.svg) <img src="b.jpg" loading="eager">',
      "logo.svg": SVG,
      "a.jpg": await jpeg(),
      "b.jpg": await jpeg(),
    });
    expect(shown.map(({ loading }) => loading)).toEqual([undefined, undefined, "lazy", "lazy", "eager", undefined]);
  });

  test.each([
    ['src="a.jpg" width="30"', { width: "30", height: "20" }],
    ['src="a.jpg" height="20px"', { width: "30", height: "20" }],
    ['src="a.jpg" width="50%"', { width: "50%", height: undefined }],
    ['src="a.jpg" style="height: 2em"', { width: undefined, height: undefined }],
    ['src="a.jpg" srcset="a.jpg 2x"', { src: "a.jpg", srcset: "a.jpg 2x" }],
    ['src="a.jpg?v=1#only-dark"', { src: expect.stringMatching(/\.webp#only-dark$/) }],
  ])("keeps what its author wrote: %s", async (attributes, expected) => {
    const { shown } = await publish({ "index.html": `<img ${attributes}>`, "a.jpg": await jpeg() });
    expect({ width: undefined, height: undefined, ...shown[0] }).toMatchObject(expected);
  });

  test("passes through if it is a drawing or an animation", async () => {
    const files = { "a.svg": SVG, "b.gif": await animation("gif"), "c.webp": await animation("webp") };
    const { shown, bytes } = await publish({ "index.md": "![](a.svg) ![](b.gif) ![](c.webp)", ...files });
    expect(shown.map(({ src }) => src)).toEqual(Object.keys(files));
    expect(shown[1]).toMatchObject({ width: "60", height: "40" });
    for (const [name, content] of Object.entries(files)) expect(bytes(name)).toEqual(Buffer.from(content));
  });

  test("is found under an odd name, from a page with another address", async () => {
    const files = { "posts/a.md": "![](<Été, 1 #2.JPG>)".replace("#", "%23"), "posts/Été, 1 #2.JPG": await jpeg() };
    const { output, bytes } = await publish(files);
    expect((await pixels(bytes(imgs(output["posts/a/index.html"])[0].src))).info.width).toBe(60);
  });

  test.each(["/under/", "/pictures/"])("is right under the base path %s", async (baseUrl) => {
    const text = '![](a.jpg) <img src="{{ "a.jpg"|url }}"> ![]({{ image("a.jpg", 9).url }})';
    const { shown, names } = await publish({ "index.md": text, "a.jpg": await jpeg(700, 10) }, { baseUrl });
    const urls = shown.flatMap(({ src, srcset }) => [src, ...(srcset?.match(/\/\S+/g) ?? [])]);
    expect(urls).toHaveLength(7);
    for (const url of urls) expect(names.map((name) => baseUrl + name)).toContain(url);
  });

  test("keeps its shape under styles that know nothing of its height", async (context) => {
    const browser = await browserFor(context);
    const { output } = await publish({
      "index.html": `<!doctype html><style>@layer site { .logo { width: auto; height: 10px } } .small { width: 50px }</style>
        <p style="width: 200px"><img src="a.jpg"><img src="a.jpg" class="small"><img src="a.jpg" class="logo">`,
      "a.jpg": await jpeg(400, 80),
    });
    const tab = await browser.newPage();
    const body = await jpeg(400, 80);
    await tab.route("**/*", (route) => route.fulfill({ body }));
    await tab.setContent(output["index.html"].replace("<p", '<base href="http://localhost/"><p'));
    const sizes = await tab.$$eval("img", (all) => all.map(({ width, height }) => `${width} ${height}`));
    expect(sizes).toEqual(["200 40", "50 10", "50 10"]);
  }, 120_000);

  test("works in a plain site too, with nothing to copy", async () => {
    const files = { "index.html": '<img src="a.jpg"><img src="b.svg">', "a.jpg": await jpeg(), "b.svg": SVG };
    const site = project(files);
    expect(messagesOf(await site.build({ images: true }))).toEqual([]);
    expect(Object.keys(site.output())).toEqual(["b.svg", "index.html", expect.stringMatching(/^pictures\/a-/)]);
  });
});

describe("an original", () => {
  test.each(["jpeg", "png", "webp", "avif", "tiff"])("in %s keeps its pixels and loses its notes", async (format) => {
    const [name, original] = [`a.${format}`, await photo(format)];
    const { bytes } = await publish({ "index.md": `[Large](${name})`, [name]: original });
    const notesOf = async (file) => {
      const { exif, xmp } = await sharp(file).metadata();
      return /Secret/.test(`${file.toString("latin1")}${exif}${xmp}`);
    };
    expect([await notesOf(original), await notesOf(bytes(name))]).toEqual([true, false]);
    expect(await pixels(bytes(name))).toEqual(await pixels(original));
  });

  test("loses a GIF's comment, and what follows the end of a JPEG", async () => {
    const [gif, plain] = [await animation("gif"), await jpeg()];
    const { bytes } = await publish({
      "index.md": "",
      "public/a.gif": Buffer.concat([gif.subarray(0, -1), Buffer.from("\x21\xfe\x06Secret\0\x3b", "latin1")]),
      "public/b.jpg": Buffer.concat([plain, await photo("jpeg")]),
    });
    expect([bytes("a.gif"), bytes("b.jpg")]).toEqual([gif, plain]);
  });

  test("is published for a feed that shows it", async () => {
    const files = { "posts/a.md": page("date: 2020-01-01", "![](a.jpg)"), "posts/a.jpg": await jpeg() };
    const { output, names } = await publish(files, { feed: true, baseUrl: "https://example.com/under/" });
    expect(output["feed.xml"]).toContain("https://example.com/under/posts/a.jpg");
    expect(names).toContain("posts/a.jpg");
  });

  test("is clean by whichever way it is published", async () => {
    const names = ["public/a.jpg", "favicon.jpg", "copied.jpg", "asset.jpg", "back.jpg", "social.jpg", "unused.jpg"];
    const original = await photo("jpeg");
    const { output, leftOut } = await publish(
      {
        "index.html": '<meta property="og:image" content="/social.jpg"><img src="/a.jpg">{{ asset("asset.jpg") }}',
        "site.css": "a { background: url(back.jpg) }",
        ...Object.fromEntries(names.map((name) => [name, original])),
      },
      { copy: ["copied"] },
    );
    const published = Object.keys(output).filter((name) => name.endsWith(".jpg"));
    const stems = published.map((name) => /\w+/.exec(name)[0]);
    expect(stems).toEqual(["a", "asset", "back", "copied", "favicon", "social"]);
    expect(leftOut).toEqual(["unused.jpg"]);
    expect(Object.values(output).join()).not.toContain("Secret");
  });
});

describe("image()", () => {
  test.each([
    ["width=30", [30, 20, "webp"]],
    ["height=10, format='jpg'", [15, 10, "jpeg"]],
    ["20, 20, 'png'", [20, 20, "png"]],
    ["width=61 / 2", [31, 21, "webp"]],
    ["width=600", [60, 40, "webp"]],
    ["width=600, height=600", [40, 40, "webp"]],
  ])("takes %s", async (args, expected) => {
    const text = `{% set it = image("a.jpg", ${args}) %}{{ it.url }} {{ it.width }} {{ it.height }}`;
    const { output, bytes } = await publish({ "index.html": text, "a.jpg": await jpeg() });
    const [url, ...sides] = output["index.html"].split(" ");
    const { width, height, format } = await sharp(bytes(url)).metadata();
    expect([width, height, format]).toEqual(expected);
    expect(sides.map(Number)).toEqual([width, height]);
  });

  test("makes a gallery of page.files in one template", async () => {
    const { output, bytes } = await publish({
      ...layout(`{% for file in page.files if file.is_picture %}
        <a href="{{ file.url }}"><img src="{{ image(file, 20, 20).url }}" alt="{{ file.name }}"></a>{% endfor %}`),
      "trip/index.md": page("permalink: /2026/"),
      "trip/10.jpg": await jpeg(),
      "trip/2.jpg": await jpeg(),
      "trip/map.svg": SVG,
      "trip/notes.pdf": "",
    });
    const shown = imgs(output["2026/index.html"]);
    expect(shown.map(({ alt }) => alt)).toEqual(["2.jpg", "10.jpg", "map.svg"]);
    expect(shown[1]).toMatchObject({ width: "20", height: "20", loading: "lazy" });
    expect([bytes(shown[2].src), bytes("2026/2.jpg")]).toEqual([Buffer.from(SVG), await jpeg()]);
  });

  test.each([
    ['"none.jpg"', 'image() found no file at "none.jpg"'],
    ["none", "image() needs the path of a file"],
    ['"_l.html"', "_l.html: cannot be read as a picture"],
    ['"a.jpg", width="wide"', "The width of image() must be a number"],
    ['"a.jpg", format="bmp"', "must be one of webp, jpeg, png, avif"],
  ])("refuses %s", async (args, reason) => {
    const { messages } = await attempt(
      { "index.html": `\n{{ image(${args}) }}`, "_l.html": "", "a.jpg": await jpeg() },
      OPTIONS,
    );
    expect(messages).toEqual([expect.stringContaining(reason)]);
    expect(messages[0]).toContain("index.html:2");
  });
});

describe("a bad picture", () => {
  const enormous = async () => {
    const bytes = await jpeg();
    const frame = bytes.indexOf(Buffer.of(0xff, 0xc0));
    return bytes.fill(0x70, frame + 5, frame + 9);
  };

  test.each([
    ["empty", () => "", /empty/],
    ["no picture", () => "version https://git-lfs.github.com/spec/v1", /unsupported image format/],
    ["cut short", async () => (await jpeg(700, 400)).subarray(0, -900), /damaged or cut short/],
    ["enormous", enormous, /28784 by 28784 pixels, and the limit is 150 million/],
  ])("that is %s is one error that names it, in each build", async (_, content, reason) => {
    const pages = { "a.md": "![](x/bad.jpg)", "b.md": "![](x/bad.jpg)", "c.md": '{{ image("x/bad.jpg").url }}' };
    const { messages, site } = await attempt({ ...pages, "x/bad.jpg": await content() }, OPTIONS);
    expect(messages).toEqual([expect.stringMatching(/^x\/bad.jpg: cannot be read as a picture/)]);
    expect(messages[0]).toMatch(reason);
    expect(messagesOf(await site.build(OPTIONS))).toEqual(messages);
  });
});

describe("later builds", () => {
  test("resize nothing, even after DEST is deleted or a page is renamed", async () => {
    const { site, output } = await publish({ "a/index.md": "![](p.jpg)", "a/p.jpg": await jpeg(700, 10) });
    const resize = vi.spyOn(sharp.prototype, "resize");
    onTestFinished(() => resize.mockRestore());
    await site.build(OPTIONS);
    rmSync(site.dest, { recursive: true });
    await site.build(OPTIONS);
    expect(site.output()).toEqual(output);
    renameSync(join(site.src, "a"), join(site.src, "b"));
    await site.build(OPTIONS);
    expect(site.output()["b/index.html"]).toBe(output["a/index.html"]);
    expect(resize).not.toHaveBeenCalled();
    site.write({ "b/p.jpg": await jpeg(700, 10, "blue") });
    await site.build(OPTIONS);
    // Once to decode it, and once for each version.
    expect(resize).toHaveBeenCalledTimes(3);
  });

  test("follow a picture under watch as it is broken, mended and joined by another", async () => {
    const gallery = layout('{% for file in page.files %}<img src="{{ file.url }}">{% endfor %}{{ content }}');
    const site = project({ ...gallery, "index.md": "", "a.jpg": await jpeg() });
    const { builds } = await watch(site, OPTIONS);
    const shown = () => imgs(site.output()["index.html"]).map(({ width, loading = "" }) => width + loading);
    site.write({ "a.jpg": "broken" });
    await eventually(() => expect(messagesOf(builds.at(-1))).toEqual([expect.stringContaining("a.jpg")]));
    site.write({ "a.jpg": await jpeg(50), "b.jpg": await jpeg(70) });
    await eventually(() => expect(shown()).toEqual(["50", "70lazy"]));
    site.write({ "index.md": "Text" });
    await eventually(() => expect(site.output()["index.html"]).toContain("Text"));
    expect(shown()).toEqual(["50", "70lazy"]);
    expect(Object.keys(site.output()).filter((name) => name.startsWith("pictures/"))).toHaveLength(2);
  });
});

test("the progress line counts the versions", async () => {
  const site = project({ "index.md": "![](a.jpg)", "a.jpg": await jpeg(700, 10) });
  const steps = [];
  await new Builder(await settingsOf(site, OPTIONS)).build({ onProgress: (...step) => steps.push(step.join(" ")) });
  expect(steps.slice(-2)).toEqual(["1 2 files", "2 2 files"]);
});
