import { TemplateRuntimeError } from "../errors/errors.js";

function refuse(): never {
  throw new TemplateRuntimeError("Markdown was left out of this bundle", {
    hint: 'Bundle without the "burin-no-markdown" condition, or pass a converter as the option "markdown.toHtml".',
  });
}

/** Stands in for the converters in a bundle that leaves them out. */
export default { pipeline: refuse, shortcut: refuse };
