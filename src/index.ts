/**
 * Jinja2 for JavaScript.
 * @packageDocumentation
 */

export type { TemplateReference } from "./compiler/analyze/introspect.js";
export { type CheckResult, Environment } from "./environment/environment.js";
export type { EnvironmentOptions } from "./environment/environment-options.js";
export { extractMessages, extras, fragmentCache, i18n } from "./late/extensions.js";
export { FileSystemLoader, type FileSystemLoaderOptions } from "./loaders/filesystem.js";
export type { Loader, TemplateSource } from "./loaders/loader.js";
export { ChoiceLoader, DictLoader, FunctionLoader, PrefixLoader } from "./loaders/memory.js";
export type * as ast from "./parser/ast.js";
export { type PrecompileOptions, precompile } from "./precompiled/precompile.js";
export * from "./precompiled/shared-exports.js";
