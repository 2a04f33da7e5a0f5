/**
 * Jinja2 for JavaScript.
 * @packageDocumentation
 */

export type { Diagnostic, DiagnosticCode } from "./check/findings.js";
export type { CheckOptions, CheckResult } from "./check/template.js";
export type { TemplateVariable } from "./check/variables/variables.js";
export type { TemplateReference } from "./compiler/analyze/references.js";
export type { Dialect } from "./compiler/dialect.js";
export { components } from "./components/index.js";
export type { ComponentsOptions } from "./components/runtime.js";
export { Environment } from "./environment/environment.js";
export type { EnvironmentOptions } from "./environment/environment-options.js";
export { extras } from "./extensions/extras/extras.js";
export { fragmentCache } from "./extensions/fragment-cache.js";
export { extractMessages } from "./extensions/i18n/extract.js";
export { i18n } from "./extensions/i18n/i18n.js";
export { FileSystemLoader, type FileSystemLoaderOptions } from "./loaders/filesystem.js";
export type { Loader, TemplateSource } from "./loaders/loader.js";
export { ChoiceLoader, DictLoader, FunctionLoader, PrefixLoader } from "./loaders/memory.js";
export type * as ast from "./parser/ast.js";
export { type PrecompileOptions, precompile } from "./precompiled/precompile.js";
export * from "./precompiled/shared-exports.js";
