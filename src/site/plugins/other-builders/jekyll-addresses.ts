// The addresses that Jekyll gives to posts, to the documents of collections, and to pages.
import { folderOf, hasExtension, stemOf } from "../../model/addresses.js";
import { type Table, tableOf, textOf } from "../loose-values.js";
import { clockOf, outputOf, partsOfDate } from "./shared.js";

/** Where a file is in a Jekyll site. */
export interface Place {
  /** `posts`, another collection, or `pages`. */
  readonly type: string;
  /** Its path inside its collection. */
  readonly inside: string;
  /** The folders above `_posts`, which are categories. */
  readonly above: readonly string[];
}

const STYLES = new Map([
  ["date", "/:categories/:year/:month/:day/:title:output_ext"],
  ["pretty", "/:categories/:year/:month/:day/:title/"],
  ["ordinal", "/:categories/:year/:y_day/:title:output_ext"],
  ["none", "/:categories/:title:output_ext"],
]);
export const POST_NAME = /^(\d{4}-\d\d?-\d\d?)-(.*)$/;

const joined = (text: string, pattern: RegExp): string => text.match(pattern)?.join("-") ?? "";
const slugOf = (text: string): string => joined(text, /[\p{L}\p{M}\p{N}]+/gu).toLowerCase();

/** Tags and categories are a list, or words with spaces between them. The key also counts in the singular. */
export function wordsOf(matter: Table, singular: string, plural: string): string[] {
  const value = matter[plural];
  return [matter[singular], typeof value === "string" ? value.split(/\s+/) : value]
    .flat()
    .flatMap((word) => textOf(word) ?? []);
}

/** The pattern of a type of file. The style of the posts decides how the others end. */
export function patternOf(config: Table, type: string): string {
  const style = textOf(config.permalink) ?? "date";
  const ofPosts = STYLES.get(style) ?? style;
  const ending = /\/$|:output_ext$/.exec(ofPosts)?.[0] ?? "";
  const own = textOf(tableOf(tableOf(config.collections)[type]).permalink);
  return (
    own ?? (type === "posts" ? ofPosts : `${type === "pages" ? "/:path/:basename" : "/:collection/:path"}${ending}`)
  );
}

export function addressOf(config: Table, { type, inside, above }: Place, matter: Table): string | undefined {
  const [stem, isPage] = [stemOf(inside), type === "pages"];
  const usual = isPage && stem === "index" ? "/:path/" : patternOf(config, type);
  const pattern = textOf(matter.permalink) ?? usual;
  const [, day, rest = stem] = POST_NAME.exec(stem) ?? [];
  const date = partsOfDate(clockOf(matter.date, textOf(config.timezone)) ?? clockOf(day));
  const slug = textOf(matter.slug) ?? rest;
  const categories = [
    ...new Set([...above, ...wordsOf(matter, "category", "categories")].map((word) => word.toLowerCase())),
  ];
  // biome-ignore format: a table
  const parts: Table = {
    ...date, short_year: date.year.slice(2), i_month: +date.month, i_day: +date.day, y_day: `${date.yearDay}`.padStart(3, "0"),
    title: joined(slug, /[\p{L}\p{M}\p{N}._~!$&'()+,;=@]+/gu), slug: slugOf(slug), name: slugOf(stem), basename: stem,
    categories: categories.join("/"), slugified_categories: categories.map(slugOf).join("/"), collection: type,
    path: isPage ? folderOf(inside) : inside.replace(/\.\w+$/, ""), output_ext: ".html",
  };
  const url = (STYLES.get(pattern) ?? pattern).replace(/:([a-z]+(?:_[a-z]+)?)/g, (_, name: string) => {
    if (name.endsWith("t_month") || name === "long_month")
      return date.nameOf("month").slice(0, name[0] === "s" ? 3 : 9);
    return String(parts[name] ?? "");
  });
  const isWhole = url.endsWith("/") || /\.html?$/.test(url) || (hasExtension(pattern) && isPage);
  return outputOf(isWhole ? url : `${url}.html`, true);
}
