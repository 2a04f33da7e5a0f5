// Tells front matter from prose. What is nearly front matter may hold `draft: true`, so it must not pass for text.
import type { Origin } from "../errors/report.js";
import { errorAt } from "../system/problems.js";

/** Keys that mark a page's settings in any case. Another word in capitals before a colon, as in "Note:", is prose. */
const PAGE_KEY = /^[ \t]*["']?(?:title|draft|published|layout|permalink|slug|date|tags)["']?[ \t]*[:=：]/im;
const LOWER_CASE_KEY = /^[ \t]*["']?[\p{Ll}_][\p{L}\p{N}_.-]*["']?[ \t]*(?::(?!\/\/)|[=：])/mu;
const FIRST_PARAGRAPH = /^(?:[ \t]*(?:#.*)?\n)*((?:.*\S.*(?:\n|$)){0,50})/;
/** What an editor or a slip makes of `---` or `+++`, with anything that should have gone on the next line. */
const BROKEN_FENCE = /^[ \t]*(?:[-\u2010-\u2015\u2212+][ \t]?){2,}|^[ \t]*[\u2010-\u2015\u2212]/;
/** Lines that could all be YAML or TOML, down to a fence. */
const SETTINGS = /^(?:(?:["']?[\p{L}_][\w.-]*["']? ?[:=].*|[ \t#[].*|- .*|)\n){1,200}?(?:---|\+\+\+)[ \t]*(?:\n|$)/u;
/** After one of these, front matter is an example, or is commented out. */
const OPENS_CODE = /^[ \t>]*(?:```|~~~)|<(?:pre|code|textarea|script)\b|\{%-?\s*(?:highlight|raw)|\{\{[<%]/m;
const COMMENTS = /<!--[\s\S]*?-->|\{#[\s\S]*?#\}|\/\*[\s\S]*?\*\/|^\[.*\]: #.*/gm;
/** How far down a file a misplaced block is looked for. */
const HEAD = 8192;

/** Whether the text below an opening fence starts with settings rather than prose. */
export function startsWithSettings(text: string): boolean {
  const paragraph = FIRST_PARAGRAPH.exec(text.slice(0, HEAD))?.[1] ?? "";
  return !OPENS_CODE.test(paragraph) && (PAGE_KEY.test(paragraph) || LOWER_CASE_KEY.test(paragraph));
}

/** The error for a block with no closing fence. It is at the line that was meant as one, if there is any. */
export function neverClosed(origin: Origin, opening: number, start: number, fence: string): Error {
  const lines = origin.source.slice(start, start + HEAD).split("\n");
  const index = lines.findIndex((line) => BROKEN_FENCE.test(line) && !/^\s*- /.test(line));
  const offset = index < 0 ? opening : lines.slice(0, index).reduce((sum, line) => sum + line.length + 1, start);
  return errorAt(origin, offset, "The front matter is never closed", `End it with a line of just "${fence}".`);
}

function refuseLateBlock(origin: Origin, head: string): void {
  const fence = /(?<=\n|-->|#\})(?:---|\+\+\+)[ \t]*\n/.exec(head);
  if (!fence) return;
  const above = head.slice(0, fence.index).replace(COMMENTS, "");
  const block = SETTINGS.exec(head.slice(fence.index + fence[0].length))?.[0];
  if (block === undefined || OPENS_CODE.test(above) || /<!--|\{#/.test(above)) return;
  if (!PAGE_KEY.test(block) && !(above.trim() === "" && startsWithSettings(block))) return;
  throw errorAt(origin, fence.index, "Front matter must come first in its file", "Move what is above it to below it.");
}

/** Throws if a page that has no front matter starts with something that was meant as such. */
export function refuseNearFrontMatter(origin: Origin): void {
  const start = Math.max(origin.source.search(/[^\s\u200b]/), 0);
  const top = origin.source.slice(start, start + HEAD);
  const fence = BROKEN_FENCE.exec(top)?.[0];
  if (fence !== undefined && startsWithSettings(top.slice(fence.length))) {
    const hint = 'Start it with a line of three plain hyphens, "---", and nothing else.';
    throw errorAt(origin, start, "This is not the first line of front matter", hint);
  }
  if (/^#\+[\w-]+(?:\[\])?:/.test(top)) {
    throw errorAt(origin, start, "Front matter in Org mode is not supported", "Write it as YAML, TOML or JSON.");
  }
  if (/^\w+ ?[:=]/.test(top)) {
    const paragraph = FIRST_PARAGRAPH.exec(top)?.[1] ?? "";
    const holdsBack = /^(?:(?:draft|published) ?[:=] *(?:true|false)|status: *draft) *$/im.test(paragraph);
    const isTitled = /^(?:title ?[:=]|Title:.*\n\w+:)/m.test(paragraph);
    if (holdsBack || isTitled || (PAGE_KEY.test(paragraph) && SETTINGS.test(paragraph) && /\n.+\n./.test(paragraph))) {
      throw errorAt(origin, start, "The front matter has no opening line", 'Put a line of "---" above and below it.');
    }
  }
  refuseLateBlock(origin, origin.source.slice(0, HEAD));
}
