// Runs VS Code in a browser: code-server on loopback, with the extension installed from its .vsix.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { delimiter, dirname, isAbsolute, join } from "node:path";
import { createInterface } from "node:readline";
import { browserFor } from "../support/browser.js";
import { PROJECT, scratch } from "../support/scratch.js";

const CODE_SERVER = process.env.CODE_SERVER_PATH ?? "code-server";

const SETTINGS = {
  "workbench.startupEditor": "none",
  "security.workspace.trust.startupPrompt": "always",
  "files.autoSave": "off",
  "editor.wordBasedSuggestions": "off",
  "extensions.autoCheckUpdates": false,
  "chat.disableAIFeatures": true,
  "git.enabled": false,
};

/** Gives a page that shows the editor with a folder open. Without code-server, the test is skipped outside CI. */
export async function openEditor(context, folder) {
  const home = scratch({ "data/User/settings.json": JSON.stringify(SETTINGS), "config.yaml": "auth: none" });
  const homes = ["CONFIG", "DATA", "STATE", "CACHE"].map((kind) => [`XDG_${kind}_HOME`, home]);
  // conda-forge's launcher runs the first Node on PATH, and needs the one that is installed beside it.
  const PATH = [...(isAbsolute(CODE_SERVER) ? [dirname(CODE_SERVER)] : []), process.env.PATH].join(delimiter);
  const env = { ...process.env, PATH, ...Object.fromEntries(homes), EXTENSIONS_GALLERY: "{}" };
  if (spawnSync(CODE_SERVER, ["--version"], { env }).error) {
    if (process.env.CI_REQUIRE_BROWSER) throw new Error("CI_REQUIRE_BROWSER is set, but code-server was not found");
    context.skip("code-server was not found on PATH or in CODE_SERVER_PATH");
  }
  const browser = await browserFor(context);
  const vsix = join(home, "burin.vsix");
  execFileSync(process.execPath, [join(PROJECT, "scripts/vscode.mjs"), vsix], { stdio: "pipe" });
  const places = [`--config=${home}/config.yaml`, `--user-data-dir=${home}/data`, `--extensions-dir=${home}/added`];
  execFileSync(CODE_SERVER, [...places, "--install-extension", vsix], { env });

  const offline = ["--bind-addr=127.0.0.1:0", "--disable-telemetry", "--disable-update-check", "--disable-proxy"];
  const server = spawn(CODE_SERVER, [...places, ...offline], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  context.onTestFinished(async () => {
    // The editor's helpers are in the process group of the server.
    process.kill(-server.pid, "SIGKILL");
    await once(server, "exit");
  });
  let address;
  for await (const line of createInterface(server.stdout)) {
    address = /http:\/\/127\.0\.0\.1:\d+/.exec(line)?.[0];
    if (address) break;
  }
  server.stdout.resume();
  const page = await browser.newPage({ viewport: { width: 1200, height: 700 } });
  page.setDefaultTimeout(90_000);
  await page.goto(`${address}/?folder=${encodeURIComponent(folder)}`);
  return page;
}
