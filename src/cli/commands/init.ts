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
  const install = written.includes("package.json") ? '"npm install" and then ' : "";
  printer.info(
    `${count(written.length, "file")} written. To see the site, run ${install}"npx burin server" in ${folder === "." ? "this folder" : folder}.`,
  );
  return 0;
};

export function addInit(add: AddCommand): void {
  add("init", "write a starter site: a blog, a manual or a few plain pages", init)
    .argument("<dir>", "the folder to write it to")
    .addOption(new Option("--template <name>", "the kind of site").choices(TEMPLATES).default("plain"));
}
