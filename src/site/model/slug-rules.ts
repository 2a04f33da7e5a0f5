// The slugs that other site builders make of headings and names. A rule is plain data, so that a thread can be given it.
import { spelledOut } from "../../extensions/extras/text.js";

export interface SlugRule {
  /** That of Python-Markdown, of its pymdownx extensions, of Zola or of VitePress. */
  readonly style: "markdown" | "pymdownx" | "zola" | "vitepress";
  readonly separator?: string;
  /** Python-Markdown drops every letter that is not ASCII, unless this is set. */
  readonly keepsUnicode?: boolean;
  /** Which capitals pymdownx lowers. By default none. */
  readonly lowers?: "all" | "ascii";
  readonly isEncoded?: boolean;
  /** Whether `[text][name]` is shown as its text. */
  readonly hasReferences?: boolean;
  /** Whether `:smile:` is shown as a picture. */
  readonly hasEmoji?: boolean;
}

function markdownSlug(text: string, { separator = "-", keepsUnicode }: SlugRule): string {
  const letters = keepsUnicode ? text : text.normalize("NFKD").replace(/\P{ASCII}/gu, "");
  const words = letters.replace(/[^\p{L}\p{N}_\s-]/gu, "").trim();
  return words.toLowerCase().replace(new RegExp(String.raw`[\s${separator.replace(/\W/g, "\\$&")}]+`, "g"), separator);
}

function pymdownxSlug(text: string, { separator = "-", lowers, isEncoded }: SlugRule): string {
  const kept = text
    .normalize()
    .trim()
    .replace(/[^\p{L}\p{N}_ -]/gu, "")
    .replaceAll(" ", separator);
  const slug = lowers ? kept.replace(lowers === "all" ? /.+/g : /[A-Z]+/g, (run) => run.toLowerCase()) : kept;
  return isEncoded ? encodeURIComponent(slug) : slug;
}

/** Zola also spells other scripts in Latin letters, for which there is no table here. Their letters stay. */
function zolaSlug(text: string): string {
  const lower = text.toLowerCase();
  if (!/[^ -~]/.test(lower)) return lower.match(/[a-z\d]+/g)?.join("-") ?? "";
  const letters = spelledOut(lower.normalize("NFKD").replace(/(?<=\p{sc=Latin})\p{M}+/gu, "")).normalize();
  return letters.match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu)?.join("-") ?? "";
}

function vitePressSlug(text: string): string {
  const words =
    text
      .normalize("NFKD")
      .replace(/[\u0300-\u036f]/g, "")
      .match(/[^\s!-/:-@[-`{-~“”‘’]+/g) ?? [];
  return words.join("-").replace(/^\d/, "_$&").toLowerCase();
}

const STYLES = { markdown: markdownSlug, pymdownx: pymdownxSlug, zola: zolaSlug, vitepress: vitePressSlug };

export function slugBy(rule: SlugRule, text: string): string {
  return STYLES[rule.style](text, rule);
}

/** The option `markdown.headingIds` for a rule, which it carries along. */
export function headingIdsBy(
  rule: SlugRule,
): ((text: string, isTaken: (id: string) => boolean) => string) & { rule: SlugRule } {
  const isPython = rule.style === "markdown" || rule.style === "pymdownx";
  function idOf(text: string, isTaken: (id: string) => boolean): string {
    const linked = rule.hasReferences ? text.replace(/\]\[[\w.:-]*\]/g, "") : text;
    const shown = rule.hasEmoji ? linked.replace(/(?<![\w:]):[a-z\d_+-]+:(?![\w:])/g, "") : linked;
    let id = slugBy(rule, shown.replace(/\s+/g, " "));
    // Python-Markdown numbers a repeated id with an underscore, and the others as Burin does.
    while (isPython && (id === "" || isTaken(id))) {
      const [, stem = id, number = "0"] = /^(.*)_(\d{1,15})$/.exec(id) ?? [];
      id = `${stem}_${Number(number) + 1}`;
    }
    return id;
  }
  return Object.assign(idOf, { rule });
}
