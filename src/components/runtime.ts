// The part of the extension that a render needs.
import type { Extension } from "../environment/extension.js";
import { normalizeName } from "../loaders/names.js";
import { BuiltinFunction } from "../runtime/calls/call.js";
import { checkOptions, TEXT } from "../support/options.js";
import { attrs } from "./attrs.js";
import { FolderComponents } from "./lookup.js";
import { SLOT_HELPERS } from "./slots.js";

/** The options of {@link components}. */
export interface ComponentsOptions {
  /**
   * The folder that holds the macros, as the start of template names. Default `"components"`.
   * Of several folders, an earlier one wins.
   */
  folder?: string | readonly string[] | undefined;
}

function isFolder(value: unknown): boolean {
  return TEXT[1](value) && Boolean(normalizeName(value as string));
}

/** Lets any template call the macros of a folder with no import, and adds `attrs()` and named slots. */
export function components(options: ComponentsOptions = {}): Extension {
  checkOptions(options, {
    folder: ["a folder among the templates, or an array of them", (value) => [value].flat().every(isFolder)],
  });
  const folders = [options.folder ?? "components"].flat().map((folder) => `${normalizeName(folder)}/`);
  return {
    name: "components",
    globals: { attrs: new BuiltinFunction(attrs, "attrs") },
    helpers: SLOT_HELPERS,
    components(engine) {
      engine.keepForCalls("attrs");
      return new FolderComponents(engine, folders);
    },
  };
}
