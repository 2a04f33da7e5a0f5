// One build at a time writes to a DEST. The lock names its holder, so that one left by a killed build is seen to be free.

import { readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { threadId } from "node:worker_threads";
import { digest, statOf } from "../../project/disk.js";
import { isRunning } from "../../project/replace.js";
import { codeOf } from "../../system/problems.js";

/** A holder shows that it lives this often. Where its process cannot be asked, silence for much longer means death. */
const HEARTBEAT = 1000;
const SILENCE = { elsewhere: 15_000, here: 600_000, unnamed: 1000 };
const BETWEEN_TRIES = 25;

/** The locks that this thread holds. */
const held = new Set<string>();

function isAbandoned(path: string, machine: string): boolean {
  const [host, pid, thread] = readFileSync(path, "latin1").split(" ");
  const silence = Date.now() - (statOf(path)?.mtimeMs ?? Date.now());
  if (thread === undefined) return silence > SILENCE.unnamed;
  if (host !== machine) return silence > SILENCE.elsewhere;
  // In a container, each run may get the same number.
  if (Number(pid) === process.pid && Number(thread) === threadId) return !held.has(path);
  return !isRunning(Number(pid)) || silence > SILENCE.here;
}

/** Waits until no other build writes to a folder, and gives the function that lets the next one in. */
export async function lock(folder: string, onWait: () => void): Promise<() => void> {
  const path = join(folder, ".burin-lock");
  const machine = digest(hostname());
  for (;;) {
    try {
      writeFileSync(path, `${machine} ${process.pid} ${threadId}`, { flag: "wx" });
      break;
    } catch (error) {
      if (codeOf(error) !== "EEXIST") throw error;
    }
    try {
      const seen = statOf(path)?.mtimeMs;
      // Another that waits may have taken the lock over meanwhile.
      if (isAbandoned(path, machine) && statOf(path)?.mtimeMs === seen) rmSync(path);
      else onWait();
    } catch (error) {
      if (codeOf(error) !== "ENOENT") throw error;
    }
    await sleep(BETWEEN_TRIES);
  }
  held.add(path);
  const beat = (): unknown => statOf(path) && utimesSync(path, new Date(), new Date());
  const heartbeat = setInterval(beat, HEARTBEAT).unref();
  return () => {
    clearInterval(heartbeat);
    held.delete(path);
    rmSync(path, { force: true });
  };
}
