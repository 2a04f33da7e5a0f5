// Makes an Express app render its views with a Nunjucks environment.
import type { Environment } from "./environment.js";
import type { TemplateCallback } from "./types.js";

export function installInExpress(env: Environment, app: { set(setting: string, value: unknown): unknown }): void {
  /** Express looks for no file if it is given a class of views with a `path`, and so the loaders find the template. */
  class View {
    readonly name: string;
    readonly path: string;

    constructor(name: string, { defaultEngine }: { defaultEngine?: string }) {
      const hasExtension = /[^/\\]\.[^./\\]*$/.test(name);
      if (!hasExtension && !defaultEngine)
        throw new Error("No default engine was specified and no extension was provided.");
      this.name = hasExtension ? name : `${name}.${defaultEngine?.replace(/^\./, "")}`;
      this.path = name;
    }

    render(data: object, callback: TemplateCallback<string>): void {
      env.render(this.name, data, callback);
    }
  }
  app.set("view", View);
  app.set("nunjucksEnv", env);
}
