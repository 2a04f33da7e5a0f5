import { EngineValue } from "../values/values.js";
import type { Context } from "./context.js";

/** The names of the keyword arguments of a call, whose values end its argument list. */
export type KeywordNames = readonly string[] | undefined;

/** An engine value that a template can call. */
export abstract class Callable extends EngineValue {
  /** In an async render the result may be awaitable. The callee may keep or change `args`. */
  abstract invoke(context: Context, args: unknown[], names: KeywordNames): unknown;

  override isCallable(): boolean {
    return true;
  }
}
