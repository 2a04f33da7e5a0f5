const LONGEST_NAME = 64;
const MOST_CANDIDATES = 2000;

/** Edit distance in which swapping two neighbours counts as one edit. */
function distance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length];
}

/** The candidate that `name` is most likely a misspelling of, if any is close. */
export function nearest(name: string, candidates: Iterable<unknown>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const fold = (text: string): string => text.toLowerCase().replaceAll("_", "");
  const wanted = fold(name);
  let best: string | undefined;
  let bound = name.length < 3 ? 1 : name.length < 6 ? 2 : 3;
  let seen = 0;
  for (const candidate of candidates) {
    if (++seen > MOST_CANDIDATES) break;
    if (typeof candidate !== "string" || candidate === name || Math.abs(candidate.length - name.length) > 4) continue;
    const edits = distance(wanted, fold(candidate));
    if (edits < bound) [best, bound] = [candidate, edits];
  }
  return best;
}

/** A hint that offers the nearest candidate. */
export function didYouMean(name: string, candidates: Iterable<unknown>): string | undefined {
  const match = nearest(name, candidates);
  return match === undefined ? undefined : `Did you mean "${match}"?`;
}
