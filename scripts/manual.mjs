// Builds README.md and docs/ as a site, in the way that a user would: `burin init --template docs`, then `burin build`.
// The sources are gathered in _manual/, and the site goes to _manual/_site/. Arguments are passed on to the build.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const project = fileURLToPath(new URL("..", import.meta.url));
const folder = "_manual";
const cli = join(project, "dist/cli.js");

rmSync(folder, { recursive: true, force: true });
for (const name of ["README.md", "docs"]) cpSync(join(project, name), join(folder, name), { recursive: true });
execFileSync(process.execPath, [cli, "init", folder, "--template", "docs"], { stdio: "pipe" });
cpSync(join(project, "scripts/manual.yaml"), join(folder, "_data/site.yaml"));
// The manual is about Jinja, so none of its text is to be run as Jinja.
writeFileSync(join(folder, "_defaults.yaml"), "layout: page\njinja: false\n");

const build = [cli, "build", folder, "--check-links", "error", ...process.argv.slice(2)];
process.exitCode = spawnSync(process.execPath, build, { stdio: "inherit" }).status ?? 1;
