// The option `headingIds`.
import { TemplateRuntimeError } from "../../errors/errors.js";
import { escapeHtml, unescapeHtml } from "../html/spelling.js";
import { loadSlugger } from "../load/libraries.js";
import type { MarkdownOptions } from "../options.js";
import { type TreeNode, walk } from "../parse/node.js";
import { INERT } from "../protect.js";
import type { Stash } from "../syntax/stash.js";
import { readAttributes } from "./attribute-list.js";

interface Heading {
  /** The text that a reader sees. */
  readonly text: string;
  /** The descriptions of its pictures. */
  readonly pictures: string;
  /** The id that the author chose. */
  readonly id: string | undefined;
}

/** A heading that Markdown made. The author's own have a mark after the tag. */
const HEADING = /<h([1-6])( [^<>]*)?>(?!\ufdd9)([\s\S]*?)<\/h\1>/g;
const WRITTEN_ID = /\{\ufdd9?#([^\s{}<]+)\}$/;
const UNSEEN = /<sup><a href="#user-content-fn-.*?<\/sup>|<[^<>]*>/g;

/** An id for each heading. One that the author chose is never given to another heading, not even an earlier one. */
function idsOf(headings: readonly Heading[], { headingIds }: MarkdownOptions, stash: Stash): string[] {
  /** Each id that is taken, with the last number that was added to it. */
  const taken = new Map(headings.map(({ id }) => [id, 0]));
  const slugOf = typeof headingIds === "function" ? headingIds : githubSlug;
  const isTaken = (id: string): boolean => taken.has(id);
  return headings.map(({ text, pictures, id: written }) => {
    if (written) return written;
    const named = (words: string): string => {
      const slug = slugOf(stash.written(words).replaceAll(INERT, ""), isTaken);
      if (typeof slug === "string") return /[^\p{M}\p{Cf}]/u.test(slug) ? slug : "";
      throw new TemplateRuntimeError(`The option "markdown.headingIds" must return a string, not ${typeof slug}`);
    };
    const slug = named(text) || named(pictures) || "heading";
    let [id, number] = [slug, taken.get(slug) ?? 0];
    while (taken.has(id)) id = `${slug}-${++number}`;
    taken.set(id, 0).set(slug, number);
    return id;
  });
}

function githubSlug(text: string): string {
  // The library's pattern covers all of Unicode, and takes longer to load and to run than most texts to convert.
  if (/[^ -~]/.test(text)) return new (loadSlugger())().slug(text);
  return text
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");
}

/** Gives each heading the id written after it, or else one from its text. */
export function addHeadingIds(html: string, options: MarkdownOptions, stash: Stash): string {
  const headings = Array.from(
    html.matchAll(HEADING),
    ({ 0: element, 1: level, 2: attributes = "", 3: inside, index }) => {
      const written = inside.endsWith("}") ? WRITTEN_ID.exec(inside) : null;
      const content = written ? inside.slice(0, written.index).trimEnd() : inside;
      const own = / id="([^"]*)"/.exec(attributes);
      const id = own?.[1] ?? written?.[1];
      return {
        text: unescapeHtml(content.replace(UNSEEN, "")),
        pictures: unescapeHtml(content.match(/(?<= alt=")[^"]*/g)?.join(" ") ?? ""),
        id: id && unescapeHtml(id),
        start: index,
        end: index + element.length,
        withId: (name: string) =>
          own ? element : `<h${level} id="${escapeHtml(name)}"${attributes}>${content}</h${level}>`,
      };
    },
  );
  const ids = idsOf(headings, options, stash);
  let [result, copied] = ["", 0];
  headings.forEach(({ start, end, withId }, index) => {
    result += html.slice(copied, start) + withId(ids[index]);
    copied = end;
  });
  return result + html.slice(copied);
}

/** The same for a Markdown tree, before plugins see it. */
export function addHeadingIdsToTree(tree: TreeNode, options: MarkdownOptions, stash: Stash): void {
  const headings: (Heading & { node: TreeNode })[] = [];
  walk(tree, (node) => {
    if (node.type !== "heading") return;
    const last = node.children?.at(-1);
    const ending = last?.type === "text" ? (last.value as string) : "";
    const written = WRITTEN_ID.exec(ending);
    const list = options.attributes && !written ? /\{[^{}]*\}$/.exec(ending) : null;
    const attributes = list && readAttributes(list[0]);
    if (last && written) last.value = ending.slice(0, written.index).trimEnd();
    let [text, pictures] = ["", ""];
    walk(node, ({ type, value = "", alt }) => {
      text += type === "html" ? "" : value;
      pictures += alt ?? "";
    });
    if (attributes) text = text.slice(0, -list[0].length).trimEnd();
    headings.push({ node, text, pictures, id: written?.[1] ?? attributes?.get("id") });
  });
  idsOf(headings, options, stash).forEach((id, index) => {
    const { node } = headings[index];
    node.data = { ...node.data, hProperties: { ...node.data?.hProperties, id } };
  });
}
