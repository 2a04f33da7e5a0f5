// What each piece of work read, so that it is done again only when some of that has changed. A watcher keeps this in
// memory, and a build saves it for the next process.
//
// A task has a key, and gives a value. An input is a kind and a subject, such as `template _base.html`. Whoever
// registers a kind says how to digest the present state of such an input. One task can be the input of another.
import { AsyncLocalStorage } from "node:async_hooks";
import { TemplateError } from "../../errors/errors.js";
import type { Awaitable } from "../../project/config/plugin.js";
import { isPromise } from "../../support/promises.js";
import { copyError, type Warn } from "../../system/problems.js";
import { type Books, type Effects, StoredValue, type TaskRecord } from "./records.js";

/** A task that has asked for its own value. `keys` leads from that task back to it. */
export class CycleError extends Error {
  readonly keys: readonly string[];

  constructor(keys: readonly string[]) {
    super(`this work needs its own result: ${keys.join(" -> ")}`);
    this.keys = keys;
  }
}

/** A task in progress. One without a key is not recorded. */
class Task {
  readonly key: string | undefined;
  readonly parent: Task | undefined;
  readonly inputs = new Set<string>();
  readonly effects: { [Kind in keyof Effects]?: Set<string> } = {};
  hasFailed = false;

  constructor(key: string | undefined, parent: Task | undefined) {
    this.key = key;
    this.parent = parent;
  }
}

const TASK = "task ";
const OUTPUT = "output ";

/** What the ledger needs to know of DEST. */
export interface Outputs {
  /** A text that changes with the file, or `undefined` if that is not there as Burin wrote it. */
  stateOf(name: string): string | undefined;
  /** Takes over a file of an earlier build. */
  keep(name: string): void;
}

export class Ledger {
  /** Whether the books differ from those that the last build left. */
  isChanged = false;
  #books: Books;
  #earlier: Books;
  readonly #kinds = new Map<string, (subject: string) => string>();
  readonly #running = new AsyncLocalStorage<Task>();
  readonly #outputs: Outputs;
  readonly #warn: Warn;
  /** What is known in this build of tasks that have no record yet: their promise, or their error. */
  readonly #unrecorded = new Map<string, Promise<unknown> | { error: unknown } | { value: unknown }>();
  readonly #stale = new Set<string>();

  constructor(outputs: Outputs, warn: Warn, saved: Books = { records: new Map(), digests: new Map() }) {
    this.#outputs = outputs;
    this.#warn = warn;
    this.#books = saved;
    this.#earlier = saved;
  }

  /** Whether no work is on record, so that all of it is to be done. */
  get isEmpty(): boolean {
    return this.#books.records.size === 0;
  }

  /** Adds a kind of input. A digest that starts with `?` holds within this process alone, and is not saved. */
  register(kind: string, digestOf: (subject: string) => string): void {
    this.#kinds.set(kind, digestOf);
  }

  /** Starts a build. A record outlasts it only if its task is asked for. */
  begin(): void {
    this.#earlier = this.#books;
    this.#books = { records: new Map(), digests: new Map() };
    this.#unrecorded.clear();
    this.#stale.clear();
    this.isChanged = false;
  }

  /** Ends a build, and gives what is to be saved. */
  end(): Books {
    const { records, digests } = this.#books;
    for (const name of this.effects("outputs")) {
      const state = this.#outputs.stateOf(name);
      if (state !== undefined) digests.set(OUTPUT + name, state);
    }
    this.isChanged ||= records.size !== this.#earlier.records.size;
    this.#earlier = this.#books;
    // Node follows every promise of the process for as long as this is on.
    this.#running.disable();
    return this.#books;
  }

