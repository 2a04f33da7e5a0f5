// The mentions of a block: its tags in each template of a family, and `self.name()`.
import type { TemplateFile } from "../../check/file.js";
import { spanAt } from "../../check/findings.js";
import type { Templates } from "../../check/templates.js";
import type { Mentions } from "./mentions.js";

export function addBlocks(
  mentions: Mentions,
  name: string,
  files: readonly TemplateFile[],
  templates: Templates,
): void {
  const holders = new Set<TemplateFile>();
  for (const file of files) {
    const referent = `block ${file.name}` as const;
    const blocks = file.all("Block").filter((block) => block.name === name);
    for (const block of blocks) {
      mentions.add(file, file.nameOf(block), referent, true);
      const repeated = /\bendblock\s+(?=(\p{ID_Continue}+)\P{ID_Continue}*$)/u.exec(file.textOf(block));
      if (repeated?.[1] === name)
        mentions.add(file, spanAt(block.start + repeated.index + repeated[0].length, name), referent);
    }
    const calls = file.all("Attribute").filter((node) => node.name === name && file.textOf(node.object) === "self");
    for (const { at } of calls) mentions.add(file, spanAt(at, name), referent);
    if (blocks.length + calls.length > 0) holders.add(file);
  }
  for (const file of holders) {
    for (const parent of templates.ancestry(file).files)
      if (holders.has(parent)) mentions.join(`block ${file.name}`, `block ${parent.name}`);
  }
}
