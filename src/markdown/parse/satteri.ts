// Sätteri, a native parser that gives remark-parse's tree many times as fast. It is an optional dependency.
import { requireInstalled, resolveInstalled } from "#installed";
import { disputedOffsets, hasDisputedCharacters } from "./disputed.js";
import { isDisputedTree } from "./disputed-tree.js";
import { type Point, type TreeNode, walk } from "./node.js";
import { type Range, rangeAt } from "./ranges.js";

interface Satteri {
  markdownToMdast(text: string, options: { features: object; position: boolean }): TreeNode;
}

/** The one version that the tests have compared with remark-parse. A bundled app might find another beside it. */
export const SATTERI_VERSION = "0.11.7";

const FEATURES = { gfm: true, frontmatter: false };
/** A rare punctuation mark. After a `<` it keeps a tag from starting, and changes the meaning of nothing else. */
const TAG_BREAKER = "\u2e4f";
const AUTOLINK =
  /[a-z][a-z\d+.-]{1,31}:[^\0- <>\x7f]*>|[\w#-'*+./=?^`{-~-]+@[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?(?:\.[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?)*>/;
const TAG_START = new RegExp(`<(?=[a-z/!?])(?!${AUTOLINK.source})`, "gi");
const TEXT_FIELDS = ["value", "identifier", "label", "url", "title", "alt", "lang", "meta"] as const;

let addon: Satteri | null | undefined;

/** The addon, or `null` where it does not load. */
export function loadSatteri(): Satteri | null {
  if (addon !== undefined) return addon;
  try {
    const manifest = resolveInstalled("satteri").replace(/dist[\\/]index\.js$/, "package.json");
    const { version } = requireInstalled(manifest) as { version?: string };
    addon = version === SATTERI_VERSION ? (requireInstalled("satteri") as Satteri) : null;
  } catch {
    addon = null;
  }
  return addon;
}

/** Sätteri's tree, and whether remark-parse might give another. */
export interface NativeTree {
  readonly tree: TreeNode;
  readonly isDisputed: boolean;
}

/**
 * Parses a text, unless the addon is missing or can't take it.
 * The caller has checked the text's length and nesting, since a crash in an addon ends the process.
 */
export function parseWithSatteri(text: string, allowsHtml: boolean, position: boolean): NativeTree | undefined {
  const satteri = loadSatteri();
  if (!satteri || (!allowsHtml && text.includes(TAG_BREAKER))) return undefined;
  const plain = text.replaceAll("\0", "\ufffd");
  // Sätteri has no switch that turns HTML off.
  const source = allowsHtml ? plain : plain.replace(TAG_START, `<${TAG_BREAKER}`);
  const offsets = disputedOffsets(source);
  const parse = (position: boolean): TreeNode => satteri.markdownToMdast(source, { features: FEATURES, position });
  let tree = parse(position || offsets.length > 0);
  if (!allowsHtml && hasHtml(tree)) return undefined;
  let isDisputed = hasDisputedCharacters(text) || !areInsideCode(offsets, tree, source) || isDisputedTree(tree, source);
  if (isDisputed && !tree.position && !hasDisputedCharacters(text)) {
    // Positions cost time, but a second look with them costs far less than remark-parse.
    tree = parse(true);
    isDisputed = isDisputedTree(tree, source);
  }
  if (source.length > text.length) removeBreakers(tree, source);
  return { tree, isDisputed };
}

function hasHtml({ type, children }: TreeNode): boolean {
  return type === "html" || (children?.some(hasHtml) ?? false);
}

/** Whether all the offsets are where nothing is read as Markdown: in a fence or a block of HTML, or in a code span. */
function areInsideCode(offsets: readonly number[], tree: TreeNode, source: string): boolean {
  if (offsets.length === 0) return true;
  const ranges: Range[] = [];
  const add = ({ position }: TreeNode): void => {
    if (position) ranges.push({ start: position.start.offset + 1, end: position.end.offset });
  };
  for (const block of tree.children ?? []) {
    if (block.type === "html") add(block);
    walk(block, (node) => {
      const isFence = node.type === "code" && /[`~]/.test(source[node.position?.start.offset ?? 0]);
      if (isFence || (node.type === "inlineCode" && !node.value?.includes("\n"))) add(node);
    });
  }
  return offsets.every((offset) => rangeAt(ranges, offset));
}

function removeBreakers(tree: TreeNode, source: string): void {
  const offsets = Array.from(source.matchAll(new RegExp(TAG_BREAKER, "g")), ({ index }) => index);
  const moveBack = (point: Point): void => {
    const before = countBelow(offsets, point.offset);
    point.column -= before - countBelow(offsets, point.offset - point.column + 1);
    point.offset -= before;
  };
  walk(tree, (node) => {
    if (node.type === "text") node.value = node.value?.replaceAll(TAG_BREAKER, "");
    else for (const field of TEXT_FIELDS) if (node[field]) node[field] = node[field].replaceAll(TAG_BREAKER, "");
    if (!node.position) return;
    moveBack(node.position.start);
    moveBack(node.position.end);
  });
}

function countBelow(sorted: readonly number[], limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
