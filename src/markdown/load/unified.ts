// unified and its plugins, which take long to load. This module is loaded with `require`, which a custom loader or a
// test runner may not see. So it holds none of Burin's own code: a second copy of that would have other error classes.
export { default as rehypeStringify } from "rehype-stringify";
export { default as remarkGfm } from "remark-gfm";
export { default as remarkParse } from "remark-parse";
export { default as remarkRehype } from "remark-rehype";
export { unified } from "unified";
