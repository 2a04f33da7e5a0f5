// The system reports changes of a file or folder, and not of a symlink to it. When either is deleted and comes back,
// nothing is reported any more. Chokidar also drops the second of two quick saves of a linked file.
// So symlinks are polled.
import { realpathSync, statSync } from "node:fs";

const MILLISECONDS_BETWEEN_LOOKS = 200;

interface State {
  /** What the path leads to, or `""`. A save may replace a file, so only a folder is also known by its inode. */
  target: string;
  /** Changes when a file is saved. */
  version: string;
}

function stateOf(path: string): State {
  try {
    const stats = statSync(path);
    const target = `${stats.isDirectory() && stats.ino} ${realpathSync.native(path)}`;
    return { target, version: stats.isFile() ? `${stats.ctimeMs} ${stats.size}` : "" };
  } catch {
    return { target: "", version: "" };
  }
}

/** Reports the changes of some paths that a watcher has missed. */
export class Lookout {
  readonly #states = new Map<string, State>();
  readonly #timer: NodeJS.Timeout;

  /** `isNew` says that the path now leads to something that is not being watched. */
  constructor(onEvent: (event: "change" | "unlink", path: string, isNew: boolean) => void) {
    const look = (): void => {
      for (const [path, before] of this.#states) {
        const { target, version } = stateOf(path);
        if (target === before.target && version === before.version) continue;
        onEvent(target ? "change" : "unlink", path, target !== "" && target !== before.target);
        this.#states.set(path, { target, version });
      }
    };
    this.#timer = setInterval(look, MILLISECONDS_BETWEEN_LOOKS);
  }

  /** Adds paths to those that it looks at. */
  add(paths: Iterable<string>): void {
    for (const path of paths) if (!this.#states.has(path)) this.#states.set(path, stateOf(path));
  }

  /** Takes note of an event that the watcher has seen. A deleted path may be back before the next look. */
  note(event: string, path: string): void {
    const state = this.#states.get(path);
    if (!state) return;
    state.version = stateOf(path).version;
    if (event.startsWith("unlink")) state.target = "";
  }

  close(): void {
    clearInterval(this.#timer);
  }
}
