// What the tests of the site tool share: a project in a scratch folder, and the command run in it.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { loadConfig } from "../../src/project/config/load.js";
import { resolveSettings } from "../../src/project/config/settings.js";
import { build } from "../../src/site/index.js";
import { resolveSite } from "../../src/site/presets/index.js";
import { Watcher } from "../../src/site/serve/watcher.js";
import { PROJECT, scratch, writeFiles } from "../support/scratch.js";

export const CLI = join(PROJECT, "dist/cli.js");
export const ENV = { ...process.env, NO_COLOR: "1", LOG_LEVEL: "" };
export const isWindows = process.platform === "win32";
const NOBODY = 65534;

/** Every file under a folder but Burin's manifest, as text by name. */
export function readTree(folder) {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true }).sort() : [];
  const files = names.filter((name) => !/\.burin-(manifest|lock)$/.test(name) && statSync(join(folder, name)).isFile());
  return Object.fromEntries(
    files.map((name) => [name.replaceAll("\\", "/"), readFileSync(join(folder, name), "utf8")]),
  );
}

/** Waits until an assertion holds, however busy the machine is. */
export function eventually(assertion) {
  return vi.waitFor(assertion, { timeout: 30_000, interval: 20 });
}

/** A project with `sources` in src/ and `others` beside it, which builds to out/. */
export function project(sources = {}, others = {}) {
  const folder = scratch(others);
  const [src, dest] = ["src", "out"].map((name) => join(folder, name));
  writeFiles(src, sources);
  return {
    folder,
    src,
    dest,
    write: (files) => writeFiles(src, files),
    output: () => readTree(dest),
    build: (options) => build({ src, dest, ...options }),

    /** Runs the command to its end. A string is split at its spaces. */
    run(args, { env, ...options } = {}) {
      const argv = [CLI, ...(Array.isArray(args) ? args : args.split(" "))];
      const settings = { cwd: folder, encoding: "utf8", timeout: 50_000, env: { ...ENV, ...env }, ...options };
      return spawnSync(process.execPath, argv, settings);
    },

    /** Starts the command, and waits until it prints `ready`. It is killed when the test ends. */
    async start(args, ready) {
      const child = spawn(process.execPath, [CLI, ...args.split(" ")], { cwd: folder, env: ENV });
      const running = { child, printed: "", exited: once(child, "exit") };
      for (const stream of [child.stdout, child.stderr]) {
        stream.on("data", (text) => {
          running.printed += text;
        });
      }
      onTestFinished(() => child.kill("SIGKILL") && running.exited);
      await eventually(() => {
        if (!ready.test(running.printed)) throw new Error(`Not ready: ${running.printed}`);
      });
      return running;
    },

    async serve(flags = "") {
      const running = await this.start(`server src out --port 0 ${flags}`.trim(), /Serving .* and/);
      return Object.assign(running, { url: /http:\S+(?=\/ )/.exec(running.printed)[0] });
    },
  };
}

export const settingsOf = async (site, options, mode) =>
  resolveSettings(await resolveSite(await loadConfig({ src: site.src, dest: site.dest, ...options })), mode);

/** Starts a watcher. `builds` gets the result and the changes of each batch. */
export async function watch(site, options = {}) {
  const seen = { builds: [], warnings: [] };
  const watcher = new Watcher(
    { src: site.src, dest: site.dest, ...options },
    await settingsOf(site, options, "watch"),
    {
      onBuild: (result, changes) => seen.builds.push({ ...result, changes }),
      onWarning: (message) => seen.warnings.push(message),
    },
  );
  onTestFinished(() => watcher.close());
  await watcher.start();
  seen.builds.length = 0;
  return { ...seen, watcher };
}

/** The page that one template gives among some other files. A failed build throws its first error. */
export async function pageOf(template, files = {}, options = {}) {
  const site = project({ "index.html": template, ...files });
  const { errors } = await site.build(options);
  if (errors.length > 0) throw errors[0].error;
  return site.output()["index.html"];
}

/** Builds with permissions in force. Root may read and write anything, so it steps down meanwhile. */
export async function buildUnprivileged(site, options) {
  if (process.geteuid() !== 0) return site.build(options);
  chmodSync(site.folder, 0o777);
  process.seteuid(NOBODY);
  try {
    return await site.build(options);
  } finally {
    process.seteuid(0);
  }
}

export function messagesOf({ errors }) {
  return errors.map(({ error }) => error.message);
}
