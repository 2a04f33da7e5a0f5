// The extension as `burin` exports it. That of `burin/runtime` has no need of the tag.
import type { Extension } from "../environment/extension.js";
import { type ComponentsOptions, components as forRendering } from "./runtime.js";
import { slotTag } from "./slot-tag.js";

/** Lets any template call the macros of a folder with no import, and adds `attrs()` and the `{% slot %}` tag. */
export function components(options: ComponentsOptions = {}): Extension {
  return { ...forRendering(options), tags: { slot: slotTag } };
}
