// Builds README.md, docs/ and the playground as a site with the docs theme. The sources are gathered in _manual/, and
// the site goes to _manual/_site/. Arguments are passed on to the build.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
rmSync("_manual", { recursive: true, force: true });
const places = {
  "README.md": "README.md",
  "CHANGELOG.md": "CHANGELOG.md",
  docs: "docs",
  playground: "_playground",
  "scripts/manual.yaml": "_data/site.yaml",
};
for (const [from, to] of Object.entries(places)) cpSync(from, `_manual/${to}`, { recursive: true });
// A sample that the tests write to a file shows that file's name.
for (const name of readdirSync("docs").filter((each) => each.endsWith(".md"))) {
  const text = readFileSync(`docs/${name}`, "utf8");
  writeFileSync(`_manual/docs/${name}`, text.replace(/^(`{3,}\w+.*) file=(\S+)/gm, '$1 title="$2"'));
}
// The manual shows Jinja, and must not run it. Only the playground's page is a template.
const config = {
  theme: "docs",
  src: ".",
  dest: "_site",
  checkLinks: "error",
  defaults: { jinja: false },
};
writeFileSync("_manual/burin.config.mjs", `export default ${JSON.stringify(config)};\n`);
mkdirSync("_manual/playground");
const matter = "---\ntitle: Playground\njinja: true\nsearch: false\n---\n";
writeFileSync("_manual/playground/index.html", matter + readFileSync("playground/index.html", "utf8"));

const build = ["build", "_manual", ...process.argv.slice(2)];
process.exitCode = spawnSync(process.execPath, ["dist/cli.js", ...build], { stdio: "inherit" }).status ?? 1;
