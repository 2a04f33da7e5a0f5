// Which pages are left out of a site for now: drafts, those in the folder of one, and those outside their dates.
import type { TemplateError } from "../../errors/errors.js";
import { folderOf, foldersUpFrom, inFolder } from "./addresses.js";
import type { Defaults } from "./defaults.js";
import { type Matter, toSwitch } from "./matter.js";
import type { SourcePage } from "./source-page.js";

/** A date with no zone may be a day ahead of, or behind, the machine that builds the site. */
const DAY = 24 * 60 * 60 * 1000;

type ErrorAtKey = (key: string, reason: string) => TemplateError;

/** Whether front matter marks a draft, in the words of any site builder. It is `undefined` if it says neither. */
export function isDraft({ draft, published, publish, status }: Matter, error: ErrorAtKey): boolean | undefined {
  const verdict = draft === 1 || draft === 0 ? draft === 1 : draft == null ? undefined : toSwitch(draft);
  if (draft != null && verdict === undefined) throw error("draft", '"draft" must be true or false');
  if ([published, publish].some((value) => value != null && toSwitch(value) === false)) return true;
  return typeof status === "string" && /^(?:draft|private|unpublished)$/i.test(status.trim()) ? true : verdict;
}

/** `03/04/2025` may be in March or in April. A page with such a date waits for the later one. */
function latestReading(date: unknown): unknown {
  const numbers = typeof date === "string" && /^(\d\d?)[./-] ?(\d\d?)[./-] ?(\d{4})\b/.exec(date);
  if (!numbers) return date;
  const [small, large] = [Number(numbers[1]), Number(numbers[2])].sort((a, b) => a - b);
  const [month, day] = large <= 12 ? [large, small] : [small, large];
  return new Date(Date.UTC(Number(numbers[3]), month - 1, day));
}

function isOutsideDates(page: SourcePage, showsFuture: boolean | undefined): boolean {
  const { date, publishDate, published, expiryDate } = page.matter;
  for (const [key, value] of Object.entries({ publishDate, expiryDate })) {
    if (!value || value instanceof Date) continue;
    throw page.error(key, `"${key}" must be a date, such as 2025-03-01`);
  }
  if (expiryDate instanceof Date && +expiryDate < Date.now() - DAY) return true;
  const start = [publishDate, published, latestReading(date)].find((value) => value instanceof Date);
  return start !== undefined && +start > Date.now() + DAY && !(page.switch("future") ?? showsFuture);
}

/** Whether a page itself says that it is held back, or that it is not. Throws if what it says cannot be read. */
export function ownVerdict(page: SourcePage, showsFuture: boolean | undefined): boolean | undefined {
  const verdict = isDraft(page.matter, page.error);
  return isOutsideDates(page, showsFuture) || verdict;
}

/** What one source says of itself. */
export interface Verdict {
  readonly source: string;
  readonly isIndex: boolean;
  readonly isHeldBack: boolean | undefined;
}

/**
 * A test of whether a path lies in a folder that is held back. A folder is when its index is, or, with no index, when
 * it is the `drafts/` of a language or its defaults make drafts. One in which a page says that it is no draft never is.
 */
export function folderTest(
  verdicts: readonly Verdict[],
  defaults: Defaults,
  languages: readonly string[] = [],
): (path: string) => boolean {
  const forDrafts = ["", ...languages].map((language) => inFolder(language.toLowerCase(), "drafts"));
  const published = new Set(
    verdicts.flatMap(({ source, isHeldBack }) => (isHeldBack === false ? folderOf(source) : [])),
  );
  const byIndex = new Map<string, boolean | undefined>();
  for (const { source, isIndex, isHeldBack } of verdicts) {
    // A folder may have an index in each language, and stays while one of them does.
    if (isIndex && (!byIndex.has(folderOf(source)) || !isHeldBack)) byIndex.set(folderOf(source), isHeldBack);
  }

  function verdictOn(folder: string): boolean | undefined {
    // The root is everyone's folder.
    if (folder === "") return false;
    if (forDrafts.includes(folder.toLowerCase().replace(/^content\//, ""))) return byIndex.get(folder) ?? true;
    if (published.has(folder)) return false;
    return byIndex.has(folder) ? byIndex.get(folder) : defaults.makesDrafts(folder) || undefined;
  }

  const known = new Map<string, boolean>();
  return (path) => {
    const folder = folderOf(path);
    const verdicts = known.has(folder) ? [known.get(folder)] : foldersUpFrom(folder).map(verdictOn);
    known.set(folder, verdicts.find((verdict) => verdict !== undefined) ?? false);
    return known.get(folder) as boolean;
  };
}
