import { SecurityError, UndefinedError } from "../../errors/errors.js";
import { active, type UndefinedKind } from "../state/render.js";
import { arraySource, type Source } from "./iterate.js";
import { repr, typeName } from "./print.js";
import { EngineValue } from "./values.js";

/** Why a value is undefined. */
export type Absence =
  /** No variable has the name. `scope` and `declared` give the names that do exist. */
  | { name: string; scope: { name: string | undefined; names(): string[] }; declared: readonly string[] }
  /**
   * The owner has no such attribute or item. `label` is the expression, as the template wrote it.
   * Where a filter looked into each item of a list, `item` names the one.
   */
  | { owner: unknown; key: unknown; label: string | undefined; item?: () => string }
  /** Any other cause, in the words that Jinja's debug kind prints. One that `isMeant` is there to print nothing. */
  | { reason: string; error?: typeof SecurityError; isMeant?: true };

const subjects = /* @__PURE__ */ new WeakMap<object, string>();

/** The expression that an `UndefinedError` is about, so that the code frame can mark all of it. */
export function subjectOf(error: object): string | undefined {
  return subjects.get(error);
}

/** A value that is not there. It remembers why, for the error that its misuse raises. */
export class Undefined extends EngineValue {
  readonly #kind: UndefinedKind;
  readonly #absence: Absence;

  constructor(absence: Absence, kind: UndefinedKind = active.render.policy.undefinedKind) {
    super();
    this.#kind = kind;
    this.#absence = absence;
  }

  kind(): UndefinedKind {
    return this.#kind;
  }

  /** Throws the error for misuse. `advice` is the hint where there is no better one. */
  fail(advice?: string): never {
    const absence = this.#absence;
    const hint = active.render.policy.hints?.forUndefined(absence) ?? advice;
    if ("reason" in absence) throw new (absence.error ?? UndefinedError)(absence.reason, { hint });
    const label = "name" in absence ? absence.name : absence.label;
    let reason = `${label} is undefined`;
    if ("owner" in absence) {
      const { owner, key } = absence;
      const lack = `${owner === null ? "None" : `the ${typeName(owner)}`} has no ${typeof key === "string" ? "attribute" : "item"}`;
      reason = `${label === undefined ? "The value is undefined" : reason}: ${lack} ${repr(key).slice(0, 80)}`;
      if (absence.item) reason += `, in ${absence.item()}`;
    }
    const error = new UndefinedError(reason, { hint });
    if (label !== undefined) subjects.set(error, label);
    throw error;
  }

  isStrict(): boolean {
    return this.#kind === "strict" || this.#kind === "strict-chainable";
  }

  /** Throws if this is a strict kind, which cannot be printed, tested or looped over. */
  use(): void {
    if (this.isStrict()) this.fail();
  }

  /** Throws if the value may not become text. */
  print(): void {
    const [absence, judge] = [this.#absence, active.render.policy.refusals?.printedUndefined];
    if (!judge || "isMeant" in absence) return;
    const variable = "name" in absence ? absence : undefined;
    const member = "owner" in absence ? absence : undefined;
    const refusal = judge({ name: variable?.name, template: variable?.scope.name, member });
    if (refusal) this.fail(refusal.hint);
  }

  override typeName(): string {
    return "Undefined";
  }

  override repr(): string {
    this.print();
    return "Undefined";
  }

  override str(): string {
    this.use();
    this.print();
    if (this.#kind !== "debug") return "";
    const absence = this.#absence;
    if ("reason" in absence) return `{{ undefined value printed: ${absence.reason} }}`;
    if ("name" in absence) return `{{ ${absence.name} }}`;
    const owner = absence.owner === null ? "None" : `${typeName(absence.owner)} object`;
    return `{{ no such element: ${owner}[${repr(absence.key)}] }}`;
  }

  override html(): string | undefined {
    return this.#kind === "chainable" ? this.str() : undefined;
  }

  override attribute(): unknown {
    return this.#kind === "chainable" || this.#kind === "strict-chainable" ? this : this.fail();
  }

  override size(): number {
    this.use();
    return 0;
  }

  override source(): Source {
    this.use();
    return arraySource([]);
  }
}

/** An undefined value with a reason, such as "No first item, sequence was empty." */
export function missing(reason: string): Undefined {
  return new Undefined({ reason });
}

/** As in Jinja's immutable sandbox, a method that changes its owner is undefined, and calling it is a breach. */
export function refused(method: string): Undefined {
  const reason = `${method}() is not allowed, as this environment lets no template change a value`;
  return new Undefined({ reason, error: SecurityError });
}

/** JavaScript's `undefined`, from a list or a function's result, becomes the environment's kind of undefined. */
export function defined(value: unknown): unknown {
  return value === undefined ? missing("the value is JavaScript's undefined") : value;
}

export function isUndefined(value: unknown): value is Undefined | undefined {
  return value === undefined || value instanceof Undefined;
}

/** For a filter that makes empty text of an undefined value without printing it. */
export function printing(value: unknown): void {
  if (isUndefined(value)) (defined(value) as Undefined).print();
}

/** Throws an `UndefinedError` if the value is undefined, of whatever kind. */
export function refuseUndefined(value: unknown): void {
  if (isUndefined(value)) (defined(value) as Undefined).fail();
}
