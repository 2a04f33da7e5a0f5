// From text to the Markdown tree, by Sätteri where it can be used and by remark-parse otherwise.
import type { Processor } from "unified";
import { isStackOverflow, LimitError } from "../../errors/errors.js";
import { loadUnified } from "../load/libraries.js";
import { checkNesting, checkParagraphs, checkTree, checkWork, suitsRemark } from "./cost.js";
import { mayHaveDroppedReferences } from "./disputed.js";
import type { TreeNode } from "./node.js";
import { parseWithSatteri } from "./satteri.js";

/** How a text is to be parsed. */
export interface Parsing {
  allowsHtml: boolean;
  /** Whether the nodes need their positions. */
  position: boolean;
  /** Whether Sätteri must not be used. */
  needsRemark: boolean;
  /** Runs the parser of a processor that has plugins. */
  remark?: () => unknown;
}

const plainProcessors = new Map<boolean, Processor>();

/** A new processor that parses CommonMark and GFM. */
export function remarkProcessor(allowsHtml: boolean): Processor {
  const { unified, remarkParse, remarkGfm } = loadUnified();
  return unified()
    .data("micromarkExtensions", allowsHtml ? [] : [{ disable: { null: ["htmlFlow", "htmlText"] } }])
    .use(remarkParse)
    .use(remarkGfm) as unknown as Processor;
}

function plainProcessor(allowsHtml: boolean): Processor {
  const processor = plainProcessors.get(allowsHtml) ?? remarkProcessor(allowsHtml);
  plainProcessors.set(allowsHtml, processor);
  return processor;
}

function parseWithRemark(text: string, { allowsHtml, remark }: Parsing): TreeNode {
  checkWork(text);
  return (remark ? remark() : plainProcessor(allowsHtml).parse(text)) as TreeNode;
}

/** The tree of a text. Throws a `LimitError` for one that would take too much time, memory or stack. */
export function parseMarkdown(text: string, parsing: Parsing): TreeNode {
  checkNesting(text);
  checkParagraphs(text);
  try {
    const native = parsing.needsRemark ? undefined : parseWithSatteri(text, parsing.allowsHtml, parsing.position);
    if (native && !mayHaveDroppedReferences(text, checkTree(native.tree))) {
      // A text that remark-parse would refuse is better read in Sätteri's way than not at all.
      if (!native.isDisputed || !suitsRemark(text)) return native.tree;
    }
    const tree = parseWithRemark(text, parsing);
    checkTree(tree);
    return tree;
  } catch (error) {
    // The tree is walked recursively before its depth can be checked.
    throw isStackOverflow(error) ? new LimitError("Markdown nests too deeply", { cause: error }) : error;
  }
}
