export * from "burin/nunjucks";
export { default } from "burin/nunjucks";
