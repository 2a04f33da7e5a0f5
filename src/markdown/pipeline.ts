// The only module that imports unified. It is loaded on first use, through "#pipeline".
import rehypeStringify from "rehype-stringify";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import remarkRehype from "remark-rehype";
import { type PluggableList, type Processor, unified } from "unified";
import { hasPlugins, type MarkdownOptions } from "./options.js";
import { PROTECTED } from "./protect.js";
import { checkReferences, cleanMarkdown, spellHtml, type TreeNode } from "./tree.js";

/** Tables, strikethrough, footnotes, task lists and bare links. Escapes and entities can spell a bare link too. */
const MAYBE_GFM = /[|~@]|:-|-:|\[\^|\[[\sx]*\]|www|:\\?\/|&#(?!00000(?:3[489]|6[02]);)|&(?:colon|sol|commat);/i;

/** The unified processors for one set of options, each built and frozen when first needed. */
export class Pipeline {
  readonly #options: MarkdownOptions;
  readonly #processors = new Map<string, Processor>();

  constructor(options: MarkdownOptions) {
    this.#options = options;
  }

  /** Converts a text. The result is a promise only if a plugin is async. */
  toHtml(text: string, trusted: boolean): string | Promise<string> {
    const gfm = hasPlugins(this.#options) || MAYBE_GFM.test(text);
    const key = `${trusted} ${gfm}`;
    const processor = this.#processors.get(key) ?? createProcessor(this.#options, trusted, gfm);
    this.#processors.set(key, processor);
    return run(processor, text);
  }
}

function createProcessor(options: MarkdownOptions, trusted: boolean, gfm: boolean): Processor {
  return unified()
    .data("micromarkExtensions", trusted ? [] : [{ disable: { null: ["htmlFlow", "htmlText"] } }])
    .use(remarkParse)
    .use(gfm ? [remarkGfm] : [])
    .use(() => (tree, file) => {
      const text = String(file);
      if (text.includes("]:")) checkReferences(tree as TreeNode);
      cleanMarkdown(tree as TreeNode, text.includes(PROTECTED));
    })
    .use((options.remarkPlugins ?? []) as PluggableList)
    .use(remarkRehype, { allowDangerousHtml: true })
    .use((options.rehypePlugins ?? []) as PluggableList)
    .use(() => (tree) => spellHtml(tree as TreeNode))
    .use(rehypeStringify, {
      allowDangerousHtml: true,
      allowDangerousCharacters: true,
      closeSelfClosing: true,
      characterReferences: { useNamedReferences: true },
    })
    .freeze() as unknown as Processor;
}

/** unified calls back at once unless a plugin is async, and only then is a promise needed. */
function run(processor: Processor, text: string): string | Promise<string> {
  let outcome: { error: Error | undefined; html: string } | undefined;
  let wake: (() => void) | undefined;
  processor.process(text, (error, file) => {
    outcome = { error, html: String(file) };
    wake?.();
  });
  const result = (): string => {
    if (outcome?.error) throw outcome.error;
    return outcome?.html as string;
  };
  if (outcome) return result();
  return new Promise<void>((resolve) => {
    wake = resolve;
  }).then(result);
}
