// From text to the Markdown tree, by Sätteri where it can be used and by remark-parse otherwise.
import type { Processor } from "unified";
import { isStackOverflow, LimitError } from "../../errors/errors.js";
import { loadUnified } from "../load/libraries.js";
import { checkTree, checkWork } from "./cost.js";
import type { TreeNode } from "./node.js";
import { mayHaveDroppedReferences, satteriTree } from "./satteri.js";

/** How a text is to be parsed. */
export interface Parsing {
  /** Whether Sätteri must not be used. */
  needsRemark: boolean;
  /** Runs the parser of a processor that has plugins. */
  remark?: () => unknown;
}

/** A new processor that parses CommonMark and GFM. */
export function remarkProcessor(): Processor {
  const { unified, remarkParse, remarkGfm } = loadUnified();
  return unified().use(remarkParse).use(remarkGfm) as unknown as Processor;
}

/** The tree of a text whose size and nesting were checked. Throws a `LimitError` for one that would take too much. */
export function parseTree(text: string, { needsRemark, remark }: Parsing): TreeNode {
  try {
    const native = needsRemark ? undefined : satteriTree(text);
    if (native && !mayHaveDroppedReferences(text, checkTree(native))) return native;
    checkWork(text);
    const tree = (remark ? remark() : remarkProcessor().parse(text)) as TreeNode;
    checkTree(tree);
    return tree;
  } catch (error) {
    // The tree is walked recursively before its depth can be checked.
    throw isStackOverflow(error) ? new LimitError("Markdown nests too deeply", { cause: error }) : error;
  }
}
