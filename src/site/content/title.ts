// The title of a page whose front matter has none. It is read from the source, and not from the rendered page,
// so that a list of titles does not depend on the whole text of every page.
import type { Evaluator } from "./evaluator.js";

const FENCE = /^ {0,3}(`{3,}(?!.*`)|~{3,})/;
const HTML_HEADING = /<h([1-6])(?:\s[^<>]*)?>((?:(?!<h\d)[\s\S]){0,2000}?)<\/h\1\s*>/i;

/** The source of the first heading of a Markdown text, outside code and comments. */
function markdownHeading(text: string): string | undefined {
  let closes: ((line: string) => boolean) | undefined;
  let paragraph: string[] = [];
  for (const { 0: line, index } of text.matchAll(/^.*$/gm)) {
    const fence = FENCE.exec(line)?.[1];
    const above = paragraph;
    paragraph = [];
    if (closes) {
      if (closes(line)) closes = undefined;
    } else if (fence) closes = (later) => later.trimStart().startsWith(fence) && /^[\s`~]+$/.test(later);
    else if (/^ {0,3}<!--(?!.*-->)/.test(line)) closes = (later) => later.includes("-->");
    else if (/^ {0,3}#{1,6}[ \t]/.test(line)) return line.trim().replace(/^#+|[ \t]#+$/g, "");
    else if (above.length > 0 && /^ {0,3}(?:=+|-+)[ \t]*$/.test(line)) return above.join(" ");
    else if (/^ {0,3}<.*(?<=<)h[1-6][\s>]/i.test(line)) return HTML_HEADING.exec(text.slice(index))?.[2];
    else if (/^ {0,3}(?![-*+] |[<>|]|\d+[.)] |[-*_]{3})\S/.test(line)) paragraph = [...above.slice(-9), line.trim()];
  }
  return undefined;
}

/** The text of the first heading of a page's source. `variables` are for a heading that holds Jinja. */
export async function firstHeading(
  body: string,
  isMarkdown: boolean,
  evaluator: Evaluator,
  variables: Record<string, unknown> | undefined,
): Promise<string | undefined> {
  let heading = isMarkdown ? markdownHeading(body)?.replace(/\{#[^\s{}#]+\}\s*$/, "") : HTML_HEADING.exec(body)?.[2];
  if (heading === undefined) return undefined;
  try {
    const prose = isMarkdown ? heading.replace(/`[^`]*`/g, "") : heading;
    if (variables && evaluator.hasTags(prose)) heading = await evaluator.render(heading, variables);
    if (!/[\\`*_~[<&\n]/.test(heading)) return heading.trim() || undefined;
    // As a heading, since "1. Intro" alone would be a list.
    const text = isMarkdown ? `# ${heading.replace(/\s+/g, " ")}` : heading;
    const plain = await evaluator.evaluateJinja(`text${isMarkdown ? "|safe|markdown" : ""}|striptags`, { text });
    return String(plain) || undefined;
  } catch {
    // The heading needs more than its own line, such as a variable that the page sets. The page's render will tell.
    return undefined;
  }
}
