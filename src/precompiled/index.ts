/**
 * Renders precompiled templates, with no compiler and no `eval`.
 * @packageDocumentation
 */
export * from "../common.js";
export { Environment, type EnvironmentOptions, type PrecompiledTemplates } from "./environment.js";
