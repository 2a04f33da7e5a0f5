import { existsSync, statSync } from "node:fs";
import { UsageError } from "../../system/problems.js";
import type { Action, AddCommand } from "../command.js";
import { emit } from "../emit.js";
import { configure, type Flags, withDataFlags, withTemplateFlags } from "../flags.js";

interface RenderFlags extends Flags {
  ansible?: boolean;
  env?: boolean;
  force?: boolean;
  output?: string;
  trimBlocks?: boolean;
  lstripBlocks?: boolean;
}

const render: Action = async (command, printer) => {
  const {
    ansible = false,
    env,
    force = false,
    output,
    trimBlocks,
    lstripBlocks,
    ...flags
  } = command.opts<RenderFlags>();
  const [template, ...files] = command.args;
  const { config } = await configure({ ...flags, data: [...files, ...(flags.data ?? [])] }, [], printer);
  const environment = {
    ...config.environment,
    ...(trimBlocks && { trimBlocks }),
    ...(lstripBlocks && { lstripBlocks }),
  };
  const variables = env ? { ...process.env, env: { ...process.env } } : {};
  const job = { config: { ...config, environment }, variables, ansible, warn: printer.warning };
  if (template !== "-" && existsSync(template) && statSync(template).isDirectory()) {
    if (output === undefined || output === "-") throw new UsageError(`${template} is a folder, so it needs -o DIR`);
    const { renderFolder } = await import("../../tools/render/scaffold/render-folder.js");
    const count = await renderFolder(template, output, force, job);
    printer.info(`Wrote ${count} file${count === 1 ? "" : "s"} to ${output}`);
  } else {
    const { renderFile } = await import("../../tools/render/render-file.js");
    emit(await renderFile(template, { ...job, output }), output);
  }
  return 0;
};

export function addRender(add: AddCommand): void {
  withDataFlags(withTemplateFlags(add("render", "render one template, or a folder of them", render)))
    .argument("<template>", "a file, a folder, or - for standard input")
    .argument("[data...]", "data files, as for --data")
    .option("--trim-blocks", "remove the first newline after a tag")
    .option("--lstrip-blocks", "remove the indentation before a tag")
    .option("--env", "make environment variables available, by name and as env.NAME")
    .option("--ansible", "behave as Ansible's template module does, with its filters")
    .option("-o, --output <path>", "the file to write instead of standard output, or the folder for a folder")
    .option("--force", "let a folder's files overwrite those that exist");
}
