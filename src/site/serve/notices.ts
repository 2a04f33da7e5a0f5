// The pages that the server makes itself.
import type { TemplateError } from "../../errors/errors.js";
import { escape as escapeHtml } from "../../precompiled/shared-exports.js";
import type { Config } from "../../project/config/load.js";

function notice(title: string, detail: string, advice: string): Buffer {
  return Buffer.from(`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<style>
  :root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif }
  body { max-width: 60rem; margin: 3rem auto; padding: 0 1.5rem }
  h1 { font-size: 1.4rem }
  pre { padding: 1rem; white-space: pre-wrap; overflow-wrap: anywhere; border-left: 4px solid #c8402f; background: #8881 }
</style>
<body>
<h1>${escapeHtml(title)}</h1>
<pre>${escapeHtml(detail)}</pre>
<p>${advice}</p>
</body>
</html>
`);
}

/** Shows why a page could not be built, with the code frame. */
export function errorPage(name: string, error: TemplateError): Buffer {
  return notice(`${name} could not be built`, error.message, "This page reloads when you save a fix.");
}

/** The answer for a missing file, when the site has no `404.html`. */
export function notFoundPage(path: string, { content }: Config): Buffer {
  const advice = content
    ? "A path with a part that starts with <code>_</code> or a dot is not published, nor a script or data file that no page loads."
    : "Files other than pages are here only if a <code>--copy</code> pattern matches.";
  return notice("Not found", path, advice);
}
