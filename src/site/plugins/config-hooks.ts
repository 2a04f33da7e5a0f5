// The config's `transform` and `afterBuild`, as plugins.
import type { SiteConfig } from "../../project/config/options.js";
import type { Plugin, SitePage } from "../../project/config/plugin.js";

/** One that is not pure may read anything, so its pages are rendered in each build. */
export function transformPlugin(transform: NonNullable<SiteConfig["transform"]>, isPure: boolean): Plugin {
  return {
    name: "the config's transform",
    html(site, html) {
      if (!isPure) site.always();
      return transform(html, site.page as SitePage);
    },
  };
}

export function afterBuildPlugin(afterBuild: NonNullable<SiteConfig["afterBuild"]>): Plugin {
  return { name: "the config's afterBuild", done: (_site, result) => afterBuild(result) };
}
