// Times `burin build` on a gallery of camera-sized photos, beside Hugo where that is installed. Both make the same
// three versions of each photo, in WebP of the same quality.
import { equal } from "node:assert/strict";
import { spawnSync } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import sharp from "sharp";
import { positiveInteger } from "../options.mjs";

const [WIDTH, HEIGHT] = [6000, 4000];
const WIDTHS = [480, 960, 1600];
const PHOTOS_IN_ALBUM = 20;
const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

const flags = new Command("node bench/site/pictures.mjs")
  .description("Needs GNU time, as /usr/bin/time, for the CPU time and the memory.")
  .option("--photos <count>", "photos in the gallery", positiveInteger, 200)
  .option("--from <folder>", "take the JPEGs of this folder in turn, and not a made-up photo of 24 megapixels")
  .option("--hugo <path>", "Hugo's program", "hugo")
  .parse()
  .opts();

const TOOLS = {
  burin: {
    command: [process.execPath, CLI, "build", "content", "public", "--log-level", "error"],
    files: { "content/burin.config.mjs": "export default { content: true, images: true };" },
  },
  hugo: {
    command: [flags.hugo, "--quiet"],
    files: {
      "hugo.toml": `disableKinds = ["taxonomy", "term", "rss", "sitemap", "home", "section"]
        [cascade.build]\npublishResources = false`,
      "layouts/page.html": "{{ .Content }}",
      "layouts/_markup/render-image.html": `{{ $photo := .Page.Resources.Get .Destination }}<img srcset="
        {{- range slice ${WIDTHS.join(" ")} }}{{ ($photo.Resize (printf "%dx webp q80" .)).RelPermalink }} {{ . }}w,{{ end }}">`,
    },
  },
};

/** Noise at several scales, so that the file is as large as a camera's, and its versions have detail too. */
async function madeUpPhoto() {
  const noise = (scale, sigma) => {
    const size = { width: WIDTH / scale, height: HEIGHT / scale, channels: 3 };
    return sharp({ create: { ...size, noise: { type: "gaussian", mean: 128, sigma } } }).resize(WIDTH, HEIGHT);
  };
  const layer = async (image) => ({
    input: await image.raw().toBuffer(),
    raw: { width: WIDTH, height: HEIGHT, channels: 3 },
    blend: "overlay",
  });
  const layers = [await layer(noise(10, 12)), await layer(noise(2, 6))];
  return noise(200, 50).composite(layers).jpeg({ quality: 95 }).toBuffer();
}

/** A comment makes each file differ, so that no tool can take two for one. */
function numbered(jpeg, number) {
  const comment = Buffer.from(`\xff\xfe\x00\x0a${String(number).padStart(8)}`, "latin1");
  return Buffer.concat([jpeg.subarray(0, 2), comment, jpeg.subarray(2)]);
}

function write(path, content, flag = "w") {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content, { flag });
}

function time([program, ...args], cwd) {
  const { status, stderr, error } = spawnSync("/usr/bin/time", ["-f", "%e %U %S %M", program, ...args], { cwd });
  equal(status, 0, `${program} failed: ${error ?? stderr}`);
  const [seconds, user, system, kilobytes] = String(stderr).trim().split("\n").at(-1).split(" ").map(Number);
  const versions = readdirSync(join(cwd, "public"), { recursive: true }).filter((name) => name.endsWith(".webp"));
  equal(versions.length, flags.photos * WIDTHS.length);
  const bytes = versions.reduce((sum, name) => sum + statSync(join(cwd, "public", name)).size, 0);
  const cpu = Number((user + system).toFixed(2));
  return { seconds, "CPU seconds": cpu, "peak MB": Math.round(kilobytes / 1024), "output MB": Math.round(bytes / 1e6) };
}

const names = flags.from && readdirSync(flags.from, { recursive: true }).filter((name) => /\.jpe?g$/i.test(name));
const photos = names ? names.map((name) => readFileSync(join(flags.from, name))) : [await madeUpPhoto()];
const hugoVersion = /v[\d.]+/.exec(spawnSync(flags.hugo, ["version"]).stdout ?? "")?.[0];
const rows = {};
for (const tool of hugoVersion ? ["burin", "hugo"] : ["burin"]) {
  const { command, files } = TOOLS[tool];
  const cwd = mkdtempSync(join(tmpdir(), "burin-bench-"));
  try {
    for (const [name, text] of Object.entries(files)) write(join(cwd, name), text);
    for (let number = 0; number < flags.photos; number++) {
      const album = join(cwd, `content/album-${Math.floor(number / PHOTOS_IN_ALBUM)}`);
      write(join(album, `${number}.jpg`), numbered(photos[number % photos.length], number));
      write(join(album, "index.md"), `![Photo ${number}](${number}.jpg)\n\n`, "a");
    }
    rows[`${tool}, cold`] = time(command, cwd);
    rows[`${tool}, nothing changed`] = time(command, cwd);
    rmSync(join(cwd, "public"), { recursive: true });
    renameSync(join(cwd, "content/album-0"), join(cwd, "content/renamed"));
    rows[`${tool}, output deleted and an album renamed`] = time(command, cwd);
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

const megabytes = (photos.reduce((sum, { length }) => sum + length, 0) / photos.length / 1e6).toFixed(1);
const versions = `Node ${process.version}, ${hugoVersion ? `Hugo ${hugoVersion}` : "no Hugo"}`;
console.log(
  `${flags.photos} photos of ${megabytes} MB; ${cpus()[0].model}, ${availableParallelism()} cores, ${versions}`,
);
console.table(rows);
