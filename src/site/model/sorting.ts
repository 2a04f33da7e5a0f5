import { fieldOf, type Page } from "./page.js";

function compare(a: number | string, b: number | string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Names sort by this as people expect: `ch-2` before `ch-10`, and `a` before `B`. */
function naturalKey(name: string): string {
  return `${name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, "0"))}\0${name}`;
}

/** Items in the natural order of their names. */
export function sortByName<Item>(items: Iterable<Item>, nameOf: (item: Item) => string): Item[] {
  const keyed = Array.from(items, (item) => ({ item, key: naturalKey(nameOf(item)) }));
  return keyed.sort((a, b) => compare(a.key, b.key)).map(({ item }) => item);
}

/** Pages that are in the order of their names, by `weight` and then newest first. Those that lack a key come last. */
export function sortPages(pages: readonly Page[]): Page[] {
  const keyed = pages.map((page) => {
    const [weight, date] = [Number(fieldOf(page, "weight") ?? Number.NaN), fieldOf(page, "date")];
    return { page, weight: Number.isNaN(weight) ? Infinity : weight, age: date instanceof Date ? -date : Infinity };
  });
  keyed.sort((a, b) => compare(a.weight, b.weight) || compare(a.age, b.age));
  return keyed.map(({ page }) => page);
}
