// Vercel, Netlify and Next.js deploy only the files that @vercel/nft finds.
import { execFileSync } from "node:child_process";
import { copyFileSync, lstatSync, mkdirSync, realpathSync, symlinkSync } from "node:fs";
import { dirname, join, parse } from "node:path";
import { nodeFileTrace } from "@vercel/nft";
import { expect, test } from "vitest";
import { scratch, scratchProject } from "../support/scratch.js";

const APP = `import { createRequire } from "node:module";
  import { Environment } from "burin";
  const env = new Environment({ markdown: { highlight: true } });
  console.log(env.renderString("{{ text|markdown }}", { text: "~~~rust\\nfn\\n~~~" }));
  console.log(Object.keys(createRequire(import.meta.url).cache).filter((path) => path.endsWith(".node")).join());`;

test("a traced copy has highlight.js and the addon", async () => {
  const app = join(scratchProject({ "app.js": APP }), "app.js");
  const { root } = parse(app);
  const { fileList } = await nodeFileTrace([app], { base: root });
  const copy = scratch();
  for (const file of fileList) {
    const [from, to] = [join(root, file), join(copy, file)];
    mkdirSync(dirname(to), { recursive: true });
    if (lstatSync(from).isSymbolicLink()) symlinkSync(join(copy, realpathSync(from)), to, "junction");
    else copyFileSync(from, to);
  }
  const printed = execFileSync(process.execPath, [join(copy, app)], { encoding: "utf8" });
  expect(printed).toContain('<span class="hljs-keyword">fn</span>');
  expect(printed).toMatch(/satteri.*\.node\n$/);
});
