/**
 * Whether a sticky pattern matches at any place where a text has `needle`. On a long text, looking for a rare character
 * is many times as fast as running a pattern, so this decides for most texts that a feature has no work.
 */
export function matchesAt(
  text: string,
  needle: string,
  pattern: RegExp,
  accepts?: (match: string) => unknown,
): boolean {
  for (let at = text.indexOf(needle); at >= 0; at = text.indexOf(needle, at + 1)) {
    pattern.lastIndex = at;
    if (pattern.test(text) && (!accepts || accepts(text.slice(at, pattern.lastIndex)))) return true;
  }
  return false;
}
