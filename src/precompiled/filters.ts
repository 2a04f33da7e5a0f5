// `burin/runtime/filters`: precompiled modules import the filters that they use from here.

export { markdownFilter as markdown, tocFilter as toc } from "#markdown";
export * from "../builtins/filters/index.js";
// `export *` leaves out this one name.
export { default } from "../builtins/filters/index.js";
export { markdownEscapeFilter as markdown_escape } from "../markdown/features/escape.js";
