// The HTML that Burin writes itself.
import { toHtml } from "../../runtime/values/markup.js";

function document(language: unknown, title: unknown, head: string, body: string): string {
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

/** The page around Markdown that names no layout. */
export function plainPage(language: unknown, title: unknown, content: string): string {
  return document(language, title, "", content);
}

/** The page at an alias. It works on any host, since it needs no rule of the server's. */
export function redirectPage(url: string, canonical: string): string {
  const link = toHtml(url);
  const head = `<link rel="canonical" href="${toHtml(canonical)}">
<meta name="robots" content="noindex">
<meta http-equiv="refresh" content="0; url=${link}">
`;
  return document("en", "Moved", head, `<p>This page has moved to <a href="${link}">${link}</a>.</p>\n`);
}
