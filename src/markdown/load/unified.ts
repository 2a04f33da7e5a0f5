// unified and its plugins.
export { default as rehypeStringify } from "rehype-stringify";
export { default as remarkGfm } from "remark-gfm";
export { default as remarkParse } from "remark-parse";
export { default as remarkRehype } from "remark-rehype";
export { unified } from "unified";
