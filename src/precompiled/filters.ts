// `burin/runtime/filters`: precompiled modules import the filters that they use from here.
export * from "../builtins/filters/index.js";
// `export *` leaves out this one name.
export { default } from "../builtins/filters/index.js";
export { markdownFilter as markdown } from "../markdown/filter.js";
