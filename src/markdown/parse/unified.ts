// The conversion by unified, which runs the user's plugins and serves where the addon can't load.
import type { PluggableList, Processor } from "unified";
import { whenReady } from "../../support/promises.js";
import { loadUnified } from "../load/libraries.js";
import type { MarkdownOptions } from "../options.js";
import { isProtected, restoreHtml, restoreText, STASHED } from "../protect.js";
import { isSafeUrl } from "../urls.js";
import { type TreeNode, walk } from "./node.js";
import { parseTree, remarkProcessor } from "./parse.js";

/** What a plugin said with `file.message`. The place is in the converted text. */
export interface PluginMessage {
  readonly reason: string;
  readonly line: number | undefined;
  readonly column: number | undefined;
}

/** Stands for the `&` of an entity in an attribute, which rehype would escape again. */
const AMPERSAND = `${STASHED}amp`;

/** A processor with the plugins of one set of options. */
export class Unified {
  readonly #processor: Processor;
  /** Whether a plugin has changed how text is parsed, which only remark-parse can follow. */
  readonly #needsRemark: boolean;
  readonly #addedSyntax: readonly { flow?: object; text?: object }[];

  constructor({ remarkPlugins = [], rehypePlugins = [], parser }: MarkdownOptions) {
    const { remarkParse, remarkGfm, remarkRehype, rehypeStringify } = loadUnified();
    let builtIn: unknown[] = [];
    const processor = remarkProcessor()
      .use(function (this: Processor) {
        builtIn = syntaxOf(this);
      })
      .use(remarkPlugins as PluggableList)
      .use(remarkRehype, { allowDangerousHtml: true })
      .use(rehypePlugins as PluggableList)
      .use(rehypeStringify, {
        allowDangerousHtml: true,
        allowDangerousCharacters: true,
        characterReferences: { useNamedReferences: true },
      })
      .freeze() as unknown as Processor;
    // unified runs a plugin once: a user who lists remark-gfm with settings gives them to Burin's use of it.
    const hasSettings = processor.attachers.some(
      ([plugin, ...settings]) => (plugin === remarkGfm || plugin === remarkParse) && settings.length > 0,
    );
    this.#processor = processor;
    this.#addedSyntax = syntaxOf(processor).filter((part) => !builtIn.includes(part)) as object[];
    this.#needsRemark = parser === "remark" || hasSettings || this.#addedSyntax.length > 0;
  }

  /** Whether a plugin reads syntax that starts with a character, as remark-math does with `$`. */
  claims(character: string): boolean {
    return this.#addedSyntax.some((syntax) => character.charCodeAt(0) in { ...syntax.flow, ...syntax.text });
  }

  /** The HTML of a text, and what the plugins said. `prepare` may change the tree before they see it. */
  convert(
    text: string,
    path: string | undefined,
    prepare: (tree: TreeNode) => void,
  ): [string, PluginMessage[]] | Promise<[string, PluginMessage[]]> {
    const processor = this.#processor;
    const file = { value: text, ...(path && { path }) };
    const tree = parseTree(text, { needsRemark: this.#needsRemark, remark: () => processor.parse(file) });
    const hasMarks = isProtected(text);
    walk(tree, (node) => {
      if (hasMarks) restoreFields(node);
      if (node.url && !isSafeUrl(node.url)) node.url = "";
    });
    prepare(tree);
    return whenReady(run(processor, tree, file), ([html, result]): [string, PluginMessage[]] => {
      walk(html, ({ properties = {} }) => {
        for (const name in properties) properties[name] = hideBrackets(properties[name]);
      });
      return [String(processor.stringify(html, result)).replaceAll(AMPERSAND, "&"), result.messages];
    });
  }
}

/** Plugins see the real text. One that adds syntax may keep it anywhere in a node: remark-math copies it into `data`. */
function restoreFields(node: object, seen?: Set<object>): void {
  const fields = node as Record<string, unknown>;
  for (const name in fields) {
    const value = fields[name];
    if (typeof value === "string") {
      const isHtml = name === "value" && (fields.type === "html" || fields.type === "raw");
      const restored = isHtml ? restoreHtml(value) : restoreText(value, fields.type === "text" && !seen);
      if (restored !== value) fields[name] = restored;
    } else if (typeof value === "object" && value && name !== "position" && (seen || name !== "children")) {
      if (!seen?.has(value)) restoreFields(value, (seen ?? new Set<object>()).add(value));
    }
  }
}

/** rehype leaves angle brackets in attributes, where the features would take them for tags. */
function hideBrackets(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(hideBrackets);
  return typeof value === "string"
    ? value.replaceAll("<", `${AMPERSAND}lt;`).replaceAll(">", `${AMPERSAND}gt;`)
    : value;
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
