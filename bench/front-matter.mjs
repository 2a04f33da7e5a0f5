// Times the reading of real front matter, from a cold start, as a build does it.
// Usage: node bench/front-matter.mjs FOLDER...   (each folder holds a site's Markdown)
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const BUNDLE = fileURLToPath(new URL("../node_modules/.cache/front-matter.mjs", import.meta.url));
const [first, folder] = process.argv.slice(2);

if (first === "--child") {
  const { readFrontMatter } = await import(BUNDLE);
  const pages = readdirSync(folder, { recursive: true })
    .filter((name) => /\.(md|markdown)$/.test(name) && !name.includes("node_modules"))
    .map((name) => ({ name, source: readFileSync(join(folder, name), "utf8").replace(/\r\n/g, "\n") }));
  const before = process.cpuUsage();
  let found = 0;
  for (const page of pages) {
    try {
      if (readFrontMatter(page)) found++;
    } catch (error) {
      console.log(`  ${error.message.split("\n")[0]}`);
    }
  }
  const { user, system } = process.cpuUsage(before);
  const modules = Object.keys(createRequire(import.meta.url).cache);
  const loaded = ["yaml", "toml-eslint-parser"].filter((name) => modules.some((path) => path.includes(`/${name}/`)));
  const time = ((user + system) / 1000).toFixed(0);
  console.log(`${folder}: ${found} of ${pages.length} pages, ${time} ms of CPU, loaded ${loaded.join() || "nothing"}`);
} else {
  const { build } = await import("rolldown");
  const input = fileURLToPath(new URL("../src/data/front-matter.ts", import.meta.url));
  await build({ input, platform: "node", external: /^[^./]/, output: { file: BUNDLE } });
  for (const each of process.argv.slice(2)) {
    execFileSync(process.execPath, [fileURLToPath(import.meta.url), "--child", each], { stdio: "inherit" });
  }
}
