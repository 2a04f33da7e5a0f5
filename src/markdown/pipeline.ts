// Burin's own conversion: parse, apply the features, clean, run the plugins if there are any, highlight and print.
import type { PluggableList, Processor } from "unified";
import { whenReady } from "../support/promises.js";
import { cleanMarkdown } from "./clean.js";
import { markAlerts } from "./features/alerts.js";
import { addHeadingIds } from "./features/heading-ids.js";
import { highlightBlocks, highlightElements } from "./features/highlight.js";
import { smartenPunctuation } from "./features/smart-punctuation.js";
import { loadUnified } from "./load/libraries.js";
import { hasPlugins, type MarkdownOptions } from "./options.js";
import { blocksOf, type TreeNode } from "./parse/node.js";
import { parseMarkdown, remarkProcessor } from "./parse/parse.js";
import { printHtml } from "./print/print.js";
import { showBrackets, spellHtml } from "./print/spelling.js";
import { isProtected } from "./protect.js";

/** What a plugin said with `file.message`. The place is in the converted text. */
export interface PluginMessage {
  readonly reason: string;
  readonly line: number | undefined;
  readonly column: number | undefined;
}

/** The file that plugins are shown, and the list that receives their messages. */
export interface SourceFile {
  readonly path: string | undefined;
  readonly messages: PluginMessage[];
}

interface WithPlugins {
  readonly processor: Processor;
  /** Whether a plugin has changed how text is parsed, which only remark-parse can follow. */
  readonly addsSyntax: boolean;
}

/** Converts texts under one set of options. */
export class Pipeline {
  readonly #options: MarkdownOptions;
  readonly #processors = new Map<boolean, WithPlugins>();

  constructor(options: MarkdownOptions) {
    this.#options = options;
  }

  /** Converts a text that ends in a newline. The result is a promise only if a plugin or the highlighter is async. */
  toHtml(text: string, trusted: boolean, source?: SourceFile): string | Promise<string> {
    if (hasPlugins(this.#options)) return this.#withPlugins(text, trusted, source);
    const { parser, highlight } = this.#options;
    const tree = parseMarkdown(text, { allowsHtml: trusted, position: false, needsRemark: parser === "remark" });
    this.#prepare(tree, trusted && isProtected(text));
    return highlight ? whenReady(highlightBlocks(tree, highlight), () => printHtml(tree)) : printHtml(tree);
  }

  /** The features come first, so that they do not act on what `markdown_escape` has hidden. */
  #prepare(tree: TreeNode, hasValues: boolean): void {
    const { headingIds, alerts, smartPunctuation } = this.#options;
    if (headingIds) addHeadingIds(tree);
    if (alerts) markAlerts(tree);
    if (smartPunctuation) smartenPunctuation(tree);
    cleanMarkdown(tree, hasValues);
  }

  #withPlugins(text: string, trusted: boolean, source: SourceFile | undefined): string | Promise<string> {
    const known = this.#processors.get(trusted) ?? createProcessor(this.#options, trusted);
    this.#processors.set(trusted, known);
    const { processor, addsSyntax } = known;
    const file = { value: text, ...(source?.path && { path: source.path }) };
    const needsRemark = addsSyntax || this.#options.parser === "remark";
    const remark = (): unknown => processor.parse(file);
    const tree = parseMarkdown(text, { allowsHtml: trusted, position: true, needsRemark, remark });
    this.#prepare(tree, trusted && isProtected(text));
    return whenReady(run(processor, tree, file), ([html, result]) => {
      for (const { reason, line, column } of result.messages) source?.messages.push({ reason, line, column });
      const { highlight } = this.#options;
      return whenReady(highlight && highlightElements(html, blocksOf(tree, "code"), highlight), () => {
        spellHtml(html);
        return showBrackets(String(processor.stringify(html, result)));
      });
    });
  }
}

function createProcessor({ remarkPlugins = [], rehypePlugins = [] }: MarkdownOptions, trusted: boolean): WithPlugins {
  const { remarkParse, remarkGfm, remarkRehype, rehypeStringify } = loadUnified();
  let builtIn: unknown[] = [];
  const processor = remarkProcessor(trusted)
    .use(function (this: Processor) {
      builtIn = syntaxOf(this);
    })
    .use(remarkPlugins as PluggableList)
    .use(() => keepSpacesAfterBreaks)
    .use(remarkRehype, { allowDangerousHtml: true })
    .use(rehypePlugins as PluggableList)
    .use(rehypeStringify, {
      allowDangerousHtml: true,
      allowDangerousCharacters: true,
      closeSelfClosing: true,
      characterReferences: { useNamedReferences: true },
    })
    .freeze() as unknown as Processor;
  const syntax = syntaxOf(processor);
  // unified runs a plugin once: a user who lists remark-gfm with settings gives them to Burin's use of it.
  const hasSettings = processor.attachers.some(
    ([plugin, ...settings]) => (plugin === remarkGfm || plugin === remarkParse) && settings.length > 0,
  );
  const isChanged = syntax.length !== builtIn.length || syntax.some((part, index) => part !== builtIn[index]);
  return { processor, addsSyntax: hasSettings || isChanged };
}

/**
 * remark-rehype trims what follows a hard break, even inside a link or a code span, where CommonMark keeps the spaces.
 * An empty text in between is trimmed instead.
 */
function keepSpacesAfterBreaks({ children = [] }: TreeNode): void {
  for (let index = children.length - 1; index >= 0; index--) {
    const node = children[index];
    if (node.children) keepSpacesAfterBreaks(node);
    if (index === 0 || children[index - 1].type !== "break" || node.type === "text") continue;
    if (/^[ \t]/.test((node.children?.[0] ?? node).value ?? "")) children.splice(index, 0, { type: "text", value: "" });
  }
}

/** All that decides how a processor parses. */
function syntaxOf(processor: Processor): unknown[] {
  const { micromarkExtensions = [], fromMarkdownExtensions = [] } = processor.data();
  return [processor.parser, ...micromarkExtensions, ...fromMarkdownExtensions];
}

type Transformed = [tree: TreeNode, file: { messages: PluginMessage[] } & Record<string, never>];

/** unified calls back at once unless a plugin is async, and only then is a promise needed. */
function run(processor: Processor, tree: TreeNode, file: object): Transformed | Promise<Transformed> {
  let outcome: { error: Error | undefined; result: Transformed } | undefined;
  let wake: (() => void) | undefined;
  processor.run(tree, file as never, (error, ...result) => {
    outcome = { error, result: result as unknown as Transformed };
    wake?.();
  });
  const result = (): Transformed => {
    if (outcome?.error) throw outcome.error;
    return outcome?.result as Transformed;
  };
  if (outcome) return result();
  return new Promise<void>((resolve) => {
    wake = resolve;
  }).then(result);
}
