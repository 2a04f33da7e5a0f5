// The option `alerts`: a quote whose first line is `[!NOTE]` or the like gets the markup that GitHub gives it.

/** A tag of a quote. As on GitHub, a marker needs a line of its own and something after it. */
const QUOTE_TAG =
  /<blockquote>\s*<p>\s*\[!(note|tip|important|warning|caution)\](?:<br>\s*|\n(?!\s*<\/p>)|\s*(<\/p>)\s*(?!\s|<\/blockquote>))|<(\/?)blockquote[\s>]/gi;

/** Turns the quotes that are alerts into `<div>` elements with a title. */
export function markAlerts(html: string): string {
  if (!html.includes("[!")) return html;
  const areAlerts: boolean[] = [];
  return html.replace(QUOTE_TAG, (tag, name: string | undefined, isAlone: string | undefined, isEnd: string) => {
    if (isEnd) return areAlerts.pop() ? "</div>" : tag;
    areAlerts.push(name !== undefined);
    if (!name) return tag;
    const kind = name.toLowerCase();
    const title = `<p class="markdown-alert-title">${kind[0].toUpperCase()}${kind.slice(1)}</p>`;
    return `<div class="markdown-alert markdown-alert-${kind}">\n${title}\n${isAlone ? "" : "<p>"}`;
  });
}
