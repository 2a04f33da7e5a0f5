import { indentOf, isBlank, LIST_MARKER } from "./lines.js";

/** A converted block. A paragraph is kept without its tags, which a tight list leaves out. */
export interface Block {
  readonly html: string;
  readonly isParagraph?: boolean;
  /** The index of the line after the block. */
  readonly end: number;
}

interface Item {
  readonly blocks: readonly Block[];
  readonly task: string | undefined;
}

/** The HTML of a block outside a tight list. */
export function blockHtml(block: Block): string {
  return block.isParagraph ? `<p>${block.html}</p>` : block.html;
}

/** Converts the list at `start`, if its markers line up and no line of an item is lazily indented. */
export function convertList(
  lines: readonly string[],
  start: number,
  convertItem: (lines: string[]) => Block[] | undefined,
): Block | undefined {
  const [, indent, first = ""] = LIST_MARKER.exec(lines[start] as string) ?? [];
  const items: Item[] = [];
  let isLoose = false;
  let index = start;
  let end = start;
  for (; index < lines.length; ) {
    const line = lines[index] as string;
    const [prefix, itemIndent, marker, spaces] = LIST_MARKER.exec(line) ?? [];
    if (prefix === undefined) break;
    if (itemIndent !== indent || marker?.at(-1) !== first.at(-1) || !/^ {1,4}$/.test(spaces ?? "")) return undefined;
    const text = line.slice(prefix.length);
    // Such an item is empty, or its line may be a thematic break.
    if (!/[^ \t*-]/.test(text)) return undefined;
    isLoose ||= index > end;

    const task = /^\[([ xX])\] (?=[A-Za-z])/.exec(text);
    if (!task && /^\[.?(?:\]|$)/.test(text)) return undefined;
    const content = [task ? text.slice(task[0].length) : text];
    for (end = ++index; index < lines.length; index++) {
      const next = lines[index] as string;
      if (isBlank(next) && next !== "" && next.length > prefix.length) return undefined;
      if (!isBlank(next) && indentOf(next) < prefix.length) break;
      content.push(next.slice(prefix.length));
      if (!isBlank(next)) end = index + 1;
    }
    content.length -= index - end;
    const blocks = convertItem(content);
    if (!blocks || (task && !blocks[0]?.isParagraph)) return undefined;
    isLoose ||= blocks.some((block) => content[block.end] !== undefined && isBlank(content[block.end] as string));
    items.push({ blocks, task: task?.[1] });
  }
  if (index === end && index < lines.length && !/^#{1,6} /.test(lines[index] as string)) return undefined;
  return { html: listHtml(first, items, isLoose), end };
}

function listHtml(marker: string, items: readonly Item[], isLoose: boolean): string {
  const number = Number.parseInt(marker, 10);
  const tag = Number.isNaN(number) ? "ul" : "ol";
  const start = tag === "ol" && number !== 1 ? ` start="${number}"` : "";
  const tasks = items.some((item) => item.task) ? ' class="contains-task-list"' : "";
  return `<${tag}${start}${tasks}>\n${items.map((item) => itemHtml(item, isLoose)).join("")}</${tag}>`;
}

function itemHtml({ blocks, task }: Item, isLoose: boolean): string {
  let html = task ? '<li class="task-list-item">' : "<li>";
  let isBare = false;
  for (const [index, block] of blocks.entries()) {
    const box = task && index === 0 ? `<input type="checkbox"${task === " " ? "" : " checked"} disabled /> ` : "";
    isBare = !isLoose && block.isParagraph === true;
    if (index > 0 || !isBare) html += "\n";
    html += isBare ? box + block.html : blockHtml({ ...block, html: box + block.html });
  }
  return `${html}${isBare ? "" : "\n"}</li>\n`;
}
