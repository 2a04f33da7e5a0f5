// All that the command prints: results on standard output, problems and progress on standard error.

import type { BuildError, BuildResult } from "../project/config/result.js";
import type { Change } from "../site/serve/changes.js";
import { UsageError } from "../system/problems.js";

/** Python's logging levels, which Engrave takes. */
const LEVELS = { notset: 0, debug: 10, info: 20, warn: 30, warning: 30, error: 40, critical: 50, fatal: 50 };
const COLORS = { red: 31, green: 32, yellow: 33, dim: 2 };
const PROGRESS_AFTER_MILLISECONDS = 400;
const PROGRESS_EVERY_MILLISECONDS = 80;
const NAMES_SHOWN = 3;

function levelOf(name: string): number | undefined {
  const key = name.toLowerCase();
  return Object.hasOwn(LEVELS, key) ? LEVELS[key as keyof typeof LEVELS] : undefined;
}

function paint(stream: NodeJS.WriteStream, color: keyof typeof COLORS, text: string): string {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isOn = !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : stream.isTTY && TERM !== "dumb");
  return isOn ? `\x1b[${COLORS[color]}m${text}\x1b[0m` : text;
}

/** A number with its noun. */
export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

function some(names: readonly string[]): string {
  const rest = names.length - NAMES_SHOWN;
  return names.slice(0, NAMES_SHOWN).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

function summary({ written, copied, unchanged, removed, errors, milliseconds }: BuildResult): string {
  const failed = new Set(errors.flatMap(({ paths }) => paths)).size;
  const parts = [
    `${count(written.length, "page")} written`,
    copied.length > 0 && `${count(copied.length, "file")} copied`,
    unchanged.length > 0 && `${unchanged.length} unchanged`,
    removed.length > 0 && `${removed.length} removed`,
    errors.length > 0 && (failed > 0 ? `${failed} failed` : count(errors.length, "error")),
  ];
  const time = milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
  return `${parts.filter(Boolean).join(", ")} in ${time}`;
}

/** A line for the pages that are held back, and one for the files that are left out. */
function omissionsOf({ heldBack, leftOut }: BuildResult): string[] {
  const lines = [
    heldBack.length > 0 &&
      `Held back as drafts, or by their dates: ${some(heldBack)}. --drafts or --future builds them.`,
    leftOut.length > 0 &&
      `Not published: ${some(leftOut)}. --copy publishes a file and --render a page; --log-level debug lists them all.`,
  ];
  return lines.filter((line) => line !== false);
}

/** Prints what is at or above the log level. */
export class Printer {
  #level = LEVELS.info;
  #nextProgress: number | undefined;
  /** What the last build held back and left out, which a watcher need not hear again. */
  #told = new Set<string>();
  #showsProgress = false;

  /** The flag wins over `LOG_LEVEL`, and that over the config file. */
  setLevel(flag: string | undefined, configured: string | undefined): void {
    const variable = process.env.LOG_LEVEL || undefined;
    // Other programs read LOG_LEVEL too, with levels of their own.
    const isForeign = flag === undefined && variable !== undefined && levelOf(variable) === undefined;
    const name = flag ?? (isForeign ? undefined : variable) ?? configured ?? "info";
    const level = levelOf(name);
    if (level === undefined)
      throw new UsageError(`unknown log level "${name}": use debug, info, warning, error or critical`);
    this.#level = level;
    if (isForeign) this.warning(`LOG_LEVEL=${variable} is not a level that Burin knows, so it is ignored`);
  }

  info(text: string, level: number = LEVELS.info): void {
    if (level >= this.#level) this.#line(process.stdout, text);
  }

  readonly warning = (text: string): void => {
    if (this.#level <= LEVELS.warning)
      this.#line(process.stderr, `${paint(process.stderr, "yellow", "warning:")} ${text}`);
  };

  error(text: string, level: number = LEVELS.error): void {
    if (level >= this.#level) this.#line(process.stderr, `${paint(process.stderr, "red", "error:")} ${text}`);
  }

  /** An error that ends the command, which every level shows. */
  fatal(text: string): void {
    this.error(text, LEVELS.fatal);
  }

  /** Keeps one line of a terminal up to date, once a build has taken a while. */
  readonly progress = (done: number, total: number, things: string): void => {
    if (!process.stderr.isTTY || process.env.TERM === "dumb" || this.#level > LEVELS.info) return;
    const now = performance.now();
    this.#nextProgress ??= now + PROGRESS_AFTER_MILLISECONDS;
    if (done === total) this.#clearProgress();
    if (done === total || now < this.#nextProgress) return;
    this.#nextProgress = now + PROGRESS_EVERY_MILLISECONDS;
    this.#showsProgress = true;
    process.stderr.write(`\rBuilding ${done} of ${total} ${things}\x1b[K`);
  };

  /** The outcome of a build, ending in one line. A watcher passes the changes that led to it. */
  build(result: BuildResult, changes: readonly Change[] = []): void {
    this.#nextProgress = undefined;
    for (const verb of ["written", "copied", "removed", "unchanged", "heldBack", "leftOut"] as const) {
      if (this.#level > LEVELS.debug) break;
      for (const name of result[verb])
        this.info(
          `${paint(
            process.stdout,
            "dim",
            verb.replace(/[A-Z]/, (letter) => ` ${letter.toLowerCase()}`),
          )} ${name}`,
          LEVELS.debug,
        );
    }
    for (const message of result.warnings) this.warning(message);
    for (const error of result.errors) this.#buildError(error);
    const [watched, built] = [true, false].map((isWatch) =>
      changes.filter(({ type }) => (type === "watch") === isWatch),
    );
    for (const { path, change } of watched) this.info(`${path} was ${["added", "modified", "deleted"][change - 1]}`);
    if (watched.length > 0 && built.length === 0) return;
    const omissions = omissionsOf(result);
    for (const line of omissions) if (!this.#told.has(line)) this.info(line);
    this.#told = new Set(omissions);
    const cause = built.length > 0 ? `${some(built.map(({ path }) => path))}: ` : "";
    this.info(cause + paint(process.stdout, result.errors.length > 0 ? "red" : "green", summary(result)));
  }

  #buildError({ error, paths }: BuildError): void {
    const isPlain = paths.length === 0 || (paths.length === 1 && error.message.includes(paths[0]));
    this.error(isPlain ? error.message : `${error.message}\n  not built: ${some(paths)}`);
  }

  #clearProgress(): void {
    if (this.#showsProgress) process.stderr.write("\r\x1b[K");
    this.#showsProgress = false;
  }

  #line(stream: NodeJS.WriteStream, text: string): void {
    this.#clearProgress();
    stream.write(`${text}\n`);
  }
}
