// What the docs and blog themes share: the head of a page, the styles of its text, search, and the labels.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** Each key is there, so that the layouts also work under --strict. */
const SITE_KEYS =
  "title description author copyright logo favicon image color menu styles scripts mermaid dateFormat repo editUrl";

function asDate(value) {
  const date = typeof value === "string" && /^\d{4}-\d\d-\d\d/.test(value) ? new Date(value) : value;
  return date instanceof Date && !Number.isNaN(date.getTime()) ? value : null;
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
  site: Object.fromEntries(SITE_KEYS.split(" ").map((key) => [key, null])),
  plugins: [
    {
      name: "the base theme",
      filters: {
        as_date: (_site, value) => asDate(value),
        /** The URL of a file that the settings name, by its path from the root of the sources or by a URL. */
        site_file: (_site, path) => (/^(?:\/|[a-z]+:)/i.test(path) ? path : `/${encodeURI(path.replace(/^\.\//, ""))}`),
      },
      globals: { math_styles: mathStyles },
      variables: {
        home_url: (_site, language) => (language ? `/${language}/` : "/"),
        has_address: (site) => URL.canParse(site.config.baseUrl),
      },
    },
  ],
};
