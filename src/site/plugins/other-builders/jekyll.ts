// A Jekyll site: which of its files are published, and what its config gives to their front matter.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ignore from "ignore";
import { isMarkdownName } from "../../../loaders/kinds.js";
import type { PageSource, Plugin, SitePage, SourceFile } from "../../../project/config/plugin.js";
import { statOf } from "../../../project/disk.js";
import { isHidden, isHtml } from "../../../system/paths.js";
import { folderOf, inFolder, stemOf } from "../../model/addresses.js";
import { asCommonMark } from "../lenient-markdown.js";
import {
  addressOf as baseUrlOf,
  listOf,
  type Table,
  tableOf,
  textOf,
  textsOf,
  withoutMissing,
} from "../loose-values.js";
import { redirectPage } from "../redirects.js";
import { addressOf, type Place, POST_NAME, patternOf, wordsOf } from "./jekyll-addresses.js";
import { withoutSimpleLiquid } from "./liquid.js";
import { type Options, type Reading, readTable } from "./shared.js";

const NEVER_PUBLISHED = ["Gemfile", "Gemfile.lock", "gemfiles", "vendor/bundle", "vendor/cache", "package*.json"];
/** Liquid has none of these tags. */
const JINJA = /\{%[-+]?\s*(?:extends|block|macro|set|import|from)\s/;
const LISTS_PAGES = /\{%-?\s*(?:for|assign)\s[^%]*\b(?:site|paginator)\./;
const MAY_BE_TEMPLATE = /\.(?:html?|xml|atom|rss|json|js|s?css|sass|coffee|txt|webmanifest|liquid)$/i;

/** kramdown takes attributes in more places than Burin does. They only style what is beside them. */
const CODE_OR_ATTRIBUTES = /<(pre|code|script)[\s>][\s\S]*?(?:<\/\1>|$)|\{:[^{}<\n]{1,200}\}/g;
/** A list of one item that kramdown replaces with the table of contents. */
const CONTENTS = /^(?:[-*]|1\.) .*\n *\{: ?toc ?\}/gm;

const textAt = (path: string): string => (statOf(path)?.isFile() ? readFileSync(path, "utf8") : "");

/** A test of whether a path is, or lies in, one that some patterns name from the root. */
function matcherOf(patterns: readonly string[]): (path: string) => boolean {
  const matcher = ignore().add(patterns.map((pattern) => pattern.replace(/^(?!\*\.)\.?\/?/, "/")));
  return (path) => matcher.ignores(path);
}

function placeOf(config: Table, path: string): Place | undefined {
  const folder = textOf(config.collections_dir)?.replace(/\/?$/, "/") ?? "";
  const own = path.startsWith(folder) ? path.slice(folder.length) : "";
  const [, above = "", post] = /^((?:[^_/][^/]*\/)*)_posts\/(.*)$/.exec(own) ?? [];
  if (post !== undefined) return { type: "posts", inside: post, above: above.split("/").filter(Boolean) };
  const [, type, inside] = /^_([^/]+)\/(.*)$/.exec(own) ?? [];
  if (tableOf(tableOf(config.collections)[type]).output && !isHidden(inside)) return { type, inside, above: [] };
  const isIncluded = textsOf(config.include).some((each) => `${path}/`.startsWith(each.replace(/\/?$/, "/")));
  return isHidden(path) && !isIncluded ? undefined : { type: "pages", inside: path, above: [] };
}

/** Gives the front matter that `defaults` has for a file. A longer path wins, and then a scope that names a type. */
function defaultsOf(config: Table): (path: string, place: Place) => Table {
  const scopes = listOf(config.defaults).map((each) => {
    const { scope, values } = tableOf(each);
    const [path = "", type] = [textOf(tableOf(scope).path)?.replace(/^\.?\/?$/, ""), tableOf(scope).type];
    return { path, type, values: tableOf(values), holds: path === "" ? () => true : matcherOf([path]) };
  });
  scopes.sort((a, b) => a.path.length - b.path.length || Number(!!a.type) - Number(!!b.type));
  return (path, place) => {
    const fitting = scopes.filter(({ type = place.type, holds }) => type === place.type && holds(path));
    return Object.assign({}, ...fitting.map(({ values }) => values));
  };
}

function reader({ top, hasTheme }: Reading, config: Table): Plugin {
  const isExcluded = matcherOf([...NEVER_PUBLISHED, ...textsOf(config.exclude)]);
  const defaultsFor = defaultsOf(config);
  /** The pages that are made of Liquid, and that the theme has its own of. */
  const lists = new Set<string>();

  function roleOf({ path, role }: SourceFile, { type }: Place): SourceFile["role"] {
    const isText = isMarkdownName(path) || isHtml(path);
    if (type === "posts" && isText && !POST_NAME.test(stemOf(path))) return "none";
    if (isMarkdownName(path)) return type === "pages" && !isHidden(path) ? role : "page";
    if (!hasTheme) return type === "pages" ? role : isText ? "page" : "linked";
    const text = MAY_BE_TEMPLATE.test(path) ? textAt(join(top, path)) : "";
    if (JINJA.test(text) && role === "page") return role;
    // The folder is often a whole repository, so a file that is not for browsers is published only if it is linked.
    if (!/^\ufeff?---\s*\n/.test(text)) return role === "file" || (isText && type !== "posts") ? "file" : "linked";
    if (isText && (LISTS_PAGES.test(text) || (path === "404.html" && text.includes("{%")))) lists.add(path);
    return isText && !lists.has(path) ? "page" : "none";
  }

  function arrange(source: PageSource, place: Place, hasIndex: boolean): void {
    const matter = { ...defaultsFor(source.path, place), ...source.matter };
    source.matter = matter;
    const isReadme = place.type === "pages" && !hasIndex && /^readme$/i.test(stemOf(source.path));
    // A permalink that is a template was written for Burin.
    if (matter.permalink !== false && !textOf(matter.permalink)?.includes("{")) {
      const inside = isReadme ? inFolder(folderOf(place.inside), "index.md") : place.inside;
      const output = addressOf(config, { ...place, inside }, matter);
      // Without a theme, a site that names no style has Burin's addresses for all but its posts.
      const isJekylls = hasTheme || place.type !== "pages" || matter.permalink || config.permalink;
      if (output && isJekylls && (isMarkdownName(source.path) || isHtml(source.path))) {
        source.output = output;
        delete matter.permalink;
      }
    }
    if (matter.tags ?? matter.tag) matter.tags = wordsOf(matter, "tag", "tags");
    if (matter.redirect_from) matter.aliases = [...listOf(matter.aliases), ...textsOf(matter.redirect_from)];
    if (matter.render_with_liquid === false) matter.jinja = false;
    if (hasTheme && tableOf(matter.pagination).data === undefined) delete matter.pagination;
    Object.assign(
      matter,
      withoutMissing({ summary: matter.summary ?? matter.excerpt, updated: matter.last_modified_at }),
    );
  }

  return {
    name: "Jekyll",
    claim(file) {
      const place = file.isFromTheme ? undefined : placeOf(config, file.path);
      if (!place) return;
      file.role = isExcluded(file.path) ? "none" : roleOf(file, place);
      const hasFolder = place.type === "posts" || patternOf(config, place.type).includes(":collection");
      if (place.type !== "pages") file.name = inFolder(hasFolder ? place.type : "", place.inside);
      else if (hasTheme) file.name = file.path;
    },
    arrange(sources) {
      const own = sources.filter(({ isFromTheme }) => !isFromTheme);
      const indexed = new Set(own.flatMap(({ path }) => (stemOf(path) === "index" ? folderOf(path) : [])));
      for (const source of own) {
        const place = placeOf(config, source.path);
        if (place) arrange(source, place, indexed.has(folderOf(source.path)));
      }
    },
    source(site, written) {
      const { path, from_theme: isFromTheme, render_with_liquid: hasLiquid = true } = site.page as SitePage;
      if (isFromTheme) return undefined;
      const text = hasLiquid ? withoutSimpleLiquid(site, written, config) : written;
      return isMarkdownName(path) ? asCommonMark(text).replace(CONTENTS, "\n[TOC]") : text;
    },
    content: (_site, html) =>
      html.includes("{:") ? html.replace(CODE_OR_ATTRIBUTES, (found, code) => (code ? found : "")) : undefined,
    html(site) {
      const [target = ""] = textsOf(site.page?.redirect_to);
      return /^(?:\/|https?:)/.test(target) ? redirectPage(target, target) : undefined;
    },
    done(site) {
      if (lists.size > 0) site.warn(`these pages are Liquid templates, so they are left out: ${[...lists].join(", ")}`);
      lists.clear();
    },
  };
}

export async function jekyllOptions(project: Reading): Promise<Options> {
  const { top, file, hasTheme } = project;
  const config = await readTable(file);
  const folder = join(top, "_layouts");
  const layouts = hasTheme && statOf(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];
  const { title = config.name, description, author, lang = config.locale } = config;
  const base = (textOf(config.baseurl) ?? "").replace(/^(?!\/|$)/, "/");
  return {
    ...withoutMissing({ baseUrl: baseUrlOf((textOf(config.url)?.replace(/\/$/, "") ?? "") + base) }),
    ...(typeof lang === "string" && { defaults: { lang: lang.replace("_", "-") } }),
    future: config.future === true,
    imports: textsOf(file),
    ignored: [join(top, "_site"), ...layouts.filter((path) => !JINJA.test(textAt(path)))],
    adoptedData: {
      site: withoutMissing({
        title: textOf(title),
        description: textOf(description),
        author: textOf(tableOf(author).name ?? author),
      }),
    },
    plugins: [reader(project, config)],
  };
}
