// The filters, tests and globals of Nunjucks.
import type { Builtin, BuiltinTable } from "../../runtime/calls/builtin.js";
import type { Library } from "../../runtime/calls/engine.js";
import { declare } from "./declare.js";
import { GLOBALS } from "./globals.js";
import * as html from "./html-filters.js";
import * as lists from "./list-filters.js";
import { makePattern } from "./patterns.js";
import { TESTS } from "./tests.js";
import * as text from "./text-filters.js";
import * as values from "./value-filters.js";

export function nunjucksFilters(): BuiltinTable {
  const { fallBack, ...numbers } = values;
  return { ...text, ...html, ...lists, ...numbers, default: fallBack, d: fallBack, e: html.escape };
}

function asGlobal(run: (...args: unknown[]) => unknown): Builtin {
  return { varargs: true, run: (args: unknown[]) => run(...args) };
}

function pick(table: BuiltinTable, names: readonly string[]): BuiltinTable {
  return Object.fromEntries(names.filter((name) => name in table).map((name) => [name, table[name]]));
}

/** The filters of Jinja that Burin's extensions call, under names that no template can write. */
function forExtensions(filters: BuiltinTable): BuiltinTable {
  const used = pick(filters, ["default", "format", "length", "striptags"]);
  return Object.fromEntries(Object.entries(used).map(([name, filter]) => [`%${name}`, filter]));
}

function libraryOver<Given extends Library>(jinja: Given): Given {
  const globals = Object.entries(GLOBALS).map(([name, run]) => [name, asGlobal(run)]);
  return {
    ...jinja,
    filter: {
      ...pick(jinja.filter, ["markdown", "markdown_escape", "toc"]),
      ...forExtensions(jinja.filter),
      ...nunjucksFilters(),
      "%pattern": declare(["flags"], makePattern),
    },
    test: TESTS,
    global: { ...pick(jinja.global, ["markdown"]), ...Object.fromEntries(globals) },
  };
}

const libraries = /* @__PURE__ */ new WeakMap<Library, Library>();

/** Of Jinja's library, templates see only what is for Markdown. */
export function library<Given extends Library>(jinja: Given): Given {
  if (!libraries.has(jinja)) libraries.set(jinja, libraryOver(jinja));
  return libraries.get(jinja) as Given;
}
