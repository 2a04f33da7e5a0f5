// What both `burin` and `burin/runtime` export.

export type { RuntimeOptions } from "../environment/options.js";
export { Template, type TemplateModule } from "../environment/template.js";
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
} from "../errors/errors.js";
export * from "../extensions/types.js";
export type { MarkdownOptions } from "../markdown/converter.js";
export type { TemplateFunction } from "../runtime/calls/host.js";
export type {
  FunctionDefinition,
  FunctionOptions,
  Limits,
  RenderContext,
  RenderData,
  RenderOptions,
  RenderWarning,
  UserFunction,
} from "../runtime/state/public-types.js";
export { escape, Markup } from "../runtime/values/markup.js";
