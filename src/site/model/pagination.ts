// `pagination`: splits lists into the pages that one template is to give.

import { isDict, toVariables } from "../../data/values.js";
import { getAttribute } from "../../runtime/calls/access.js";
import { textOf } from "../../runtime/values/markup.js";
import { str, typeName } from "../../runtime/values/print.js";
import { isUndefined } from "../../runtime/values/undefined.js";
import { findWrongOption, type Rules } from "../../support/options.js";
import { reasonOf, type Warn } from "../../system/problems.js";
import type { Evaluator } from "./evaluator.js";
import { uniqueSlugs } from "./slugs.js";
import type { SourcePage } from "./source-page.js";

/** One `{ data, size, alias }`. Without a size, each item gets a page. */
export interface Level {
  readonly data: string | readonly unknown[];
  readonly size?: number | undefined;
  readonly alias?: string | undefined;
}

/** One of the pages that a template gives. */
export interface Slice {
  /** The aliases of all levels, with their values. */
  readonly aliases: Record<string, unknown>;
  /** What the innermost level gives to this page. */
  readonly items: readonly unknown[];
  readonly number: number;
  /** The slices of the innermost level, this one among them. */
  readonly series: readonly Slice[];
  /** The slugs of the items that lead to it. */
  readonly slugs: readonly string[];
  /** `page` and a number, for each level in which it is not on the first page. */
  readonly laterPages: readonly string[];
}

const RULES: Rules = {
  data: ["an expression, such as collections.posts", (value) => typeof value === "string" || Array.isArray(value)],
  size: ["a whole number from 1", (value) => Number.isInteger(value) && Number(value) > 0],
  alias: [
    'a name for a variable, other than "page" and "pagination"',
    (value) => typeof value === "string" && /^(?!page$|pagination$)[\p{ID_Start}_]\p{ID_Continue}*$/u.test(value),
  ],
};

/** The levels of a source's `pagination`, outer first. */
export function levelsOf(source: SourcePage): Level[] {
  const refuse = (reason: string): never => {
    throw source.error("pagination", reason, "Write pagination: { data: collections.posts, size: 10 }.");
  };
  return [source.matter.pagination || []].flat().map((written) => {
    const level = isDict(written) ? toVariables(written) : refuse('"pagination" must be a mapping, or a list of them');
    const wrong = findWrongOption({ data: null, ...level }, RULES);
    if (wrong?.expected) refuse(`"pagination.${wrong.name}" must be ${wrong.expected}`);
    if (wrong) refuse(`"pagination" has no key "${wrong.name}": its keys are data, size and alias`);
    if (level.size === undefined && level.alias === undefined) refuse('"pagination" needs a size or an alias');
    return level as unknown as Level;
  });
}

/** What an item is called in the URL of its page. */
function nameOf(item: unknown, number: number): string {
  if (typeof item !== "object" || item instanceof Date || textOf(item) !== undefined) return str(item);
  const names = item === null ? [] : ["slug", "name", "title", "id", "grouper"].map((key) => getAttribute(item, key));
  return str(names.find((name) => !isUndefined(name) && name !== null && name !== "") ?? number);
}

/** Makes the slices of one source. */
export class Paginator {
  readonly #source: SourcePage;
  readonly #evaluator: Evaluator;
  readonly #warn: Warn;

  constructor(source: SourcePage, evaluator: Evaluator, warn: Warn) {
    this.#source = source;
    this.#evaluator = evaluator;
    this.#warn = warn;
  }

  /** The slices of the first level, each split again by the levels after it. */
  async slice([level, ...inner]: readonly Level[], outer?: Slice): Promise<Slice[]> {
    const items = await this.#itemsOf(level, outer?.aliases);
    const { size, alias } = level;
    const names = size ? [] : items.map((item, place) => nameOf(item, place + 1));
    const slugs = size ? [] : uniqueSlugs(names);
    // An empty list still has its first page, which can say that it is empty.
    const count = size ? Math.max(1, Math.ceil(items.length / size)) : items.length;
    const series: Slice[] = [];
    for (let place = 0; place < count; place++) {
      const own = size ? items.slice(place * size, (place + 1) * size) : [items[place]];
      series.push({
        // With a size of 1 the alias is the item itself, as in Eleventy.
        aliases: { ...outer?.aliases, ...(alias && { [alias]: (size ?? 1) > 1 ? own : own[0] }) },
        items: own,
        number: place + 1,
        series,
        slugs: [...(outer?.slugs ?? []), ...(size ? [] : [slugs[place]])],
        laterPages: [...(outer?.laterPages ?? []), ...(size && place > 0 ? ["page", String(place + 1)] : [])],
      });
    }
    if (inner.length === 0) return series;
    const nested: Slice[][] = [];
    for (const slice of series) nested.push(await this.slice(inner, slice));
    return nested.flat();
  }

  async #itemsOf({ data }: Level, aliases: Record<string, unknown> | undefined): Promise<readonly unknown[]> {
    if (typeof data !== "string") return data;
    const { source, matter, arranged } = this.#source;
    const variables = { page: { ...matter, path: source }, ...aliases };
    try {
      const value = await this.#evaluator.listOf(data, { variables, matter, language: arranged.language });
      if (isUndefined(value) && !arranged.isFromTheme)
        this.#warn(`${source}: "${data}" is undefined, so there is nothing to paginate`);
      if (isUndefined(value) || value === null) return [];
      if (Array.isArray(value)) return value;
      throw new Error(`it is of the type ${typeName(value)}, and no list`);
    } catch (error) {
      throw this.#source.error("pagination", `"${data}" cannot be paginated: ${reasonOf(error)}`);
    }
  }
}
