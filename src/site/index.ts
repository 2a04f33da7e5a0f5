// The entry `burin/site`.

import { loadConfig } from "../project/config/load.js";
import type { BuildOptions } from "../project/config/options.js";
import type { BuildResult } from "../project/config/result.js";
import { resolveSettings } from "../project/config/settings.js";
import { Builder } from "./build.js";
import { resolveSite } from "./presets/index.js";

export type { BuildOptions, SiteConfig } from "../project/config/options.js";
export type * from "../project/config/plugin.js";
export type { BuildError, BuildResult } from "../project/config/result.js";

/**
 * Builds a site, as `burin build` does, and prints nothing.
 * Broken pages are listed in the result. The promise rejects only for bad options, with an error named `UsageError`.
 */
export async function build(options: BuildOptions = {}): Promise<BuildResult> {
  return new Builder(resolveSettings(await resolveSite(await loadConfig(options)))).build();
}
