// Renders one template that is not part of a site: a configuration file, generated code.
import { existsSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { FileSystemLoader } from "../../loaders/filesystem.js";
import type { Loader } from "../../loaders/loader.js";
import type { Config } from "../config/load.js";
import { mergeLayers, readText } from "../data/files.js";
import { nameWithin } from "../paths.js";
import { UsageError, type Warn } from "../problems.js";
import { createEnvironment, hasUserCode } from "../render/environment.js";

/**
 * Renders the file at `path`, or standard input for `-`, and keeps its final newline.
 * Other templates are found beside it, then in the roots, then in the working directory if that holds it.
 * `variables` lie under those of the config.
 */
export async function renderFile(path: string, config: Config, variables: object, warn: Warn): Promise<string> {
  const isPiped = path === "-";
  if (isPiped && config.layers.includes("-")) throw new UsageError("the template and --data cannot both be -");
  if (!isPiped && !existsSync(path)) throw new UsageError(`the template ${path} does not exist`);
  const name = isPiped ? "<stdin>" : basename(path);
  const source = readText(path, isPiped ? name : path, warn);
  const folder = isPiped ? process.cwd() : dirname(resolve(path));
  const isInProject = nameWithin(process.cwd(), folder) !== undefined;
  const roots = new Set([folder, ...(config.roots ?? []), ...(isInProject ? [process.cwd()] : [])]);
  const files = new FileSystemLoader([...roots], { followSymlinks: config.followSymlinks ?? false, onWarning: warn });
  const loader: Loader = {
    load: (asked) => (asked === name ? { source } : files.load(asked)),
    places: (asked) => files.places(asked),
  };
  const env = createEnvironment(config, { loader, keepTrailingNewline: true });
  // Not merged key by key: data with an `env` of its own must not gain the process's secrets.
  const data = { ...variables, ...(await mergeLayers(config.layers, warn)) };
  return hasUserCode(config) ? env.renderAsync(name, data) : env.render(name, data);
}
