// From the diagnostics of a check to what a person reads: paths that a terminal can open, and one entry for each cause.
import { posix } from "node:path";
import type { Diagnostic } from "../../check/findings.js";
import { relativeToCwd } from "../../system/paths.js";

/** A diagnostic with the path of its file, from the working directory. */
export interface Placed {
  readonly diagnostic: Diagnostic;
  readonly path: string | undefined;
}

/** The first diagnostic of a cause, and the others that have the same. */
export interface Report extends Placed {
  readonly others: Placed[];
}

export function place(diagnostic: Diagnostic, fileOf: (name: string) => string | undefined): Placed {
  const { filename, templateName } = diagnostic;
  const file = filename ?? (templateName && fileOf(templateName));
  return { diagnostic, path: file ? relativeToCwd(file) : templateName };
}

/** What one change to the app or to the settings would cure in every place. Other mistakes have no shared cause. */
function causeOf({ code, reason, severity }: Diagnostic): string | undefined {
  const isShared = /^(unknown-(filter|test)|missing-template)$/.test(code) || reason.startsWith("Unknown tag");
  // Names such as "shop:templates/cart.html" all fail by their prefix.
  return isShared ? `${severity} ${reason.replace(/^(Template "[\w.-]+:).*/s, "$1")}` : undefined;
}

export function byCause(all: readonly Placed[]): Report[] {
  const reports = new Map<unknown, Report>();
  for (const each of all) {
    const cause = causeOf(each.diagnostic) ?? each;
    const first = reports.get(cause);
    if (first) first.others.push(each);
    else reports.set(cause, { ...each, others: [] });
  }
  return [...reports.values()];
}

/** The flags that would declare what a check has found unknown, for an app that has all of it. */
export function flagsToDeclare(reports: readonly Report[], exists: (name: string) => boolean): string[] {
  const lists = new Map<string, Set<string>>();
  const add = (flag: string, name = ""): unknown => lists.set(flag, (lists.get(flag) ?? new Set<string>()).add(name));
  for (const { diagnostic, others } of reports) {
    const { code, reason, templateName = "" } = diagnostic;
    const name = /"([\w.:/-]+)"/.exec(reason)?.[1];
    if (name === undefined) continue;
    if (/^unknown-(filter|test)$/.test(code)) add(`--${code.slice("unknown-".length)}s`, name);
    else if (reason.startsWith("Unknown tag")) add("--tags", name);
    else if (code === "missing-template") {
      const cuts = Array.from(name.matchAll(/[:/]/g), ({ index }) => index + 1);
      // A wrong folder in one place is a slip, and no habit of the loader.
      const cut = name.includes(":") || others.length > 0 ? cuts.find((at) => exists(name.slice(at))) : undefined;
      if (cut) add("--prefixes", name.slice(0, cut));
      else if (exists(posix.join(templateName, "..", name))) add("--relative-names");
    }
  }
  return Array.from(lists, ([flag, names]) => `${flag} ${[...names].sort().join()}`.trim()).sort();
}
