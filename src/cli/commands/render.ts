import { existsSync, statSync } from "node:fs";
import { refuseInputs } from "../../project/guard.js";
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

/** A template that only its owner may read is likely to hold a secret, so a new file is no more readable than it. */
function modeFor(template: string): number | undefined {
  const stats = statSync(template);
  return stats.isFile() ? (stats.mode & 0o666) | 0o600 : undefined;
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
  const named = [template, ...config.layers, config.configFile, config.language?.file];
  const inputs = new Set(named.filter((path): path is string => typeof path === "string" && path !== "-"));
  const job = { config: { ...config, environment }, variables, ansible, inputs, warn: printer.warning };
  if (template !== "-" && existsSync(template) && statSync(template).isDirectory()) {
    if (output === undefined || output === "-") throw new UsageError(`${template} is a folder, so it needs -o DIR`);
    const { renderFolder } = await import("../../tools/render/scaffold/render-folder.js");
    const count = await renderFolder(template, output, force, job);
    printer.info(`Wrote ${count} file${count === 1 ? "" : "s"} to ${output}`);
  } else {
    const { renderFile } = await import("../../tools/render/render-file.js");
    const text = await renderFile(template, { ...job, output });
    if (output !== undefined && output !== "-") refuseInputs(output, inputs);
    const mode = template === "-" ? undefined : modeFor(template);
    emit(text, output, { mayReplace: () => true, mode });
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
    .option("--force", "let a folder's files overwrite those that differ");
}
