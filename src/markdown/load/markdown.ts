// All that the engine takes from Markdown. It imports this as "#markdown", so that a bundle can leave it out.
export { renderDocument } from "../document.js";
export { markdownEscapeFilter } from "../features/escape.js";
export { tocFilter } from "../features/toc.js";
export { converterOf, markdownFilter } from "../filter.js";
export { markdownGlobal } from "../global.js";
export { MarkdownReader } from "../source/reader.js";
