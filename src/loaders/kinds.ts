// What the name of a file says about its text. Escaping and every command go by this one table.

/** `script` is JavaScript or JSON, `style` is CSS, and `text` is every other format that is no markup. */
export type FileKind = "html" | "xml" | "markdown" | "script" | "style" | "text";

/** It stands apart so that `burin/runtime`, which asks only for this kind, is bundled without the others. */
const MARKDOWN = "md markdown mdown mkd mkdn mdwn";

/** `.cs`, `.mk` and `.pl` are left out, as in `welcome.pl.j2` such an ending is more likely the language of a page. */
const ENDINGS: Record<FileKind, string> = {
  html: "html htm",
  xml: "xml xhtml svg rss atom opml rdf xsl xslt xsd kml gpx xspf plist",
  markdown: MARKDOWN,
  script: "js mjs cjs json jsonld json5 jsonc geojson webmanifest",
  style: "css scss sass less",
  text: `txt text rst adoc tex typ eml ics vcf vtt srt csv tsv log po pot jsonl ndjson
    yaml yml toml ini cfg cnf conf env properties hcl tf tfvars nix service socket timer rules repo htaccess
    gitignore editorconfig sh bash zsh fish ps1 bat cmd cmake gradle sql graphql proto dot
    py rb pm lua go rs c h cc cpp hpp java kt swift ts mts cts`,
};

const KINDS = /* @__PURE__ */ new Map(
  /* @__PURE__ */ Object.entries(ENDINGS).flatMap(([kind, endings]) =>
    endings.split(/\s+/).map((ending) => [ending, kind as FileKind] as const),
  ),
);

const TEXT_WITHOUT_ENDING = /(?:^|\/)(?:Caddy|Container|Docker|Gem|Jenkins|Make|Proc|Vagrant)file$/;
const TEMPLATE_ENDING = /\.(?:j2|jinja2?|njk|nunj|nunjucks)$/i;
/** These mark a template or a part of one, but not its language. */
const GENERIC_ENDING = /\.(?:tmpl|tpl|template|inc|in)$/i;
/** Pictures, data and code are templates only where something names them, or with a template ending. */
const USUALLY_TEMPLATE = /\.(?:html?|xhtml|xml|rss|atom|txt)$/i;

/** `feed.xml` for `feed.xml.j2`. A name that has no ending of Jinja or Nunjucks stays as it is. */
export function withoutTemplateEnding(name: string): string {
  return name.replace(TEMPLATE_ENDING, "");
}

/** The ending that says what a file gives, in lower case and without its dot. It is empty if there is none. */
function endingOf(name: string | undefined): string {
  // Loaders read `page.html/.` as `page.html`.
  const stem = withoutTemplateEnding((name ?? "").replace(/(?<!\/\.?)(?:\/\.?)+$/, "")).replace(GENERIC_ENDING, "");
  if (TEXT_WITHOUT_ENDING.test(stem)) return "txt";
  return stem.includes(".") ? stem.slice(stem.lastIndexOf(".") + 1).toLowerCase() : "";
}

/** The kind of text that a file is or gives. A name such as `macros.j2` or `page` does not say. */
export function kindOf(name: string | undefined): FileKind | undefined {
  return KINDS.get(endingOf(name));
}

/** Whether a name says HTML or XML. */
export function isMarkupName(name: string | undefined): boolean {
  const kind = kindOf(name);
  return kind === "html" || kind === "xml";
}

export function isMarkdownName(name: string | undefined): boolean {
  return MARKDOWN.split(" ").includes(endingOf(name));
}

/** Whether a file is taken for a template without being named by another. */
export function isTemplateName(name: string): boolean {
  return TEMPLATE_ENDING.test(name) || USUALLY_TEMPLATE.test(name);
}
