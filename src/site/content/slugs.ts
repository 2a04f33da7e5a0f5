import type { Evaluator } from "./evaluator.js";

/** Signs that tell names apart, and that `slugify` would drop. */
const SIGNS: Readonly<Record<string, string>> = { "+": " plus ", "#": " sharp " };

/**
 * A different slug for each name. It is what the `slugify` filter gives, so that a template can make the link itself,
 * except that `C++` and `C#` are spelt out, and that names which would still share a slug are numbered.
 */
export async function uniqueSlugs(names: readonly string[], evaluator: Evaluator): Promise<string[]> {
  const spelt = names.map((name) => name.replace(/(?<=[\p{L}\p{N}]\+?)[+#]/gu, (sign) => SIGNS[sign]));
  const plain = (await evaluator.evaluateJinja('names|map("slugify")|list', { names: spelt })) as unknown[];
  const wanted = plain.map((slug, place) => String(slug) || codePointsOf(names[place]));
  // A name that is its own slug keeps it, whatever names are added later.
  const owners = new Map<string, number>();
  for (const [place, slug] of wanted.entries()) {
    const owner = owners.get(slug);
    const isOwn = (at: number): boolean => names[at].toLowerCase() === slug;
    if (owner === undefined || (isOwn(place) && !isOwn(owner))) owners.set(slug, place);
  }
  const numbers = new Map<string, number>();
  return wanted.map((slug, place) => {
    if (owners.get(slug) === place) return slug;
    let number = (numbers.get(slug) ?? 1) + 1;
    while (owners.has(`${slug}-${number}`)) number++;
    numbers.set(slug, number);
    return `${slug}-${number}`;
  });
}

/** For a name with no letter in it, such as an emoji. */
function codePointsOf(name: string): string {
  return [...name].map((char) => char.codePointAt(0)?.toString(16)).join("-") || "none";
}
