// The ledger's records, and the file that keeps them between processes. One that is damaged, or was saved by other code
// or under other options, counts as missing.
import { readFileSync } from "node:fs";
import { deserialize, serialize } from "node:v8";
import { crc32 } from "node:zlib";
import { digest, writeCacheFile } from "../../project/disk.js";

/** What a task does besides giving a value. When the task is spared, these hold as if it had run. */
export interface Effects {
  /** The files that it wrote to DEST. */
  outputs?: readonly string[];
  /** The outputs that it links to, where they may be files. */
  links?: readonly string[];
  /** The sources that went into its outputs. */
  consumed?: readonly string[];
  warnings?: readonly string[];
}

/** The value of a task. One from an earlier process is unpacked only when it is asked for. */
export class StoredValue {
  #value: unknown;
  #bytes: Uint8Array | undefined;

  constructor(value: unknown, bytes?: Uint8Array) {
    this.#value = value;
    this.#bytes = bytes;
  }

  get(): unknown {
    if (this.#value === undefined && this.#bytes?.length) this.#value = deserialize(this.#bytes);
    return this.#value;
  }

  /** Its packed form, or `undefined` if it holds more than data. */
  bytes(): Uint8Array | undefined {
    try {
      return this.#bytes ?? (this.#value === undefined ? new Uint8Array() : serialize(this.#value));
    } catch {
      return undefined;
    }
  }
}

/** One task that was done. */
export interface TaskRecord {
  /** What it read, in that order. */
  readonly inputs: readonly string[];
  readonly effects: Effects;
  readonly value: StoredValue;
}

/** The records of all tasks, and the state that their inputs were in. */
export interface Books {
  readonly records: Map<string, TaskRecord>;
  readonly digests: Map<string, string>;
}

/** The file has a line of header, a line of this, and then the values. Inputs are given by their place in the list. */
interface Index {
  inputs: string[];
  digests: (string | null)[];
  records: [key: string, inputs: number[], effects: Effects, size: number][];
}

function headerOf(key: string, body: readonly Uint8Array[]): string {
  return `burin ${digest(key)} ${body.reduce((sum, part) => (part.length > 0 ? crc32(part, sum) : sum), 0)}\n`;
}

/** What was saved under this key, if anything. */
export function loadBooks(path: string, key: string): Books | undefined {
  let file: Buffer;
  try {
    file = readFileSync(path);
  } catch {
    return undefined;
  }
  const body = file.subarray(file.indexOf("\n") + 1);
  if (file.toString("latin1", 0, file.length - body.length) !== headerOf(key, [body])) return undefined;
  let end = body.indexOf("\n") + 1;
  const { inputs, digests, records }: Index = JSON.parse(body.toString("utf8", 0, end));
  const books: Books = { records: new Map(), digests: new Map() };
  for (const [place, each] of digests.entries()) if (each !== null) books.digests.set(inputs[place], each);
  for (const [task, places, effects, size] of records) {
    end += size;
    const value = new StoredValue(undefined, size > 0 ? body.subarray(end - size, end) : undefined);
    books.records.set(task, { inputs: places.map((place) => inputs[place]), effects, value });
  }
  return books;
}

export function saveBooks(path: string, key: string, books: Books): void {
  const places = new Map([...books.digests.keys()].map((input, place) => [input, place]));
  const placeOf = (input: string): number => places.get(input) ?? places.set(input, places.size).size - 1;
  const records: Index["records"] = [];
  const values: Uint8Array[] = [];
  for (const [task, { inputs, effects, value }] of books.records) {
    const bytes = value.bytes();
    if (!bytes) continue;
    records.push([task, inputs.map(placeOf), effects, bytes.length]);
    if (bytes.length > 0) values.push(bytes);
  }
  const digests = Array.from(books.digests.values(), (each) => (each[0] === "?" ? null : each));
  const body = [Buffer.from(`${JSON.stringify({ inputs: [...places.keys()], digests, records })}\n`), ...values];
  writeCacheFile(path, [Buffer.from(headerOf(key, body)), ...body]);
}
