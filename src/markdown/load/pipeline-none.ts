// Stands in for the libraries in a bundle that leaves them out.
import { TemplateRuntimeError } from "../../errors/errors.js";

function refuse(): never {
  throw new TemplateRuntimeError("Markdown was left out of this bundle", {
    hint: 'Bundle without the "burin-no-markdown" condition, or pass a converter as the option "markdown.toHtml".',
  });
}

export { refuse as loadHtmlParser, refuse as loadSlugger, refuse as loadUnified };
