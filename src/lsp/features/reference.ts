// The words for each built-in. They are the doc comments of the declarations, which a build strips from the code,
// so they are read from the page of the manual that is generated from them and shipped in the package.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

export interface Entry {
  /** The parameters with their defaults, such as `width=80`. */
  readonly params: readonly string[];
  /** A summary and an example, in Markdown. */
  readonly documentation: string;
}

const ENTRY =
  /^### `(\w+)(?:\((.*)\))?`\n\n(.+)\n\n```(?:jinja|nunjucks)\n([\s\S]*?)\n```\n\n```output\n([\s\S]*?)\n```/gm;

function readPage(page: string): string {
  try {
    const manifest = createRequire(import.meta.url).resolve("burin/package.json");
    return readFileSync(join(dirname(manifest), page), "utf8").replaceAll("\r\n", "\n");
  } catch {
    // Some installers prune the manuals of packages. The signatures are known without it.
    return "";
  }
}

function readEntries(page: string): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  for (const section of readPage(page).split(/^## /m)) {
    const kind = /^(\w+)s\n/.exec(section)?.[1].toLowerCase();
    for (const [, name, list = "", summary, example, output] of section.matchAll(ENTRY)) {
      const params = (list.match(/(?:"[^"]*"|[^,\s])+/g) ?? []).filter((param) => param !== "/");
      const documentation = `${summary}\n\n\`\`\`jinja\n${example}\n\`\`\`\n\ngives\n\n\`\`\`\n${output}\n\`\`\``;
      const aliases = summary.split("Also named")[1]?.match(/(?<=`)[^`\s,]+(?=`)/g) ?? [];
      for (const each of [name, ...aliases]) entries.set(`${kind} ${each}`, { params, documentation });
    }
  }
  return entries;
}

const pages = new Map<string, Map<string, Entry>>();

export function entryOf(
  kind: "filter" | "test" | "global",
  name: string,
  page = "docs/builtins.md",
): Entry | undefined {
  if (!pages.has(page)) pages.set(page, readEntries(page));
  return pages.get(page)?.get(`${kind} ${name}`);
}