  /** To be called when inputs may have changed within a build. Work that is done already stands only if its own have not. */
  reconsider(): void {
    const { records, digests } = this.#books;
    this.#books = { records, digests: new Map() };
    const inputs = [...records.values()].flatMap((record) => record.inputs).filter((input) => !input.startsWith(TASK));
    if (inputs.some((input) => !input.startsWith("volatile") && this.#digestOf(input) !== digests.get(input)))
      records.clear();
    this.#unrecorded.clear();
  }

  /** Notes an input of the task in progress. */
  note(kind: string, subject = ""): void {
    this.#running.getStore()?.inputs.add(`${kind} ${subject}`);
  }

  /** Notes an input, and gives its digest, which for some kinds is the answer to a question. */
  ask(kind: string, subject = ""): string {
    const input = `${kind} ${subject}`;
    this.#running.getStore()?.inputs.add(input);
    return this.#digestOf(input);
  }

  /** Notes something that the task in progress does besides giving a value. */
  effect(kind: keyof Effects, subject: string): void {
    const { effects } = this.#running.getStore() ?? {};
    if (effects) effects[kind] = (effects[kind] ?? new Set()).add(subject);
  }

  /** Warns, now and in each later build that spares the task in progress. */
  readonly warn = (message: string): void => {
    this.effect("warnings", message);
    this.#warn(message);
  };

  /** Has the task in progress done again in the next build. */
  spoil(): void {
    const task = this.#running.getStore();
    if (task) task.hasFailed = true;
  }

  /** All the effects of one kind in this build so far. */
  effects(kind: keyof Effects): Set<string> {
    const all = new Set<string>();
    for (const { effects } of this.#books.records.values()) for (const subject of effects[kind] ?? []) all.add(subject);
    return all;
  }

  /** The subjects of one kind that a task and those within it have read. Without a key, the task in progress. */
  subjectsOf(kind: string, key?: string): string[] {
    const inputs = key === undefined ? this.#running.getStore()?.inputs : this.#books.records.get(key)?.inputs;
    return [...(inputs ?? [])].flatMap((input) => {
      if (input.startsWith(TASK)) return this.subjectsOf(kind, input.slice(TASK.length));
      return input.startsWith(`${kind} `) ? input.slice(kind.length + 1) : [];
    });
  }

  /** The subjects of one kind that this build has looked at, failed work included. */
  allSubjectsOf(kind: string): string[] {
    return [...this.#books.digests.keys()].flatMap((input) =>
      input.startsWith(`${kind} `) ? input.slice(kind.length + 1) : [],
    );
  }

  /** Whether a task is done in this build, or can be spared. If it can, it is. */
  isDone(key: string): boolean {
    if (this.#books.records.has(key)) return true;
    if (!this.#isFresh(key)) return false;
    this.#keep(key);
    return true;
  }

  /** The value of a task, which becomes an input of the one in progress. It is worked out at most once a build. */
  run<Value>(key: string, work: () => Value): Value | Awaited<Value> {
    const parent = this.#running.getStore();
    parent?.inputs.add(TASK + key);
    if (this.isDone(key)) return this.#books.records.get(key)?.value.get() as Value;
    const keys = [key];
    for (let task = parent; task; task = task.parent) {
      if (task.key !== undefined) keys.unshift(task.key);
      if (task.key === key) throw new CycleError(keys);
    }
    const known = this.#unrecorded.get(key);
    if (known && "error" in known) throw known.error instanceof TemplateError ? copyError(known.error) : known.error;
    return (
      known ? ("value" in known ? known.value : known) : this.#perform(new Task(key, parent), key, work)
    ) as Value;
  }

  /** The value of a task that is done, which becomes an input of the one in progress. */
  valueOf(key: string): StoredValue | undefined {
    this.#running.getStore()?.inputs.add(TASK + key);
    return this.#books.records.get(key)?.value;
  }

  /** Does work whose reads are no input of anything. Whoever uses its result depends on that result instead. */
  aside<Value>(work: () => Value): Value {
    return this.#running.run(new Task(undefined, this.#running.getStore()), work);
  }

  #perform(task: Task, key: string, work: () => unknown): Awaitable<unknown> {
    const fail = (error: unknown): never => {
      for (const input of task.inputs) if (!input.startsWith(TASK)) this.#digestOf(input);
      this.#unrecorded.set(key, { error: error instanceof TemplateError ? copyError(error) : error });
      throw error;
    };
    const record = (value: unknown): unknown => {
      if (task.hasFailed) this.#unrecorded.set(key, { value });
      else this.#record(key, task, value);
      return value;
    };
    this.#stale.add(key);
    let result: unknown;
    try {
      result = this.#running.run(task, work);
    } catch (error) {
      return fail(error);
    }
    if (!isPromise(result)) return record(result);
    const promise = Promise.resolve(result).then(record, fail);
    this.#unrecorded.set(key, promise);
    return promise;
  }

  #record(key: string, task: Task, value: unknown): void {
    const inputs = [...task.inputs];
    for (const input of inputs) if (!input.startsWith(TASK)) this.#digestOf(input);
    const effects: Effects = {};
    for (const kind in task.effects) effects[kind as keyof Effects] = [...(task.effects[kind as keyof Effects] ?? [])];
    this.#books.records.set(key, { inputs, effects, value: new StoredValue(value) });
    this.#unrecorded.delete(key);
    this.isChanged = true;
  }

  #isFresh(key: string): boolean {
    const { records, digests } = this.#earlier;
    const record = records.get(key);
    if (!record || this.#stale.has(key)) return false;
    if (this.#books.records.has(key)) return true;
    // In the order read, so that no file is opened that the work would not reach.
    const isSame = (input: string): boolean =>
      input.startsWith(TASK)
        ? this.#isFresh(input.slice(TASK.length))
        : digests.has(input) && this.#digestOf(input) === digests.get(input);
    const isIntact = (name: string): boolean => (this.#outputs.stateOf(name) ?? null) === digests.get(OUTPUT + name);
    if (record.inputs.every(isSame) && (record.effects.outputs ?? []).every(isIntact)) return true;
    this.#stale.add(key);
    return false;
  }

  #keep(key: string): void {
    if (this.#books.records.has(key)) return;
    const record = this.#earlier.records.get(key) as TaskRecord;
    this.#books.records.set(key, record);
    for (const input of record.inputs) if (input.startsWith(TASK)) this.#keep(input.slice(TASK.length));
    for (const name of record.effects.outputs ?? []) this.#outputs.keep(name);
    for (const message of record.effects.warnings ?? []) this.#warn(message);
  }

  #digestOf(input: string): string {
    let digest = this.#books.digests.get(input);
    if (digest === undefined) {
      const space = input.indexOf(" ");
      digest = (this.#kinds.get(input.slice(0, space)) as (subject: string) => string)(input.slice(space + 1));
      this.#books.digests.set(input, digest);
    }
    return digest;
  }
}
