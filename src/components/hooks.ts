import type { Components, Engine } from "../runtime/calls/engine.js";

declare module "../environment/extension.js" {
  interface Extension {
    /** @internal */
    components?: (engine: Engine) => Components;
  }
}
declare module "../runtime/state/public-types.js" {
  interface RenderOptions {
    /** @internal */
    onComponent?: ((name: string) => void) | undefined;
  }
}
