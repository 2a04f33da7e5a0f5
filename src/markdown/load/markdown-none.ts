// Stands in for markdown.ts under the condition "burin-no-markdown".
import { TemplateRuntimeError } from "../../errors/errors.js";
import type { Builtin } from "../../runtime/calls/builtin.js";

function refuse(): never {
  throw new TemplateRuntimeError("Markdown was left out of this bundle", {
    hint: 'Bundle without the condition "burin-no-markdown". With a converter of your own, use "burin-no-remark".',
  });
}

const absent: Builtin = { varargs: true, kwargs: true, run: refuse };

export const MarkdownReader = undefined;
export { markdownEscapeFilter } from "../features/escape.js";
export {
  absent as markdownFilter,
  absent as markdownGlobal,
  absent as tocFilter,
  refuse as converterOf,
  refuse as renderDocument,
};
