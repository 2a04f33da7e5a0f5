// What a project that was made for the Material theme counts on in ours.
import type { Plugin } from "../../../project/config/plugin.js";
import { listOf, type Table, tableOf, textsOf } from "../loose-values.js";

/** The hues that Material's palette has names for. Its black and white leave the theme's own colour. */
// biome-ignore format: a table
const COLORS = new Map(Object.entries({
  red: "#f44336", pink: "#e91e63", purple: "#9c27b0", "deep purple": "#673ab7", indigo: "#3f51b5", blue: "#2196f3",
  "light blue": "#03a9f4", cyan: "#00bcd4", teal: "#009688", green: "#4caf50", "light green": "#8bc34a",
  lime: "#cddc39", yellow: "#ffeb3b", amber: "#ffc107", orange: "#ff9800", "deep orange": "#ff5722",
  brown: "#795548", grey: "#757575", "blue grey": "#607d8b",
}));

const PAGE_EVENTS = `window.document$ = {
  subscribe(run) {
    if (document.readyState === "loading") addEventListener("DOMContentLoaded", () => run(document));
    else run(document);
  },
};
`;

/** The colour of a site, and the files that it needs besides its own. */
export interface Material {
  readonly color: string | undefined;
  readonly styles: readonly string[];
  readonly scripts: readonly string[];
  readonly plugin: Plugin;
}

export function materialOf(theme: Table, hasScripts: boolean): Material {
  const namesOf = (key: string): string[] => listOf(theme.palette).flatMap((each) => textsOf(tableOf(each)[key]));
  const colorOf = (key: string): string | undefined =>
    namesOf(key)
      .map((name) => COLORS.get(name.toLowerCase().replace("-", " ")))
      .find(Boolean);
  // A logo was drawn for a coloured header, and is often white.
  const isOnColor = theme.name === "material" && theme.logo && namesOf("primary")[0] !== "white";
  const styles = isOnColor ? ["assets/theme/logo.css"] : [];
  const backing = `.site-name img { background: ${colorOf("primary") ?? "#22242b"}; border-radius: 0.3rem; padding: 0.2rem; }\n`;
  // Scripts wait for the page through Material's `document$`.
  const scripts = hasScripts ? ["assets/theme/page-events.js"] : [];
  const plugin: Plugin = {
    name: "Material",
    generate(site) {
      for (const path of styles) site.emit(path, backing);
      for (const path of scripts) site.emit(path, PAGE_EVENTS);
    },
  };
  return { color: colorOf("primary") ?? colorOf("accent"), styles, scripts, plugin };
}
