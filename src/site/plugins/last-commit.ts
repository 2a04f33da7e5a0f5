// `page.last_commit`: the day of the last commit that changed a page's source.
import { spawnSync } from "node:child_process";
import type { Plugin, Site } from "../../project/config/plugin.js";

const LOG = ["log", "-z", "--format=%x01%cs %P", "--name-only", "--relative", "--no-renames", "--no-show-signature"];

/** What Git prints, or nothing where there is no Git, no repository or no commit. */
function git(folder: string, args: readonly string[]): string | undefined {
  const env = { ...process.env, GIT_NO_LAZY_FETCH: "1" };
  const { status, stdout } = spawnSync("git", args, {
    cwd: folder,
    env,
    encoding: "utf8",
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  return status === 0 ? stdout : undefined;
}

/** The day of each file below a folder, from one walk through the history. */
function readHistory(folder: string, isShallow: boolean): [path: string, day: string][] {
  const days = new Map<string, string>();
  for (const commit of git(folder, [...LOG, "--", "."])?.split("\x01") ?? []) {
    const [heading, ...paths] = commit.split(/\0\n?/);
    const [day, parent] = heading.split(" ");
    // Where a shallow clone is cut off, every file seems to have been added.
    if (isShallow && !parent) continue;
    for (const path of paths) if (!days.has(path)) days.set(path, day);
  }
  return [...days];
}

/** The days, for as long as the site has these pages. */
const known = new WeakMap<object, Map<string, string>>();

function daysOf(site: Site): Map<string, string> {
  const { src } = site.config;
  const state = git(src, ["rev-parse", "--is-shallow-repository", "HEAD"]);
  if (state === undefined) return new Map();
  return new Map(site.remember(`last commits ${state}`, () => readHistory(src, state.startsWith("true"))));
}

export const lastCommit: Plugin = {
  name: "lastCommit",
  properties: {
    last_commit(site, { path }) {
      if (!known.has(site.pages)) known.set(site.pages, daysOf(site));
      return known.get(site.pages)?.get(path) ?? null;
    },
  },
};
