// Packs editors/vscode/ and the built package into the extension for VS Code. The argument names the .vsix file.
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";

const project = fileURLToPath(new URL("..", import.meta.url));
const source = join(project, "editors/vscode");
const readJson = (name) => JSON.parse(readFileSync(join(project, name), "utf8"));
const { version, files } = readJson("package.json");
const packagePath = resolve(process.argv[2] ?? `burin-${version}.vsix`);

/** Copies what a package needs in order to run. The packages inside it have their own entries in the lock file. */
function copyForServer(name, stage) {
  const from = join(project, name);
  const unused = /(^|[\\/])node_modules$|\.(map|d\.[cm]?ts)$|(^|[\\/])(readme|changelog|history)\.md$/i;
  const filter = (path) => !unused.test(relative(from, path));
  cpSync(from, join(stage, "burin", name), { recursive: true, dereference: true, filter });
}

const stage = mkdtempSync(join(tmpdir(), "burin-vscode-"));
try {
  for (const name of ["README.md", "language-configuration.json", "syntaxes"])
    cpSync(join(source, name), join(stage, name), { recursive: true });
  cpSync(join(project, "LICENSE"), join(stage, "LICENSE"));
  writeFileSync(join(stage, "package.json"), JSON.stringify({ ...readJson("editors/vscode/package.json"), version }));
  writeFileSync(join(stage, ".vscodeignore"), "");
  await build({
    entryPoints: [join(source, "src/extension.ts")],
    outfile: join(stage, "extension.cjs"),
    bundle: true,
    minify: true,
    platform: "node",
    external: ["vscode"],
  });
  // The extension's own Burin is the package as npm installs it, since that loads many of its libraries on first use.
  // Optional packages hold code for one platform, and the language server works without them.
  const dependencies = Object.entries(readJson("package-lock.json").packages)
    .filter(([name, { dev, optional, devOptional }]) => name && !dev && !optional && !devOptional)
    .map(([name]) => name);
  for (const name of ["package.json", ...files.filter((name) => existsSync(join(project, name))), ...dependencies])
    copyForServer(name, stage);
  await createVSIX({
    cwd: stage,
    packagePath,
    dependencies: false,
    allowMissingRepository: true,
    // The scan would read every file of every dependency.
    allowPackageAllSecrets: true,
    allowPackageEnvFile: true,
  });
} finally {
  rmSync(stage, { recursive: true, force: true });
}
