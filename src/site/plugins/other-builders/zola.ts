// A Zola site: its config, and the addresses and ids that Zola gives.
import ignore from "ignore";
import type { PageSource } from "../../../project/config/plugin.js";
import { folderOf, inFolder } from "../../model/addresses.js";
import { headingIdsBy, slugBy } from "../../model/slug-rules.js";
import { addressOf, listOf, type Table, tableOf, textOf, textsOf, withoutMissing } from "../loose-values.js";
import * as shared from "./shared.js";

const DATE_IN_NAME = /^\d{4}-\d\d-\d\d(?:T[\d:.]+(?:Z|[-+]\d\d:\d\d))?\s?[-_]\s?(?=.)/;

function slugOf(text: string, strategy: unknown): string {
  if (strategy === "off") return text;
  if (strategy === "safe") return text.replace(/[<>:"/\\|?*]|[ .]+$/g, "");
  return slugBy({ style: "zola" }, text);
}

function outputOf({ path, name, matter }: PageSource, slugify: Table, languages: string[]): string | undefined {
  const [stem, language] = shared.splitLanguage(name, languages);
  const own = stem.replace(/(?:^|\/)index$/, "");
  const last = own.slice(own.lastIndexOf("/") + 1);
  const slug = textOf(matter.slug) ?? (slugify.paths_keep_dates ? last : last.replace(DATE_IN_NAME, ""));
  const usual = /(?:^|\/)_index\./.test(path) ? own : inFolder(folderOf(own), slugOf(slug, slugify.paths));
  return shared.outputOf(
    textOf(matter.path) ?? inFolder(language === languages[0] ? "" : (language ?? ""), usual),
    false,
  );
}

export async function zolaOptions(project: shared.Reading): Promise<shared.Options> {
  const config = await shared.readTable(project.file);
  const first = textOf(config.default_language) ?? "en";
  const languages = [...new Set([first, ...Object.keys(tableOf(config.languages))])];
  const slugify = tableOf(config.slugify);
  const folders: shared.Folders = {
    content: [["content", ""]],
    statics: ["static"],
    output: textOf(config.output_dir),
  };
  const ignored = ignore().add(textsOf(config.ignored_content));
  const content = new Set<string>();
  const { title, description, author } = config;
  const isSlugified = (slugify.anchors ?? "on") === "on";
  return {
    ...shared.folderOptions(project, folders),
    ...withoutMissing({ baseUrl: addressOf(config.base_url), languages: languages.length > 1 ? languages : undefined }),
    ...(first !== "en" && { defaults: { lang: first } }),
    future: true,
    taxonomies: listOf(config.taxonomies).flatMap((each) => textsOf(tableOf(each).name)),
    markdown: { headingIds: isSlugified ? headingIdsBy({ style: "zola" }) : (text) => text.replace(/\s/g, "_") },
    imports: textsOf(project.file),
    adoptedData: { site: withoutMissing({ title, description, author }) },
    plugins: [
      {
        name: "Zola",
        claim(file) {
          if (!shared.claimInFolders(file, project, folders)) return;
          if (ignored.ignores(file.name)) file.role = "none";
          content.add(file.path);
        },
        arrange(sources) {
          for (const source of sources.filter(({ path, isFromTheme }) => content.has(path) && !isFromTheme)) {
            const [{ matter }, output] = [source, outputOf(source, slugify, languages)];
            if (output) source.output = output;
            if (matter.render === false) matter.permalink = false;
            Object.assign(matter, tableOf(matter.taxonomies));
            delete matter.path;
          }
        },
      },
    ],
  };
}
