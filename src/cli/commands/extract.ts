import { resolveSources } from "../../project/config/settings.js";
import { shown } from "../../system/paths.js";
import type { Action, AddCommand } from "../command.js";
import { emit, withOutputFlags } from "../emit.js";
import { configure, type Flags, withSourceFlags } from "../flags.js";
import { count } from "../printer.js";

interface ExtractFlags extends Flags {
  output?: string;
  force?: boolean;
  commentTag?: string[];
  newstyle?: boolean;
  trimmed?: boolean;
  trimBlocks?: boolean;
  lstripBlocks?: boolean;
}

const extract: Action = async (command, printer) => {
  const {
    output,
    force = false,
    commentTag,
    newstyle,
    trimmed,
    trimBlocks,
    lstripBlocks,
    ...flags
  } = command.opts<ExtractFlags>();
  const { config } = await configure(flags, command.args, printer);
  const environment = {
    ...config.environment,
    ...(trimBlocks && { trimBlocks }),
    ...(lstripBlocks && { lstripBlocks }),
  };
  const { extractSite } = await import("../../tools/extract/extract.js");
  const { isBlankCatalog } = await import("../../tools/extract/pot.js");
  const options = { newstyle, trimmed, commentTags: commentTag };
  const { text, messages, errors } = extractSite(resolveSources({ ...config, environment }), options, printer.warning);
  for (const error of errors) printer.error(error.message);
  // `msgmerge` would retire the translations of the messages that a partial file lacks.
  if (errors.length > 0) return 1;
  emit(text, output, { mayReplace: (old) => force || isBlankCatalog(old) });
  if (output !== undefined && output !== "-") printer.info(`${count(messages, "message")} written to ${shown(output)}`);
  return 0;
};

export function addExtract(add: AddCommand): void {
  withOutputFlags(
    withSourceFlags(add("extract", "collect the messages of templates into a .pot file for translators", extract)),
  )
    .option(
      "--comment-tag <word>",
      'keep the comments that start with this (repeats; default: "Translators" and "NOTE:")',
      (word: string, earlier: string[] = []) => [...earlier, word],
    )
    .option("--newstyle", "give messages the ids of i18n({ newstyle: true })")
    .option("--trimmed", "give messages the ids of i18n({ trimmed: true })")
    .option("--trim-blocks", "read templates as with trimBlocks")
    .option("--lstrip-blocks", "read templates as with lstripBlocks");
}
