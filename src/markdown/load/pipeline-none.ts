// Stands in for the libraries under the condition "burin-no-remark".
import { TemplateRuntimeError } from "../../errors/errors.js";

function refuse(): never {
  throw new TemplateRuntimeError("Burin's Markdown converter was left out of this bundle", {
    hint: 'Bundle without the condition "burin-no-remark", or pass a converter as the option "markdown.toHtml".',
  });
}

export { refuse as loadHtmlParser, refuse as loadSlugger, refuse as loadUnified };
