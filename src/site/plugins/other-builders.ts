// The sources of Hugo, Zola and Jekyll, read as those tools read them.
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Config } from "../../project/config/load.js";
import type { Plugin } from "../../project/config/plugin.js";

type Tool = "hugo" | "zola" | "jekyll";

const HUGO_CONFIGS = ["hugo.toml", "hugo.yaml", "hugo.yml", "hugo.json", "config/_default"];
/** What those tools build with, and what they build. */
const NOT_CONTENT = ["archetypes", "config", "layouts", "public", "resources", "sass", "templates", "themes"];

function toolIn(folder: string): Tool | undefined {
  const has = (name: string): boolean => existsSync(join(folder, name));
  if (HUGO_CONFIGS.some(has)) return "hugo";
  if (has("zola.toml")) return "zola";
  if (has("_config.yml")) return "jekyll";
  const shared = ["config.toml", "config.yaml"].find(has);
  const text = shared === undefined ? "" : readFileSync(join(folder, shared), "utf8");
  return /^base_url\b/m.test(text) ? "zola" : /^baseURL\b/im.test(text) ? "hugo" : undefined;
}

function reader(tool: Tool): Plugin {
  return {
    name: tool,
    claim(file) {
      const { path } = file;
      if (tool === "jekyll") {
        if (/(?:^|\/)_posts\/.*\.(?:md|markdown|html)$/.test(path))
          Object.assign(file, { role: "page", name: path.replace("_posts/", "posts/") });
      } else if (path.startsWith("static/")) Object.assign(file, { role: "file", name: path.slice("static/".length) });
      else {
        file.name = file.name.replace(/^content\//, "").replace(/(?<=^|\/)_index(?=\.)/, "index");
        if (/(?:^|\/)_index\.(?:[\w-]+\.)?md$/.test(path)) file.role = "page";
      }
    },
    arrange(sources) {
      for (const { matter } of sources) {
        const key = tool === "zola" ? "path" : "url";
        if (typeof matter[key] === "string") matter.permalink ??= tool === "zola" ? `${matter[key]}/` : matter[key];
        delete matter[key];
        if (tool === "jekyll") matter.summary ??= matter.excerpt ?? null;
      }
    },
  };
}

/** The options that make Burin read a site of another builder, if that one's config file is there. */
export function adoptOtherBuilder(src: string): Partial<Config> {
  const top = basename(src) === "content" ? dirname(src) : src;
  const tool = toolIn(top);
  if (!tool) return {};
  const plugins = [reader(tool)];
  if (tool === "jekyll") return { plugins };
  if (top !== src) return { plugins, mounts: [{ name: "static", path: join(top, "static") }] };
  return { plugins, ignored: NOT_CONTENT.map((name) => join(top, name)) };
}
