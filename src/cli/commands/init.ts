import { Option } from "commander";
import type { StarterName } from "../../tools/init.js";
import type { Action, AddCommand } from "../command.js";
import { count } from "../printer.js";

const TEMPLATES: readonly StarterName[] = ["plain", "blog", "docs"];

const init: Action = async (command, printer) => {
  const [folder] = command.args;
  const { template } = command.opts<{ template: StarterName }>();
  const { writeStarter } = await import("../../tools/init.js");
  const { written, kept } = writeStarter(folder, template);
  for (const name of kept) printer.warning(`${name} is already there, and was kept as it is`);
  printer.info(`${count(written.length, "file")} written to ${folder}. To see the site, run "burin server" there.`);
  if (template === "plain") return 0;
  printer.info("Name the site in _data/site.yaml. Before you publish it, set baseUrl in burin.config.mjs.");
  if (template === "docs") printer.info("To search the text of its pages, run: npm install --save-dev pagefind");
  return 0;
};

export function addInit(add: AddCommand): void {
  add("init", "write a starter site: a blog, a manual or a few plain pages", init)
    .argument("<dir>", "the folder to write it to")
    .addOption(new Option("--template <name>", "the kind of site").choices(TEMPLATES).default("plain"));
}
