import type { Origin } from "../../errors/report.js";
import { type Bound, bindFilter, bindTest } from "../calls/apply.js";
import type { KeywordNames } from "../calls/callable.js";
import type { Engine } from "../calls/engine.js";

/**
 * What generated code is given besides abi.ts. Precompiled modules call these members and those exports by name,
 * so none may be renamed or change its meaning within a format version.
 */
export class Link {
  readonly origin: Origin;
  readonly #engine: Engine;
  readonly #async: boolean;
  readonly #mark: number;

  constructor(engine: Engine, origin: Origin, async: boolean, mark: number) {
    this.#engine = engine;
    this.origin = origin;
    this.#async = async;
    this.#mark = mark;
  }

  engine(): Engine {
    return this.#engine;
  }

  isAsync(): boolean {
    return this.#async;
  }

  filter(name: string, count: number, names?: KeywordNames): Bound {
    return bindFilter(this.#engine, name, count, names, this.#async);
  }

  test(name: string, count: number, names?: KeywordNames): Bound {
    return bindTest(this.#engine, name, count, names, this.#async);
  }

  helper(name: string): unknown {
    return this.#engine.helper(name);
  }

  /** Generated code gathers output in a string, and calls `setAside` whenever that is longer than this. */
  outputMark(): number {
    return this.#mark;
  }
}
