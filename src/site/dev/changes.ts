// The changes that a watcher reports, in the form of Engrave's event stream.

/** 1 for added, 2 for modified, 3 for deleted. */
export type ChangeKind = 1 | 2 | 3;

/** One entry of a batch. */
export interface Change {
  /** Relative to its root; for the type `watch`, to the working directory. */
  readonly path: string;
  readonly type: "build" | "copy" | "watch";
  readonly change: ChangeKind;
}

/** Sums up the file events of one batch, so that an editor's delete and re-create is one modification. */
export class EventLog {
  readonly #paths = new Map<string, { existed: boolean; exists: boolean; isFolder: boolean }>();

  add(event: string, path: string): void {
    const existed = this.#paths.get(path)?.existed ?? !event.startsWith("add");
    this.#paths.set(path, { existed, exists: !event.startsWith("unlink"), isFolder: event.endsWith("Dir") });
  }

  /** Every path that had an event. */
  paths(): string[] {
    return [...this.#paths.keys()];
  }

  /** What became of each file. One that came and went is left out. */
  files(): [path: string, ChangeKind][] {
    return [...this.#paths]
      .filter(([, { existed, exists, isFolder }]) => !isFolder && (existed || exists))
      .map(([path, { existed, exists }]) => [path, !existed ? 1 : exists ? 2 : 3]);
  }
}
