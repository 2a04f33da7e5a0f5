import { TemplateRuntimeError } from "../../errors/errors.js";
import type { Dict } from "./dict.js";
import { repr, typeName } from "./print.js";
import { EngineValue } from "./values.js";

/** What `namespace()` gives: the one kind of object whose attributes `set` can assign. */
export class Namespace extends EngineValue {
  readonly #attributes: Dict;

  constructor(attributes: Dict) {
    super();
    this.#attributes = attributes;
  }

  assign(name: string, value: unknown): void {
    this.#attributes.set(name, value);
  }

  override typeName(): string {
    return "Namespace";
  }

  override repr(): string {
    return `<Namespace ${repr(this.#attributes)}>`;
  }

  override attribute(name: string): unknown {
    return this.#attributes.get(name);
  }

  override attributeNames(): string[] {
    return this.#attributes.keys().filter((key) => typeof key === "string");
  }
}

/** The left side of `{% set name.attribute = ... %}`. */
export function asNamespace(value: unknown, name: string): Namespace {
  if (value instanceof Namespace) return value;
  throw new TemplateRuntimeError(
    `Only a namespace's attributes can be set, and ${name} is of type ${typeName(value)}`,
    {
      hint: `Make it with {% set ${name} = namespace() %}, or change a dict with {% do ${name}.update(key=value) %}.`,
    },
  );
}
