// The files that plugins have a function make. They are made side by side, and kept in the cache by their names.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import type { Awaitable, Content } from "../../project/config/plugin.js";
import type { Settings } from "../../project/config/settings.js";
import { digest, statOf, writeCacheFile } from "../../project/disk.js";
import type { Output } from "./output.js";

/** Files that come from one source wait for each other, so several for each core are under way. */
const [FOR_EACH_CORE, MOST_AT_ONCE] = [3, 12];
const KEPT_UNUSED_FOR = 30 * 24 * 60 * 60 * 1000;

/** Does some work for each item, for a few at a time. */
export async function sideBySide<Item>(items: readonly Item[], work: (item: Item) => Awaitable<void>): Promise<void> {
  const queue = items.values();
  const worker = async (): Promise<void> => {
    for (const item of queue) await work(item);
  };
  await Promise.all(Array.from({ length: Math.min(MOST_AT_ONCE, FOR_EACH_CORE * availableParallelism()) }, worker));
}

/** Publishes a file from the cache, or else has it made. */
export async function publishMade(
  name: string,
  make: () => Awaitable<Content>,
  output: Output,
  settings: Settings,
): Promise<void> {
  // Another page has it too, and was up to date.
  if (output.fates.has(name)) return;
  const kept = settings.config.cache === false ? undefined : join(settings.cacheDir, "files", digest(name));
  if (kept !== undefined && statOf(kept)) return output.write(name, readFileSync(kept), "copied");
  const content = Buffer.from(await make());
  output.write(name, content, "copied");
  try {
    if (kept !== undefined) writeCacheFile(kept, [content]);
  } catch {
    // Saving the ledger fails as well, and that is reported.
  }
}

/** Deletes the files of the cache that were made long ago, and that this build has no use for. */
export function pruneMade({ cacheDir }: Settings, outputs: Iterable<string>): void {
  const folder = join(cacheDir, "files");
  const used = new Set([".gitignore", ...Array.from(outputs, digest)]);
  for (const name of statOf(folder) ? readdirSync(folder) : []) {
    const isOld = Date.now() - (statOf(join(folder, name))?.mtimeMs ?? 0) > KEPT_UNUSED_FOR;
    if (isOld && !used.has(name)) rmSync(join(folder, name), { force: true });
  }
}
