import { requireInstalled } from "#installed";
import { TemplateRuntimeError } from "../../errors/errors.js";

/** Loads a large package that one option needs. No bundler follows this, so it adds nothing to a bundle. */
export function requirePackage(path: string, option: string, otherwise: string): unknown {
  try {
    return requireInstalled(path);
  } catch (cause) {
    throw new TemplateRuntimeError(`"markdown.${option}: true" needs ${path.split("/")[0]} in node_modules`, {
      cause,
      hint: `In a browser or a bundle, ${otherwise} instead.`,
    });
  }
}
