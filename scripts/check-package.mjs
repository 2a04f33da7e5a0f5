// Checks the package as users get it: packed, and installed from git. It works on a copy, and leaves dist/ alone.
import { strict as assert } from "node:assert";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { publint } from "publint";

const project = resolve(".");
const scratch = mkdtempSync(join(tmpdir(), "burin-package-"));
const copy = join(scratch, "burin");
const SHIPPED = [
  /^(package\.json|README\.md|CHANGELOG\.md|LICENSE|docs\/[\w/-]+\.(md|svg))$/,
  /^src\/nunjucks\/library\/reference\.md$/,
  /^(starters|themes|stand-in)\//,
  /^dist\/((esm\/)?[\w-]+\.c?js|.+\.d\.ts|types\/package\.json|esm\/tsconfig\.json|LICENSES\.txt)$/,
];

function run(cwd, command, ...args) {
  return execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe", timeout: 600_000 });
}

function step(name, work) {
  try {
    const result = work();
    console.log(`ok    ${name}`);
    return result;
  } catch (error) {
    console.error(`FAIL  ${name}\n${error.message}\n${error.stdout ?? ""}`);
    process.exitCode = 1;
    return undefined;
  }
}

/** The work tree as it is now, as a repository of its own. */
function commitCopy() {
  const files = run(project, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter(existsSync)) cpSync(file, join(copy, file));
  run(copy, "git", "init");
  run(copy, "git", "add", ".");
  run(copy, "git", "-c", "user.name=check", "-c", "user.email=", "-c", "commit.gpgsign=false", "commit", "-m", "copy");
  symlinkSync(join(project, "node_modules"), join(copy, "node_modules"), "junction");
}

function pack() {
  const [{ filename, files }] = JSON.parse(run(copy, "npm", "pack", "--json", "--pack-destination", scratch));
  const strays = files.map(({ path }) => path).filter((path) => !SHIPPED.some((pattern) => pattern.test(path)));
  assert.deepEqual(strays, [], "These files do not run, and should not be shipped");
  return join(scratch, filename);
}

/** Installs into an empty folder, and does there what a new user does. */
function tryInstalled(name, specifier) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", specifier);
  cpSync("test/package/consumer", folder, { recursive: true });
  run(folder, "npx", "--no", "burin", "build", "site", "out");
  assert.equal(
    readFileSync(join(folder, "out/index.html"), "utf8").trim(),
    "<h1>Installed &amp; built</h1><p><em>2</em></p>",
  );
  run(folder, "npx", "--no", "burin", "compile", "site", "-o", "templates.mjs");
  run(folder, process.execPath, "entries.cjs");
  return folder;
}

const tool = (cwd, name, ...args) => run(cwd, join(project, "node_modules/.bin", name), ...args);

try {
  step("the lock file names no registry", () =>
    assert.ok(!readFileSync("package-lock.json", "utf8").includes('"resolved"')),
  );
  commitCopy();
  const tarball = step("npm pack ships only what runs", pack);
  if (tarball) {
    step("the API report and doc comments", () => run(copy, process.execPath, "scripts/api-report.mjs"));
    const { messages } = await publint({
      pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer },
      level: "warning",
    });
    // stand-in/ is a package of its own once it is installed, so its "exports" do count.
    step("publint", () =>
      assert.deepEqual(
        messages.filter(({ code }) => code !== "NESTED_PACKAGE_JSON_FIELD_IGNORED"),
        [],
      ),
    );
    step("arethetypeswrong", () => tool(copy, "attw", tarball));
    const folder = step("installed from the tarball", () => tryInstalled("packed", tarball));
    if (folder) step("the types, as a user's compiler sees them", () => tool(folder, "tsc", "-p", "."));
    step("installed from git", () => tryInstalled("cloned", `git+${pathToFileURL(copy)}`));
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
