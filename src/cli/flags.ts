// The flags that commands share, and how they become options.
import { type Command, InvalidArgumentError, Option } from "commander";
import { parseDefinitions } from "../data/define.js";
import { toVariables } from "../data/values.js";
import { type Config, loadConfig } from "../project/config/load.js";
import type { BuildOptions } from "../project/config/options.js";
import { UsageError } from "../system/problems.js";
import type { Printer } from "./printer.js";

/** The flags as commander gives them. One that was not passed is `undefined`, so that the config file can set it. */
export interface Flags extends Omit<BuildOptions, "define" | "roots"> {
  dirSrc?: string;
  dirDest?: string;
  root?: string[];
  define?: string[];
}

function repeat(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError("A port is a number up to 65535.");
  return Number(text);
}

/** Adds `--no-NAME`, and a hidden `--NAME` that wins over a config file and keeps the default unset. */
function withNegation(command: Command, name: string, description: string): Command {
  return command.addOption(new Option(`--${name}`).hideHelp()).option(`--no-${name}`, description);
}

export function dialectFlag(): Option {
  return new Option("--dialect <name>", "the language of the templates (default: jinja)").choices([
    "jinja",
    "nunjucks",
  ]);
}

/** The flags of every command that reads templates. */
export function withTemplateFlags(command: Command): Command {
  command
    .addOption(dialectFlag())
    .option("--root <dir>", "a further folder of templates (repeats)", repeat)
    .option("--strict", "make the use of an undefined value an error")
    .option("--no-strict", "print an undefined value as nothing, as Jinja does");
  return withNegation(command, "autoescape", "print values unescaped, as Engrave does")
    .option("--follow-symlinks", "follow symlinks that lead out of the source folders")
    .option("--locale <tag>", "the language of dates and numbers, such as de or pt-BR")
    .option("--translations <path>", "a .po or .mo catalog, or a folder with one for each locale")
    .option("--config <file>", "the config file (default: burin.config.js, .mjs or .ts)")
    .option("--no-config", "load no config file")
    .option("--log-level <level>", "debug, info, warning, error or critical (or set LOG_LEVEL)");
}

/** The flags of every command that reads data. */
export function withDataFlags(command: Command): Command {
  return command
    .option(
      "--data <file>",
      "variables from a JSON, YAML, TOML, CSV, TSV or dotenv file (repeats; later files win)",
      repeat,
    )
    .option("-D, --define <key=value>", "set a variable, over any file (repeats)", repeat);
}

/** The argument and flags of every command that reads a site. */
export function withSourceFlags(command: Command): Command {
  command
    .argument("[src]", "the folder of the sources")
    .option("--dir-src <dir>", "SRC, as a flag")
    .option("--copy <regex>", "copy the files whose path starts with a match (repeats)", repeat)
    .option("--render <regex>", "render these too, besides the .html files (repeats)", repeat)
    .option("--exclude <regex>", "neither render nor copy these (repeats)", repeat)
    .option("--dotfiles", "include dot files and dot folders")
    .option("--content", "a content site: each Markdown file is a page")
    .option("--theme <name>", "docs, blog, a folder or a package")
    .addOption(new Option("--no-content").hideHelp());
  return withTemplateFlags(command);
}

/** The arguments and flags of `build`. */
export function withBuildFlags(command: Command): Command {
  withDataFlags(withSourceFlags(command))
    .argument("[dest]", "the folder to write the site to (default: _site)")
    .option("--dir-dest <dir>", "DEST, as a flag")
    .option("--base-url <url>", "where the site is published, such as https://example.com/blog/")
    .option("--drafts", "also build drafts and other pages that are held back, as the server does")
    .option("--no-drafts", "leave drafts out, in the server too")
    .option("--future", "also build the pages that are dated in the future")
    .option("--force", "replace and remove files in DEST that Burin did not write, or that were changed since")
    .addOption(new Option("--check-links <level>", "what a dead link is").choices(["warn", "error"]))
    .option("--no-check-links", "do not look for dead links")
    .option("--search", "make a search index with Pagefind")
    .option("--no-search", "make no search index, though the config asks for one");
  return withNegation(command, "cache", "render every page anew, and keep nothing for the next build").option(
    "--cache-dir <dir>",
    "where the cache is kept (default: .burin-cache at the project's root)",
  );
}

/** The arguments and flags of `watch`. */
export function withWatchFlags(command: Command): Command {
  const description = "also report changes of these paths, relative to the working directory (repeats)";
  return withBuildFlags(command).option("--watch-add <regex>", description, repeat);
}

/** The arguments and flags of `server`. */
export function withServerFlags(command: Command): Command {
  return withWatchFlags(command)
    .option("--host <host>", "the address to listen on (default: 127.0.0.1)")
    .option("--port <port>", "the port to listen on (default: 8000)", parsePort)
    .option("--sse-url <path>", "the path of the event stream (default: /__engrave/watch)");
}

/** Turns flags and the folders given as arguments into options, loads the config, and sets the log level. */
export async function configure(
  flags: Flags,
  folders: readonly string[],
  printer: Printer,
): Promise<{ options: BuildOptions; config: Config }> {
  const { dirSrc, dirDest, root, define, ...same } = flags;
  const rest = [...folders];
  const src = dirSrc ?? rest.shift();
  const dest = dirDest ?? rest.shift();
  if (rest.length > 0) throw new UsageError(`"${rest[0]}" is one folder too many beside --dir-src and --dir-dest`);
  const options = { ...same, src, dest, roots: root, define: toVariables(await parseDefinitions(define ?? [])) };
  const config = await loadConfig(options);
  printer.setLevel(flags.logLevel, config.logLevel);
  return { options, config };
}
