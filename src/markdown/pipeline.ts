// The only module that imports unified. It is loaded on first use, through "#pipeline".
import rehypeStringify from "rehype-stringify";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import remarkRehype from "remark-rehype";
import { type PluggableList, type Processor, unified } from "unified";
import { isStackOverflow, LimitError } from "../errors/errors.js";
import { hasPlugins, type MarkdownOptions } from "./options.js";
import { isProtected } from "./protect.js";
import { checkTree, cleanMarkdown, showBrackets, spellHtml, type TreeNode } from "./tree.js";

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
      checkTree(tree as TreeNode);
      cleanMarkdown(tree as TreeNode, trusted && isProtected(String(file)));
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
  try {
    processor.process(text, (error, file) => {
      outcome = { error, html: showBrackets(String(file)) };
      wake?.();
    });
  } catch (error) {
    // The parser walks its tree recursively, before the depth can be checked.
    throw isStackOverflow(error) ? new LimitError("Markdown nests too deeply", { cause: error }) : error;
  }
  const result = (): string => {
    if (outcome?.error) throw outcome.error;
    return outcome?.html as string;
  };
  if (outcome) return result();
  return new Promise<void>((resolve) => {
    wake = resolve;
  }).then(result);
}
