import { TemplateRuntimeError } from "../errors.js";

/** Stands in for the pipeline in a bundle that leaves unified out. */
export default function loadPipeline(): never {
  throw new TemplateRuntimeError("Markdown was left out of this bundle", {
    hint: 'Bundle without the "burin-no-markdown" condition, or pass a converter as the option "markdown.toHtml".',
  });
}
