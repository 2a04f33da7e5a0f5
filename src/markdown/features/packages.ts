import { requireInstalled } from "#installed";
import { TemplateRuntimeError } from "../../errors/errors.js";

const loaded = new Map<string, unknown>();

/** Loads a large package that one option needs. A browser's bundle holds none of these. */
export function requirePackage(path: string, option: string, otherwise: string): unknown {
  try {
    if (!loaded.has(path)) loaded.set(path, requireInstalled(path));
    return loaded.get(path);
  } catch (cause) {
    throw new TemplateRuntimeError(`"markdown.${option}: true" needs ${path.split("/")[0]} in node_modules`, {
      cause,
      hint: `In a browser or a bundle, ${otherwise} instead.`,
    });
  }
}
