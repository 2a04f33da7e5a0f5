/**
 * Renders precompiled templates, with no compiler and no `eval`.
 * @packageDocumentation
 */

export { type ComponentsOptions, components } from "../components/runtime.js";
export { extras } from "../extensions/extras/extras.js";
export { fragmentCache } from "../extensions/fragment-cache.js";
export { extractMessages } from "../extensions/i18n/extract.js";
export { i18n } from "../extensions/i18n/i18n.js";
export { Environment, type EnvironmentOptions, type PrecompiledTemplates } from "./environment.js";
export * from "./shared-exports.js";
