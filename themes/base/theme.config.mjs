// What the docs and blog themes share: the head of a page, the styles of its text, search, and the labels.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const isText = (value) => typeof value === "string";
const listOf = (test) => (value) => Array.isArray(value) && value.every(test);
const TEXT = ["text", (value) => typeof value !== "object"];
const PATH = ["a path or a URL", isText];

/** The keys of `site`, each with what it must be. */
const SETTINGS = {
  title: TEXT,
  description: TEXT,
  copyright: TEXT,
  color: TEXT,
  dateFormat: TEXT,
  logo: PATH,
  favicon: PATH,
  image: PATH,
  mermaid: PATH,
  repo: PATH,
  editUrl: PATH,
  menu: ["a list of links, each as { title, url }", listOf((item) => item?.title && isText(item.url))],
  styles: ["a list of paths", listOf(isText)],
  scripts: ["a list of paths, or of scripts as { src }", listOf((item) => isText(item?.src ?? item))],
};

/** The layouts stop at this, so that a mistake in the settings is named, and not met halfway through a page. */
function checkSettings(_site, settings) {
  for (const [key, [wanted, test]] of Object.entries(SETTINGS)) {
    const value = settings[key];
    if (value && !test(value)) throw new Error(`site.${key} must be ${wanted}, not ${JSON.stringify(value)}`);
  }
  return "";
}

function asDate(value) {
  const date = typeof value === "string" && /^\d{4}-\d\d-\d\d/.test(value) ? new Date(value) : value;
  return date instanceof Date && !Number.isNaN(date.getTime()) ? date : null;
}

/** The theme's style sheets as one file, since a page is not drawn until it has them all. */
function themeStyles(site, names) {
  return site.remember(`the styles ${names}`, () => {
    const paths = names.map((name) => `assets/theme/${name}.css`);
    for (const path of paths) site.consume(path);
    const text = paths.map((path) => site.read(path)).join("\n");
    return site.emit(`assets/theme/styles-${createHash("sha256").update(text).digest("hex").slice(0, 10)}.css`, text);
  });
}

/** Browsers need the style sheet and the font of Temml, which made the formulas, to draw some of them. */
function mathStyles(site) {
  const folder = dirname(createRequire(import.meta.url).resolve("temml"));
  const publish = (name) => site.emit(`assets/theme/${name}`, readFileSync(join(folder, name)));
  publish("Temml.woff2");
  return publish("Temml-Local.css");
}

export default {
  sitemap: true,
  defaults: { layout: "page" },
  // Each key is there, so that the layouts also work under --strict.
  site: Object.fromEntries([...Object.keys(SETTINGS), "author"].map((key) => [key, null])),
  plugins: [
    {
      name: "the base theme",
      claim(file) {
        // Under the name index, the site's own file would hide it from the languages that have no home page.
        if (file.path.startsWith("theme-home.")) file.name = file.name.replace("theme-home", "index");
        if (/^assets\/theme\/(?:diagrams\.js|search(?:-worker)?\.js|icon\.svg)$/.test(file.path)) file.role = "linked";
      },
      filters: {
        as_date: (_site, value) => asDate(value),
        /** The URL of a file that the settings name, by its path from the root of the sources or by a URL. */
        site_file: (_site, path) => (/^(?:\/|[a-z]+:)/i.test(path) ? path : `/${encodeURI(path.replace(/^\.\//, ""))}`),
      },
      globals: { check_settings: checkSettings, math_styles: mathStyles, theme_styles: themeStyles },
      variables: {
        home_url: (_site, language) => (language ? `/${language}/` : "/"),
        has_address: (site) => URL.canParse(site.config.baseUrl),
      },
    },
  ],
};
