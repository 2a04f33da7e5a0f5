// The option `highlight`.
import { TemplateRuntimeError } from "../../errors/errors.js";
import { isPromise, whenReady } from "../../support/promises.js";
import type { MarkdownOptions } from "../options.js";
import { blocksOf, type TreeNode, walk } from "../parse/node.js";
import { escapeHtml } from "../print/spelling.js";
import { highlightWithHljs } from "./highlight-js.js";

type Highlighter = Exclude<MarkdownOptions["highlight"], false | undefined>;

/** Shiki throws for a language that it does not have. */
function ignoreUnknownLanguage(error: unknown): undefined {
  if (/^Language `.*` (?:is )?not (?:found|included)/.test((error as Error | undefined)?.message ?? ""))
    return undefined;
  throw error;
}

function languageOf({ lang }: TreeNode): string {
  return lang?.split(/\s/, 1)[0] ?? "";
}

/** The highlighted code, a whole `<pre>` element, or `undefined` for plain code. */
function highlighted(block: TreeNode, highlighter: Highlighter): string | undefined | Promise<string | undefined> {
  const [code, language] = [block.value ?? "", languageOf(block)];
  if (language === "") return undefined;
  if (highlighter === true) return highlightWithHljs(code, language);
  try {
    const html = highlighter(code, language, block.meta ?? "");
    return isPromise(html) ? Promise.resolve(html).then(checked, ignoreUnknownLanguage) : checked(html);
  } catch (error) {
    return ignoreUnknownLanguage(error);
  }
}

function checked(html: unknown): string | undefined {
  if (!html || typeof html === "string") return (html as string) || undefined;
  throw new TemplateRuntimeError(`The option "markdown.highlight" must return a string, not ${typeof html}`);
}

function isWholeBlock(html: string): boolean {
  return /^\s*<(?:pre|div|figure)[\s>]/.test(html);
}

function endingLine(html: string): string {
  return html.endsWith("\n") ? html : `${html}\n`;
}

/** Calls `work` for each item, and waits only if a call gave a promise. */
function forEachReady<Item>(items: readonly Item[], work: (item: Item) => unknown): unknown {
  const pending: PromiseLike<unknown>[] = [];
  try {
    for (const item of items) {
      const result = work(item);
      if (isPromise(result)) pending.push(result);
    }
  } catch (error) {
    // The conversion fails with this error. A later rejection must not end the process as well.
    void Promise.allSettled(pending);
    throw error;
  }
  return pending.length > 0 ? Promise.all(pending) : undefined;
}

/** Replaces the fences of a Markdown tree with their HTML. Gives a promise if the highlighter does. */
export function highlightBlocks(tree: TreeNode, highlighter: Highlighter): unknown {
  return forEachReady(blocksOf(tree, "code"), (block) =>
    whenReady(highlighted(block, highlighter), (html) => {
      if (html === undefined) return;
      const classes = `${highlighter === true ? "hljs " : ""}language-${escapeHtml(languageOf(block))}`;
      block.type = "html";
      block.value = isWholeBlock(html) ? html.trim() : `<pre><code class="${classes}">${endingLine(html)}</code></pre>`;
    }),
  );
}

/**
 * The same for an HTML tree, once the plugins have run: they see plain code, and one that draws a fence or highlights
 * it has the first word. `fences` tells the elements that Markdown made from those in the author's HTML.
 */
export function highlightElements(tree: TreeNode, fences: readonly TreeNode[], highlighter: Highlighter): unknown {
  const byContent = new Map<string, TreeNode[]>();
  for (const fence of fences) {
    const key = `language-${languageOf(fence)} ${fence.value ? `${fence.value}\n` : ""}`;
    if (!byContent.get(key)?.push(fence)) byContent.set(key, [fence]);
  }
  const found: [pre: TreeNode, code: TreeNode, fence: TreeNode][] = [];
  walk(tree, (pre) => {
    const code = pre.tagName === "pre" ? pre.children?.find(({ tagName }) => tagName === "code") : undefined;
    if (!code?.children?.every(({ type }) => type === "text")) return;
    const language = [code.properties?.className].flat().find((name) => String(name).startsWith("language-"));
    const fence = byContent.get(`${language} ${code.children.map(({ value }) => value).join("")}`)?.shift();
    if (fence) found.push([pre, code, fence]);
  });
  return forEachReady(found, ([pre, code, fence]) =>
    whenReady(highlighted(fence, highlighter), (html) => {
      if (html === undefined) return;
      if (isWholeBlock(html)) Object.assign(pre, { type: "raw", value: html.trim(), children: undefined });
      else code.children = [{ type: "raw", value: endingLine(html) }];
      const { properties = {} } = code;
      if (highlighter === true) properties.className = ["hljs", properties.className].flat();
    }),
  );
}
