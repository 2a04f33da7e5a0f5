// What a kind of site turns on. A plain site keeps Engrave's rules, and a content site makes a page of each Markdown file.
import { dirname } from "node:path";
import { contentMarkdownOptions } from "../../markdown/options.js";
import type { Config } from "../../project/config/load.js";
import type { Plugin } from "../../project/config/plugin.js";
import { withDefaults, withTheme } from "../../project/theme.js";
import { UsageError } from "../../system/problems.js";
import { checkPureNames, isImpure } from "../ledger/purity.js";
import { assets, loadedSources } from "../plugins/assets/index.js";
import { basePath } from "../plugins/base-path.js";
import { afterBuildPlugin, transformPlugin } from "../plugins/config-hooks.js";
import { feed } from "../plugins/feed.js";
import { foreignSyntax } from "../plugins/foreign-syntax.js";
import { languagesPlugin } from "../plugins/languages.js";
import { lastCommit } from "../plugins/last-commit.js";
import { linkCheck } from "../plugins/link-check.js";
import { navigation } from "../plugins/navigation/index.js";
import { pagefindSearch } from "../plugins/pagefind.js";
import { pictures } from "../plugins/pictures/index.js";
import { redirects } from "../plugins/redirects.js";
import { builtInSearch } from "../plugins/search.js";
import { sitemap } from "../plugins/sitemap.js";
import { sourceLinks } from "../plugins/source-links.js";
import { wellFormed } from "../plugins/well-formed.js";
import { discover } from "./discover.js";

const NEED_CONTENT = ["languages", "defaults", "future", "feed", "sitemap", "navigation", "lastCommit"] as const;

function contentPreset(config: Config): Config {
  const preset = withDefaults(config, {
    checkLinks: "warn",
    environment: { none: "empty" },
  });
  return { ...preset, markdown: contentMarkdownOptions(preset.markdown) };
}

/** The plugins of a site in the order in which they run: the user's and the theme's come before those that finish a page. */
function pluginsOf(config: Config): Plugin[] {
  const { content, baseUrl, transform, afterBuild, checkLinks, search, languages = [], language } = config;
  const plugins = [
    ...(config.plugins ?? []),
    content && foreignSyntax(config),
    content && languagesPlugin(languages, language?.locale),
    assets,
    content && loadedSources,
    config.images && pictures,
    transform && transformPlugin(transform, !isImpure(config, "transform")),
    content && sourceLinks,
    (content || baseUrl) && basePath(baseUrl),
    wellFormed,
    content && redirects,
    config.navigation && navigation,
    config.lastCommit && lastCommit,
    config.feed && feed,
    config.sitemap && sitemap,
    search === "built-in" && builtInSearch,
    (search === true || search === "auto") && pagefindSearch(search === "auto"),
    afterBuild && afterBuildPlugin(afterBuild),
    checkLinks && linkCheck(checkLinks),
  ];
  return plugins.filter((plugin) => typeof plugin === "object");
}

/**
 * A config with all that follows from it. From the lowest: the preset, the theme, what the sources' own tool says, the
 * config file and the flags. Throws a {@link UsageError} if the options make no sense.
 */
export async function resolveSite(given: Config): Promise<Config> {
  const found = await discover(given);
  const adopted = { ...withDefaults(given, found), src: found.src };
  const themed = await withTheme(adopted, given.configFile ? dirname(given.configFile) : (found.root ?? found.src));
  const needless = NEED_CONTENT.find((key) => themed[key] && !themed.content && !adopted.isAdopted);
  if (needless)
    throw new UsageError(`the option "${needless}" needs a content site: pass --content, or choose a theme`);
  const config = themed.content ? contentPreset(themed) : themed;
  checkPureNames(config);
  return { ...config, isSite: true, plugins: pluginsOf(config) };
}

/** {@link resolveSite} for a command that reads templates, which takes no folder for docs that were not written for it. */
export async function resolveTemplates(config: Config): Promise<Config> {
  if (config.src === undefined && config.configFile === undefined) return config;
  return resolveSite(config.theme ? config : { content: false, ...config });
}
