import { fieldOf, type Page } from "./page.js";

function compare(a: number | string, b: number | string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Pages in the order of every list: by `weight`, then newest first, then by name. Those that lack a key come last. */
export function sortPages(pages: readonly Page[]): Page[] {
  const keyed = pages.map((page) => {
    const [weight, date] = [Number(fieldOf(page, "weight") ?? Number.NaN), fieldOf(page, "date")];
    return { page, weight: Number.isNaN(weight) ? Infinity : weight, age: date instanceof Date ? -date : Infinity };
  });
  keyed.sort((a, b) => compare(a.weight, b.weight) || compare(a.age, b.age) || compare(a.page.source, b.page.source));
  return keyed.map(({ page }) => page);
}
