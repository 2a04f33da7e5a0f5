// What each command does with its arguments. Each gives its exit code, and loads only what it needs.
import { fstatSync, writeFileSync } from "node:fs";
import type { Command } from "commander";
import { resolveSettings, resolveSources } from "../site/config/settings.js";
import type { WatchListener } from "../site/dev/watcher.js";
import { writeInPlace } from "../site/output/disk.js";
import { shown } from "../site/paths.js";
import { causeOf } from "../site/problems.js";
import { configure, type Flags } from "./flags.js";
import { count, type Printer } from "./printer.js";

/** Runs a command. It gives no exit code if it keeps running. */
export type Action = (command: Command, printer: Printer) => Promise<number | undefined>;

interface RenderFlags extends Flags {
  env?: boolean;
  output?: string;
  trimBlocks?: boolean;
  lstripBlocks?: boolean;
}

function listenerOf(printer: Printer): WatchListener {
  return {
    onBuild: (result, changes) => printer.build(result, changes),
    onWarning: printer.warning,
    onProgress: printer.progress,
  };
}

function writeToStandardOutput(text: string): void {
  try {
    writeFileSync(process.stdout.fd, Buffer.from(text));
  } catch (error) {
    throw new Error(`standard output cannot be written: ${causeOf(error)}`, { cause: error });
  }
}

function emit(text: string, output: string | undefined): void {
  if (output !== undefined && output !== "-") writeInPlace(output, text);
  // The stream would not notice that a file has taken only a part.
  else if (fstatSync(process.stdout.fd).isFile()) writeToStandardOutput(text);
  else process.stdout.write(text);
}

export const build: Action = async (command, printer) => {
  const { config } = await configure(command.opts(), command.args, printer);
  const { Builder } = await import("../site/builder.js");
  const result = await new Builder(resolveSettings(config)).build(undefined, printer.progress);
  printer.build(result);
  return result.errors.length > 0 ? 1 : 0;
};

// Ctrl-C is left to the system, which ends the process at once even in the middle of a render.
// Every file is replaced in one step, so there is nothing to finish first.
export const watch: Action = async (command, printer) => {
  const { options, config } = await configure(command.opts(), command.args, printer);
  const settings = resolveSettings(config);
  const { Watcher } = await import("../site/dev/watcher.js");
  await new Watcher(options, settings, listenerOf(printer)).start();
  printer.info(`Watching ${shown(settings.src)} for changes. Ctrl-C stops.`);
  return undefined;
};

export const server: Action = async (command, printer) => {
  const { options, config } = await configure(command.opts(), command.args, printer);
  const settings = resolveSettings(config);
  const { serve } = await import("../site/dev/server.js");
  const { url } = await serve(options, settings, listenerOf(printer));
  printer.info(`Serving ${shown(settings.dest)} at ${url} and watching for changes. Ctrl-C stops.`);
  return undefined;
};

export const render: Action = async (command, printer) => {
  const { env, output, trimBlocks, lstripBlocks, ...flags } = command.opts<RenderFlags>();
  const [template, ...files] = command.args;
  const { config } = await configure({ ...flags, data: [...files, ...(flags.data ?? [])] }, [], printer);
  const environment = {
    ...config.environment,
    ...(trimBlocks && { trimBlocks }),
    ...(lstripBlocks && { lstripBlocks }),
  };
  const { renderFile } = await import("../site/commands/render-file.js");
  const variables = env ? { ...process.env, env: { ...process.env } } : {};
  emit(await renderFile(template, { ...config, environment }, variables, printer.warning), output);
  return 0;
};

export const compile: Action = async (command, printer) => {
  const { output, ...flags } = command.opts<Flags & { output?: string }>();
  const { config } = await configure(flags, command.args, printer);
  const { compileSite } = await import("../site/commands/compile.js");
  emit(compileSite(resolveSources(config), printer.warning), output);
  return 0;
};

export const check: Action = async (command, printer) => {
  const { json = false, ...flags } = command.opts<Flags & { json?: boolean }>();
  const { config } = await configure(flags, command.args, printer);
  const { checkSite } = await import("../site/commands/check.js");
  const result = await checkSite(resolveSources(config));
  printer.check(result, json);
  return result.findings.some(({ severity }) => severity === "error") ? 1 : 0;
};

export const init: Action = async (command, printer) => {
  const [folder] = command.args;
  const { writeStarter } = await import("../site/commands/starter.js");
  const { written, kept } = writeStarter(folder);
  for (const name of kept) printer.warning(`${name} is already there, and was kept as it is`);
  printer.info(`${count(written.length, "file")} written to ${folder}. To see the site, run "burin server" there.`);
  return 0;
};
