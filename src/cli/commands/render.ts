import type { Action, AddCommand } from "../command.js";
import { emit } from "../emit.js";
import { configure, type Flags, withDataFlags, withTemplateFlags } from "../flags.js";

interface RenderFlags extends Flags {
  env?: boolean;
  output?: string;
  trimBlocks?: boolean;
  lstripBlocks?: boolean;
}

const render: Action = async (command, printer) => {
  const { env, output, trimBlocks, lstripBlocks, ...flags } = command.opts<RenderFlags>();
  const [template, ...files] = command.args;
  const { config } = await configure({ ...flags, data: [...files, ...(flags.data ?? [])] }, [], printer);
  const environment = {
    ...config.environment,
    ...(trimBlocks && { trimBlocks }),
    ...(lstripBlocks && { lstripBlocks }),
  };
  const { renderFile } = await import("../../site/commands/render-file.js");
  const variables = env ? { ...process.env, env: { ...process.env } } : {};
  emit(await renderFile(template, { ...config, environment }, variables, printer.warning), output);
  return 0;
};

export function addRender(add: AddCommand): void {
  withDataFlags(withTemplateFlags(add("render", "render one template", render)))
    .argument("<template>", "the template's file, or - for standard input")
    .argument("[data...]", "data files, as for --data")
    .option("--trim-blocks", "remove the first newline after a tag")
    .option("--lstrip-blocks", "remove the indentation before a tag")
    .option("--env", "make environment variables available, by name and as env.NAME")
    .option("-o, --output <file>", "write to a file instead of standard output");
}
