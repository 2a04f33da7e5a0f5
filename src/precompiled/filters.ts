// `burin/runtime/filters`: precompiled modules import the filters that they use from here.
export * from "../builtins/filters/index.js";
// `export *` leaves out this one name.
export { default } from "../builtins/filters/index.js";
export { markdownEscapeFilter as markdown_escape } from "../markdown/features/escape.js";
export { tocFilter as toc } from "../markdown/features/toc.js";
export { markdownFilter as markdown } from "../markdown/filter.js";
