// What each output was made from, so that it is rendered again only when some of that has changed.
// A watcher keeps this in memory, and a build saves it for the next process. It holds no pages: DEST does.
import { readChecksummed, writeChecksummed } from "./checksummed.js";
import { UNKNOWABLE } from "./inputs.js";

/** The making of one output. */
export interface Entry {
  /** What was read, in that order. */
  readonly inputs: readonly string[];
  /** The warnings of its render, which are given again when the render is spared. */
  readonly warnings: readonly string[];
  /** What the file in DEST is known by. */
  readonly stamp: string;
}

interface Saved {
  digests: [input: string, digest: string][];
  /** Inputs are given by their place in `digests`. */
  entries: [output: string, stamp: string, inputs: number[], warnings: readonly string[]][];
}

/** The entries of all outputs, and the state that their inputs were in. */
export class Ledger {
  #entries = new Map<string, Entry>();
  #digests = new Map<string, string>();
  #earlier = { entries: this.#entries, digests: this.#digests };
  #digestOf: (input: string) => string = () => "";
  #isSaved = false;

  /** Takes over what an earlier process saved under the same key. */
  load(path: string, key: string): void {
    const body = readChecksummed(path, key);
    if (!body) return;
    const { digests, entries }: Saved = JSON.parse(body.toString());
    this.#digests = new Map(digests);
    for (const [output, stamp, places, warnings] of entries) {
      this.#entries.set(output, { stamp, warnings, inputs: places.map((place) => digests[place][0]) });
    }
    this.#isSaved = true;
  }

  /** Starts a build. An entry outlasts it only through {@link Ledger.keep}. */
  begin(digestOf: (input: string) => string): void {
    this.#earlier = { entries: this.#entries, digests: this.#digests };
    this.#entries = new Map();
    this.#digests = new Map();
    this.#digestOf = digestOf;
  }

  /** The last build's entry for an output, if none of its inputs has changed and `isIntact` accepts the file. */
  keep(output: string, isIntact: (stamp: string) => boolean): Entry | undefined {
    const entry = this.#earlier.entries.get(output);
    // In the order read, so that no file is opened that a render would not reach.
    const isSame = entry?.inputs.every((input) => this.#now(input) === this.#earlier.digests.get(input));
    if (!entry || !isSame || !isIntact(entry.stamp)) return undefined;
    this.#entries.set(output, entry);
    return entry;
  }

  /** Notes what an output was just made from. */
  record(output: string, entry: Entry): void {
    for (const input of entry.inputs) this.#now(input);
    this.#entries.set(output, entry);
    this.#isSaved = false;
  }

  /** What an output that is up to date was made from. */
  inputsOf(output: string): readonly string[] | undefined {
    return this.#entries.get(output)?.inputs;
  }

  /** Saves the entries, except those of outputs that could come out otherwise from the same files. */
  save(path: string, key: string): void {
    if (this.#isSaved && this.#entries.size === this.#earlier.entries.size) return;
    const saved: Saved = { digests: [...this.#digests], entries: [] };
    const places = new Map(saved.digests.map(([input, digest], at) => [input, digest[0] === UNKNOWABLE ? -1 : at]));
    for (const [output, { stamp, inputs, warnings }] of this.#entries) {
      const found = inputs.map((input) => places.get(input) ?? -1);
      if (!found.includes(-1)) saved.entries.push([output, stamp, found, warnings]);
    }
    writeChecksummed(path, key, [Buffer.from(JSON.stringify(saved))]);
    this.#isSaved = true;
  }

  #now(input: string): string {
    let digest = this.#digests.get(input);
    if (digest === undefined) {
      digest = this.#digestOf(input);
      this.#digests.set(input, digest);
    }
    return digest;
  }
}
