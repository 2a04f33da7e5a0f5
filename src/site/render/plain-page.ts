// The HTML that Burin writes itself.
import { toHtml } from "../../runtime/values/markup.js";

/** A whole document, as for Markdown that names no layout. */
export function plainPage(language: unknown, title: unknown, body: string, head = ""): string {
  return `<!doctype html>
<html lang="${toHtml(language)}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${toHtml(title)}</title>
${head}</head>
<body>
${body}</body>
</html>
`;
}
