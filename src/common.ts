// What both `burin` and `burin/runtime` export.
export {
  LimitError,
  SecurityError,
  TemplateError,
  type TemplateErrorOptions,
  TemplateNotFound,
  TemplateRuntimeError,
  TemplateSyntaxError,
  type TraceEntry,
  UndefinedError,
} from "./errors.js";
export * from "./extensions/types.js";
export type { MarkdownOptions } from "./markdown/converter.js";
export type { RuntimeOptions } from "./options.js";
export type {
  FunctionDefinition,
  FunctionOptions,
  Limits,
  RenderContext,
  RenderData,
  RenderOptions,
  UserFunction,
} from "./runtime/api.js";
export type { TemplateFunction } from "./runtime/host.js";
export { escape, Markup } from "./runtime/markup.js";
export { Template, type TemplateModule } from "./template.js";
