// `build`, `watch` and `server`.
import { resolveSettings } from "../../project/config/settings.js";
import type { WatchListener } from "../../site/dev/watcher.js";
import { shown } from "../../system/paths.js";
import type { Action, AddCommand } from "../command.js";
import { configure, withBuildFlags, withServerFlags, withWatchFlags } from "../flags.js";
import type { Printer } from "../printer.js";

function listenerOf(printer: Printer): WatchListener {
  return {
    onBuild: (result, changes) => printer.build(result, changes),
    onWarning: printer.warning,
    onProgress: printer.progress,
  };
}

const build: Action = async (command, printer) => {
  const { config } = await configure(command.opts(), command.args, printer);
  const { Builder } = await import("../../site/builder.js");
  const result = await new Builder(resolveSettings(config)).build(undefined, printer.progress);
  printer.build(result);
  return result.errors.length > 0 ? 1 : 0;
};

// Ctrl-C is left to the system, which ends the process at once even in the middle of a render.
// Every file is replaced in one step, so there is nothing to finish first.
const watch: Action = async (command, printer) => {
  const { options, config } = await configure(command.opts(), command.args, printer);
  const settings = resolveSettings(config);
  const { Watcher } = await import("../../site/dev/watcher.js");
  await new Watcher(options, settings, listenerOf(printer)).start();
  printer.info(`Watching ${shown(settings.src)} for changes. Ctrl-C stops.`);
  return undefined;
};

const server: Action = async (command, printer) => {
  const { options, config } = await configure(command.opts(), command.args, printer);
  // A preview shows drafts, unless it is told not to.
  const { drafts = true } = config;
  const settings = resolveSettings({ ...config, drafts });
  const { serve } = await import("../../site/dev/server.js");
  const { url } = await serve({ ...options, drafts }, settings, listenerOf(printer));
  printer.info(`Serving ${shown(settings.dest)} at ${url} and watching for changes. Ctrl-C stops.`);
  return undefined;
};

export function addBuild(add: AddCommand): void {
  withBuildFlags(add("build", "build a site", build));
  withWatchFlags(add("watch", "build, then rebuild what each change affects", watch));
  withServerFlags(add("server", "watch, and serve the site with live reload", server).alias("serve"));
}
