// Times the reading of real front matter in a new process, as in a build, with and without the quick readers.
// Usage: node bench/front-matter.mjs FOLDER...   (each folder holds a site's Markdown)
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const bundleOf = (kind) => new URL(`../node_modules/.cache/front-matter-${kind}.mjs`, import.meta.url);
const [flag, kind, folder] = process.argv.slice(2);

async function measure() {
  const { readFrontMatter } = await import(bundleOf(kind));
  const pages = readdirSync(folder, { recursive: true })
    .filter((name) => /\.(md|markdown)$/.test(name) && !name.includes("node_modules"))
    .map((name) => ({ name, source: readFileSync(join(folder, name), "utf8").replaceAll("\r\n", "\n") }));
  const before = process.cpuUsage();
  const found = pages.filter(readFrontMatter).length;
  const { user, system } = process.cpuUsage(before);
  console.log(JSON.stringify({ found, ms: (user + system) / 1000 }));
}

async function compare(folders) {
  const { build } = await import("rolldown");
  const input = fileURLToPath(new URL("../src/data/front-matter.ts", import.meta.url));
  const stub = "const none = () => {}; export { none as parseSimpleYaml, none as parseSimpleToml };";
  const withoutQuickReaders = { name: "library", load: (id) => (/simple-(ya|to)ml/.test(id) ? stub : null) };
  for (const [name, plugins] of Object.entries({ quick: [], library: [withoutQuickReaders] })) {
    const output = { file: fileURLToPath(bundleOf(name)) };
    await build({ input, plugins, platform: "node", external: /^[^./]/, output });
  }
  for (const each of folders) {
    const run = (name) => JSON.parse(execFileSync(process.execPath, [process.argv[1], "--child", name, each]));
    const [quick, library] = [run("quick"), run("library")];
    console.log(
      `${each}: ${quick.found} pages, ${quick.ms.toFixed(0)} ms of CPU; libraries alone ${library.ms.toFixed(0)} ms`,
    );
  }
}

await (flag === "--child" ? measure() : compare(process.argv.slice(2)));
