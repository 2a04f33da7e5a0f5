// In a bundle for browsers, remark decodes entities with an element that it creates as it loads. A Web Worker runs
// such a bundle too, and has no document. This module lends it one for that moment.
import { characterEntities } from "character-entities";

const scope = globalThis as { document?: unknown; importScripts?: unknown };
const isNeeded = scope.document === undefined && scope.importScripts !== undefined;

function createElement(): { innerHTML: string; readonly textContent: string } {
  return {
    innerHTML: "",
    get textContent(): string {
      const name = this.innerHTML.slice(1, -1);
      return Object.hasOwn(characterEntities, name) ? characterEntities[name] : this.innerHTML;
    },
  };
}

if (isNeeded) scope.document = { createElement };

/** Takes the stand-in away, so that other code does not mistake the worker for a page. */
export function removeStandIn(): void {
  if (isNeeded) delete scope.document;
}
