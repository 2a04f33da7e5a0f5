// The entry `burin/site`.
import { Builder } from "./builder.js";
import { loadConfig } from "./config/load.js";
import type { BuildOptions } from "./config/options.js";
import { resolveSettings } from "./config/settings.js";
import type { BuildResult } from "./result.js";

export type { BuildOptions, SiteConfig, SitePage } from "./config/options.js";
export type { BuildError, BuildResult } from "./result.js";

/**
 * Builds a site, as `burin build` does, and prints nothing.
 * Broken pages are listed in the result. The promise rejects only for bad options, with an error named `UsageError`.
 */
export async function build(options: BuildOptions): Promise<BuildResult> {
  return new Builder(resolveSettings(await loadConfig(options))).build();
}
