/**
 * A view engine for Express.
 * @packageDocumentation
 */
import { resolve } from "node:path";
import { components } from "../components/index.js";
import { Environment } from "../environment/environment.js";
import type { EnvironmentOptions } from "../environment/environment-options.js";
import { RUNTIME_RULES } from "../environment/options.js";
import { FileSystemLoader } from "../loaders/filesystem.js";
import { expectAll } from "../runtime/execution/await-items.js";
import type { RenderOptions } from "../runtime/state/public-types.js";
import { checkOptions, FUNCTION, OBJECT } from "../support/options.js";
import { locateInRoots } from "./roots.js";

export type { Render } from "./express-views.js";

/** The options of one render, such as `locale` and `translations`, and the part of the view to render. */
export interface ViewOptions extends RenderOptions {
  /** The block to render in place of the whole view, or a list of blocks. */
  block?: string | readonly string[] | undefined;
}

/** The options of an environment, whose loader comes from Express's `views`. */
export interface ExpressOptions extends Omit<EnvironmentOptions, "loader"> {
  /** Gets each environment before it is used, to add filters, tests and globals. */
  setup?: (environment: Environment) => void;
  /** Gets the locals of each render, those of the app and the response included, and gives its options. */
  // biome-ignore lint/suspicious/noExplicitAny: Express types locals in the same way
  renderOptions?: (locals: Record<string, any>) => ViewOptions | undefined | PromiseLike<ViewOptions | undefined>;
  /** Allow symbolic links that lead outside the views. */
  followSymlinks?: boolean;
}

/** What `app.engine` takes. */
export type ViewEngine = (file: string, locals: object, done: (error: unknown, html?: string) => void) => void;

type Folders = string | string[] | undefined;

interface Locals {
  settings?: { views?: Folders };
  cache?: unknown;
}

/**
 * The function for `app.engine("html", engine())`. It loads from `views`, checks files for changes unless
 * `view cache` is on, waits for promises in the locals, and hands errors to Express.
 */
export function engine(settings: ExpressOptions = {}): ViewEngine {
  if (typeof settings !== "object")
    throw new TypeError('Write app.engine("html", engine()), and set the folder with app.set("views", folder)');
  const { setup, renderOptions, followSymlinks = false, ...options } = settings;
  if ("loader" in options) throw new TypeError('There is no option "loader". Set Express\'s "views" instead');
  const { extensions } = options;
  checkOptions(
    { setup, renderOptions, extensions },
    { setup: FUNCTION, renderOptions: FUNCTION, extensions: RUNTIME_RULES.extensions },
  );
  const create = (roots: readonly string[], autoReload: boolean): Environment =>
    new Environment({
      autoReload,
      // A database gives `null` for what is not filled in, and a form must not show that as "None".
      none: "empty",
      ...options,
      extensions: [components(), ...(extensions ?? [])],
      loader: new FileSystemLoader(roots, { followSymlinks }),
    });
  // A wrong option should fail at start-up, not on the first request.
  create([], true);
  const environments = new Map<string, Environment>();

  const render = async (file: string, locals: Locals, root: Folders): Promise<string> => {
    // A view need not read every local, and a rejection that nothing waits for would end the process.
    expectAll(locals);
    const views = [root ?? locals.settings?.views ?? []].flat().map((folder) => resolve(folder));
    const [name, roots] = locateInRoots(file, views);
    const key = JSON.stringify([roots, Boolean(locals.cache)]);
    let environment = environments.get(key);
    if (!environment) {
      environment = create(roots, !locals.cache);
      setup?.(environment);
      environments.set(key, environment);
    }
    if (!renderOptions) return environment.renderAsync(name, locals);
    const chosen = (await renderOptions(locals)) ?? {};
    if (!OBJECT[1](chosen)) throw new TypeError('The function "renderOptions" must give an object');
    const { block, ...rest } = chosen;
    if (!block) return environment.renderAsync(name, locals, rest);
    return (await environment.getTemplateAsync(name)).renderBlockAsync(block, locals, rest);
  };

  // Express calls it as a method of the view, which knows the folders even if a local is named `settings`.
  return function (this: { root?: Folders } | undefined, file, locals, done) {
    // As with a synchronous engine, what the callback throws comes back to it as an error, and ends no process.
    render(file, locals, this?.root)
      .then((html) => done(null, html))
      .catch(done);
  };
}
