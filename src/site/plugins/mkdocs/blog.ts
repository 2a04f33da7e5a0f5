// The posts of Material's blog plugin, whose addresses come from their dates and titles.
import { parseDateField } from "../../../data/dates.js";
import type { PageSource } from "../../../project/config/plugin.js";
import { inFolder, stemOf } from "../../model/addresses.js";
import { slugBy } from "../../model/slug-rules.js";
import { tableOf, textOf, textsOf } from "../loose-values.js";
import type { MkDocs } from "./settings.js";
import { slugRuleOf } from "./slugify.js";

const USUAL_SLUGS = { python: "pymdownx.slugs.slugify", case: "lower" };

/** The folders of the blog and of its posts, if the plugin is on. */
export function blogFolders({ plugins }: MkDocs): { folder: string; posts: string } | undefined {
  const settings = plugins.get("blog");
  if (!settings) return undefined;
  const folder = (textOf(settings.blog_dir) ?? "blog").replace(/^\.$|\/$/, "");
  const posts = (textOf(settings.post_dir) ?? "{blog}/posts").replace("{blog}", folder).replace(/^\/|\/$/g, "");
  return { folder, posts };
}

/** Gives a post a plain date, and tells the path that it is published at. Any other page gives nothing. */
export function placePost(project: MkDocs, { path, matter, text }: PageSource): string | undefined {
  const [blog, settings = {}] = [blogFolders(project), project.plugins.get("blog")];
  const written = tableOf(matter.date).created ?? matter.date;
  const date = typeof written === "string" ? parseDateField(written) : written;
  if (!blog || !path.startsWith(`${blog.posts}/`) || !(date instanceof Date)) return undefined;
  matter.date = date;
  const rule = slugRuleOf(settings.post_slugify ?? USUAL_SLUGS, settings.post_slugify_separator);
  const slugOf = (name: string): string => slugBy(rule ?? { style: "pymdownx", lowers: "all" }, name);
  const [yyyy, MM, dd] = String(textOf(date)).split(/\D/);
  const days: Record<string, string> = { yyyy, MM, dd, yy: yyyy.slice(2), M: `${+MM}`, d: `${+dd}` };
  const parts: Record<string, string> = {
    date: (textOf(settings.post_url_date_format) ?? "yyyy/MM/dd").replace(/y+|M+|d+/g, (code) => days[code] ?? code),
    slug: textOf(matter.slug) ?? slugOf(textOf(matter.title) ?? /^# +(.*)/m.exec(text)?.[1] ?? stemOf(path)),
    file: stemOf(path),
    categories: textsOf(matter.categories)
      .slice(0, Number(settings.post_url_max_categories ?? 1))
      .map(slugOf)
      .join("/"),
  };
  const format = textOf(settings.post_url_format) ?? "{date}/{slug}";
  return inFolder(
    blog.folder,
    format.replace(/\{(\w+)\}/g, (whole, name) => parts[name] ?? whole),
  );
}
