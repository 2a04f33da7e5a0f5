// `build`, `watch` and `server`.
import type { Command } from "commander";
import type { BuildOptions } from "../../project/config/options.js";
import { resolveSettings, type Settings } from "../../project/config/settings.js";
import { Builder } from "../../site/build.js";
import { resolveSite } from "../../site/presets/index.js";
import { serve } from "../../site/serve/server.js";
import { Watcher, type WatchListener } from "../../site/serve/watcher.js";
import { shown } from "../../system/paths.js";
import type { Action, AddCommand } from "../command.js";
import { configure, withBuildFlags, withServerFlags, withWatchFlags } from "../flags.js";
import type { Printer } from "../printer.js";

async function settle(command: Command, printer: Printer, mode: Settings["mode"]): Promise<[BuildOptions, Settings]> {
  const { options, config } = await configure(command.opts(), command.args, printer);
  return [options, resolveSettings(await resolveSite(config), mode)];
}

function listenerOf(printer: Printer): WatchListener {
  return {
    onBuild: (result, changes) => printer.build(result, changes),
    onWarning: printer.warning,
    onProgress: printer.progress,
  };
}

const build: Action = async (command, printer) => {
  const [, settings] = await settle(command, printer, "build");
  const result = await new Builder(settings).build({ onProgress: printer.progress });
  printer.build(result);
  return result.errors.length > 0 ? 1 : 0;
};

// Ctrl-C is left to the system, which ends the process at once even in the middle of a render.
// Every file is replaced in one step, so there is nothing to finish first.
const watch: Action = async (command, printer) => {
  const [options, settings] = await settle(command, printer, "watch");
  await new Watcher(options, settings, listenerOf(printer)).start();
  printer.info(`Watching ${shown(settings.src)} for changes. Ctrl-C stops.`);
  return undefined;
};

const server: Action = async (command, printer) => {
  const [options, settings] = await settle(command, printer, "server");
  const { url } = await serve(options, settings, listenerOf(printer));
  const what = settings.config.drafts ? `a preview of ${shown(settings.src)}, with its drafts,` : shown(settings.dest);
  printer.info(`Serving ${what} at ${url} and watching for changes. Ctrl-C stops.`);
  return undefined;
};

export function addBuild(add: AddCommand): void {
  withBuildFlags(add("build", "build a site", build));
  withWatchFlags(add("watch", "build, then rebuild what each change affects", watch));
  withServerFlags(add("server", "watch, and serve the site with live reload", server).alias("serve"));
}
