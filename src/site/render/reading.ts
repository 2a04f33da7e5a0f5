import type { DialectParts } from "../../compiler/dialect.js";
import type { Page } from "../content/page.js";
import { thaw } from "./thaw.js";

/** What a render gave or threw, and all that it read on the way. */
export type Outcome<T> = Pick<Reading, "inputs" | "warnings"> & ({ value: T } | { error: unknown });

/** One attempt at a render, which notes what is read. cache/inputs.ts lists the kinds of input. */
export class Reading {
  /** The page that is being rendered. There is none for a permalink or the data of a pagination. */
  readonly page: Page | undefined;
  readonly inputs = new Set<string>();
  readonly warnings: string[] = [];
  /** Work that has to be done before this attempt can succeed, such as rendering another page's content. */
  readonly wanted = new Map<string, () => Promise<unknown>>();
  readonly #copies: Map<unknown, unknown> | undefined;
  readonly #dialect: DialectParts | undefined;

  /** With `mayChangeData`, it sees copies of the site's data. */
  constructor(page: Page | undefined, mayChangeData: boolean, dialect?: DialectParts) {
    this.#dialect = dialect;
    this.page = page;
    this.#copies = mayChangeData ? new Map() : undefined;
  }

  /** A value of the site's as this render is to see it. */
  view<T>(given: T): T {
    const value = this.#dialect ? this.#dialect.dataFrom(given) : given;
    return this.#copies ? (thaw(value, this.#copies) as T) : value;
  }
}
