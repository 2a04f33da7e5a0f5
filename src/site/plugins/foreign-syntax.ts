// The syntax of other site builders, which must not reach readers as raw text.
import { isMarkdownName } from "../../loaders/kinds.js";
import { contentMarkdownOptions } from "../../markdown/options.js";
import { type Range, rangeAt } from "../../markdown/parse/ranges.js";
import { findCode } from "../../markdown/syntax/code.js";
import { markerOf } from "../../markdown/syntax/markers.js";
import type { Config } from "../../project/config/load.js";
import type { PageOrigin, Plugin, Site } from "../../project/config/plugin.js";
import { errorAt } from "../../system/problems.js";

type Builder = Config["formerBuilder"];

export const RAW_BLOCK = /\{%-?\s*raw\s*-?%\}[\s\S]*?(?:\{%-?\s*endraw\s*-?%\}|$)/g;
const RAW_MARKER = /\{%-?\s*(?:end)?raw\s*-?%\}/g;
/** How Hugo and Zola are told to show a shortcode. */
const SHOWN_SHORTCODE = /(\{\{[<%]?|\{%)\/\*([\s\S]{0,2000}?)\*\/([>%]?\}\}|%\})/g;
const UNSEEN_HTML = /<!--[\s\S]*?(?:-->|$)|<(code|pre|script|style)[\s>][\s\S]*?(?:<\/\1>|$)/gi;
const OPENER = /\{[{%]|(?<=^[ \t>]*):::.*/gm;
const LONGEST_TAG = 2000;

/** Tags that Jinja and Django lack, so that a text about those does not have them. */
const ONLY_LIQUID =
  /^\{%-?\s*(?:assign|capture|case|unless|highlight|link|post_url|gist|hint|embed|content-ref|include[_-]\w+|include\s+[\w/-]+\.\w+)\s/;
const LIQUID_VALUE = /^\{\{-?\s*(?:site\.(?:baseurl|url|github|data)\b|[^{}]*\|\s*(?:relative|absolute)_url)/;
const JEKYLL_VALUE = /^\{\{-?\s*(?:(?:site|page|include|post)[.[]|[^{}]*\|)/;

/** The places that show text as it is, or do not show it. Each list is in order. */
function literalRanges(text: string, isMarkdown: boolean, isJekyll: boolean): Range[][] {
  const code = isMarkdown ? findCode(text, contentMarkdownOptions()) : [];
  let prose = "";
  for (const { start, end } of code) prose += text.slice(prose.length, start) + " ".repeat(end - start);
  prose += text.slice(prose.length);
  const rangesOf = (pattern: RegExp, within: string): Range[] =>
    Array.from(within.matchAll(pattern), ({ 0: found, index }) => ({ start: index, end: index + found.length }));
  // Jekyll runs Liquid in code too, so there the markers count everywhere.
  return [code, rangesOf(UNSEEN_HTML, prose), rangesOf(RAW_BLOCK, isJekyll ? text : prose)];
}

/** What starts at a place of a text, if another builder would have replaced it. */
function foreignTagAt(text: string, at: number, builder: Builder, isVerbatim: boolean): string | undefined {
  const rest = text.slice(at, at + LONGEST_TAG);
  if (/^\{\{[<%]\s*\/?[\w./-]+[\s\S]*?[>%]\}\}/.test(rest) && !/^...\/\*/.test(rest)) {
    return `a shortcode of ${builder === "Zola" ? builder : "Hugo"}`;
  }
  // In a template, the other tags may well be Jinja.
  if (!isVerbatim || builder === "Hugo") return undefined;
  const standsAlone = /(?:^|\n)[ \t>]*$/.test(text.slice(Math.max(0, at - 80), at));
  const [, opener, argument] = /^\{([{%])-?\s*\w+\(\s*(\w+\s*=|\))[\s\S]*?[%}]\}/.exec(rest) ?? [];
  const isCall = builder === "Zola" ? opener : standsAlone && argument?.endsWith("=");
  if (isCall) return "a shortcode of Zola";
  if (/^\{\{#(?:(?:rustdoc_)?include|playground) /.test(rest)) return "a directive of mdBook";
  if (LIQUID_VALUE.test(rest) || (builder === "Jekyll" && JEKYLL_VALUE.test(rest))) return "a value of Liquid";
  const [tag, name] = /^\{%-?\s*([\w-]+)[\s\S]*?%\}/.exec(rest) ?? [];
  if (tag === undefined || /^(?:end)?raw$/.test(name)) return undefined;
  // A sentence about templates names a tag in passing, and does not close it.
  const isClosed = new RegExp(String.raw`\{%-?\s*end${name}\s*-?%\}`).test(rest) && !/^\W+\w+\W+$/.test(tag);
  const isMeant =
    (standsAlone && /^[ \t]*(?:$|\n|\{)/.test(rest.slice(tag.length))) || isClosed || ONLY_LIQUID.test(tag);
  return builder === "Jekyll" || isMeant ? "a tag of Liquid or another template language" : undefined;
}

/** Whether a line such as `::: package.name` asks mkdocstrings for the documentation of some code. */
function isApiBlock(line: string, text: string, builder: Builder): boolean {
  const [, name] = /^::: ?([a-z_][\w.:/-]*)\s*$/i.exec(line) ?? [];
  if (name === undefined || name.includes(".")) return name !== undefined;
  return (
    builder === "MkDocs" && markerOf(line, contentMarkdownOptions())?.role === "plain" && !/^\W*:::\s*$/m.test(text)
  );
}

function check(text: string, page: PageOrigin, builder: Builder, literal: readonly Range[][]): void {
  for (const { 0: opener, index } of text.matchAll(OPENER)) {
    if (literal.some((ranges) => rangeAt(ranges, index))) continue;
    const isColons = opener[0] === ":";
    const what = isColons
      ? isApiBlock(opener, text, builder) && "a block for mkdocstrings or another plugin that documents code"
      : foreignTagAt(text, index, builder, page.isVerbatim === true);
    if (!what) continue;
    const cure = isColons ? "Generate its Markdown before the build" : "Write it as Markdown, HTML or Jinja";
    const jinja = page.isVerbatim && !isColons ? ' (Jinja needs "jinja: true" in the front matter)' : "";
    const hint = `${cure}${jinja}, or leave the page out with --exclude. "jinja: false" in the front matter publishes it as text.`;
    throw errorAt({ name: page.path, source: text }, index, `This is ${what}, which Burin cannot run`, hint);
  }
}

function source(site: Site, text: string, builder: Builder): string | undefined {
  const page = site.page && /\{[{%]|:::/.test(text) && site.origin(site.page);
  if (!page || page.isFromTheme || page.isConverted) return undefined;
  const isMarkdown = isMarkdownName(page.path);
  // Most templates have nothing that needs a look at where their code is.
  if (!page.isVerbatim && !(isMarkdown && /\{\{[<%]|^[ \t>]*::: ?[\w.:/-]+\s*$/m.test(text))) return undefined;
  const isJekyll = builder === "Jekyll";
  const literal = literalRanges(text, isMarkdown, isJekyll);
  if (!(page.isVerbatim && site.page?.jinja != null)) check(text, page, builder, literal);
  if (builder === "Hugo" || builder === "Zola") return text.replace(SHOWN_SHORTCODE, "$1$2$3");
  if (!page.isVerbatim || (site.page?.jinja != null && !isJekyll)) return undefined;
  return withoutRawMarkers(text, isJekyll ? [] : literal[0]);
}

/** A marker on a line of its own takes the line with it, or code would gain an empty one. */
function withoutRawMarkers(text: string, code: readonly Range[]): string {
  const markers = new RegExp(String.raw`^[ \t]*${RAW_MARKER.source}[ \t]*\n|${RAW_MARKER.source}`, "gm");
  return text.replace(markers, (marker, at: number) => (rangeAt(code, at + marker.indexOf("{")) ? marker : ""));
}

/** An element whose name is written as a component's, and that is closed. `List<String>` in prose is none. */
const COMPONENT = /<([A-Z][a-z]\w*)(?:\s[^<>]*)?\/>|<\/([A-Z][a-z]\w*)>/g;
const SETUP_SCRIPT = /<script\s[^<>]*\bsetup\b[^<>]*>[\s\S]*?<\/script>/g;
const IMPORTS = /<p>(?:import [\w{}, *]+ from (?:['"]|&quot;|&#x?\d+;)[^\s<]+\n?)+<\/p>/g;
const MOST_NAMED = 5;

async function warnOfComponents(site: Site): Promise<void> {
  const pages: string[] = [];
  const names = new Set<string>();
  for (const page of site.pages) {
    const html = await Promise.resolve()
      .then(async () => (await site.document(page)).html)
      .catch(() => "");
    const found = Array.from(html.matchAll(COMPONENT), ([, closed, ended]) => `<${closed ?? ended}>`);
    if (found.length > 0) pages.push(page.path);
    for (const name of found) names.add(name);
  }
  const some = (all: string[]): string =>
    all.slice(0, MOST_NAMED).join(", ") + (all.length > MOST_NAMED ? ` and ${all.length - MOST_NAMED} more` : "");
  if (pages.length === 0) return;
  site.warn(`components of Vue or React are not run, so ${some([...names])} show only their text, in ${some(pages)}`);
}

/** Fails a page at the first tag that only another builder can run. */
export function foreignSyntax({ formerBuilder, isAdopted }: Config): Plugin {
  const plugin: Plugin = { name: "other builders' syntax", source: (site, text) => source(site, text, formerBuilder) };
  if (!isAdopted || formerBuilder) return plugin;
  return {
    ...plugin,
    // These lines only load the components.
    content: (_site, html) => html.replace(SETUP_SCRIPT, "").replace(IMPORTS, ""),
    generate: warnOfComponents,
  };
}
