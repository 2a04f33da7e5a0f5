// Tells which site builder a folder was written for, by that one's config file.
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { statOf } from "../../../project/disk.js";

/** The project of another site builder. Paths are absolute. */
export interface OtherProject {
  readonly builder: "Hugo" | "Zola" | "Jekyll";
  /** Its config file, which Hugo may lack where it has a folder of them. */
  readonly file: string | undefined;
  /** The folder of that file. */
  readonly top: string;
  /** SRC, which is `top` or its `content/`. */
  readonly src: string;
}

const ENDINGS = ["toml", "yaml", "yml", "json"];

function projectIn(top: string, src: string): OtherProject | undefined {
  const find = (...names: string[]): string | undefined =>
    names.map((name) => join(top, name)).find((path) => statOf(path)?.isFile());
  const shared = find(...ENDINGS.map((ending) => `config.${ending}`));
  const text = shared === undefined ? "" : readFileSync(shared, "utf8");
  const has = (name: string): boolean => existsSync(join(top, name));
  const hasContent = has("content");
  const hugo = find(...ENDINGS.map((ending) => `hugo.${ending}`));
  if (hugo || has("config/_default") || (hasContent && /^\W*baseURL\b/im.test(text))) {
    return { builder: "Hugo", file: hugo ?? shared, top, src };
  }
  const zola = find("zola.toml") ?? (hasContent && /^\W*base_url\s*=/m.test(text) ? shared : undefined);
  if (zola) return { builder: "Zola", file: zola, top, src };
  // Hexo and Jupyter Book give their config the same name.
  const jekyll = has("source/_posts") || has("_toc.yml") ? undefined : find("_config.yml", "_config.yaml");
  return jekyll && top === src ? { builder: "Jekyll", file: jekyll, top, src } : undefined;
}

export function otherProjectAt(src: string): OtherProject | undefined {
  return projectIn(src, src) ?? (basename(src) === "content" ? projectIn(dirname(src), src) : undefined);
}
