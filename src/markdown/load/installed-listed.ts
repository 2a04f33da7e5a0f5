// installed.ts, but with highlight.js and Temml loaded in a way that bundlers and tracers follow.
import listed from "#listed";
import { requireInstalled as requireUnlisted } from "./installed.js";

export { resolveInstalled } from "./installed.js";

export function requireInstalled(name: string): unknown {
  return Object.hasOwn(listed, name) ? listed[name]() : requireUnlisted(name);
}
