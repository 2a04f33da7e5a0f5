// The inputs that a render can read, and a digest of the present state of each. An input is a kind and a subject:
//
//   template NAME     the text of a template, or that there is none
//   variable NAME     the value of a site's variable, or that there is none
//   variable-names    which variables there are
//   page ID           a page's front matter, URL and pagination
//   previous ID       one of the relations of a page; likewise next, parent, children and terms
//   link QUESTION     an answer that depends on the other files of the site; see links/site-links.ts
//   output NAME       what the output of this name is made from
//   volatile          the clock, chance or the user's code

import { entriesOf, fingerprint, isDict } from "../../data/values.js";
import type { Config } from "../../project/config/load.js";
import { digest } from "../../project/disk.js";
import type { SnapshotLoader } from "../../project/sources/loader.js";
import { isRelation, type Page, type Relation, type Site } from "../content/page.js";
import type { Plan } from "../output/plan.js";
import type { Renderer } from "../render/renderer.js";
import { isVolatileGlobal } from "./purity.js";

/** Starts the digest of an input whose state cannot be seen into. It holds within one process only. */
export const UNKNOWABLE = "?";

const LONGEST_UNHASHED = 100;

/** Data is frozen and sources are never changed, so each object is digested once, in however many lists it is. */
const digests = new WeakMap<object, string>();
let unknowables = 0;

function remembered(key: object, compute: () => string): string {
  const known = digests.get(key) ?? compute();
  digests.set(key, known);
  return known;
}

function digestOfValue(value: unknown): string {
  if (Object(value) !== value) return fingerprint(value) as string;
  return remembered(value as object, () => {
    // A value that holds itself meets this mark on the way.
    const unknowable = UNKNOWABLE + ++unknowables;
    digests.set(value as object, unknowable);
    const items = Array.isArray(value) ? value : isDict(value) ? [...entriesOf(value)].flat() : undefined;
    const parts = items?.map(digestOfValue) ?? [fingerprint(value) ?? unknowable];
    if (parts.some((part) => part[0] === UNKNOWABLE)) return unknowable;
    const text = Array.isArray(value) ? `[${parts}]` : `{${parts}}`;
    return text.length > LONGEST_UNHASHED ? `#${digest(text)}` : text;
  });
}

/** Whether an input is a list of pages, or one of the pages made from a list. */
export function listsPages(input: string, site: Site): boolean {
  const [kind, subject] = splitInput(input);
  if (kind === "variable") return Object.hasOwn(site.lists, subject);
  return isRelation(kind);
}

/** The names of the templates among some inputs. */
export function templatesIn(inputs: readonly string[]): string[] {
  return inputs.map(splitInput).flatMap(([kind, subject]) => (kind === "template" ? subject : []));
}

function splitInput(input: string): [kind: string, subject: string] {
  const space = input.indexOf(" ");
  return space < 0 ? [input, ""] : [input.slice(0, space), input.slice(space + 1)];
}

/** The parts of a build that hold the inputs. */
interface State {
  readonly config: Config;
  readonly loader: SnapshotLoader;
  readonly renderer: Renderer;
  readonly site: Site;
  readonly plan: Plan;
}

/** The function that digests an input as it is in this build. */
export function inputDigests({ config, loader, renderer, site, plan }: State): (input: string) => string {
  const pages = new Map<string, Page>(site.pages.map((page) => [page.id, page]));

  function ofTemplate(name: string): string {
    try {
      const found = loader.load(name);
      return found ? remembered(found, () => digest(found.source)) : "";
    } catch {
      return UNKNOWABLE;
    }
  }

  function ofVariable(name: string): string {
    const { variables } = renderer;
    if (!Object.hasOwn(variables, name)) return isVolatileGlobal(config, name) ? UNKNOWABLE : "";
    const value = variables[name];
    return digestOfValue(typeof value === "string" ? [value] : value);
  }

  return (input) => {
    const [kind, subject] = splitInput(input);
    if (kind === "template") return ofTemplate(subject);
    if (kind === "variable") return ofVariable(subject);
    if (kind === "variable-names") return UNKNOWABLE + Object.keys(renderer.variables);
    if (kind === "link") return `=${renderer.links.answer(subject)}`;
    if (kind === "volatile") return UNKNOWABLE;
    if (kind === "output") {
      const job = plan.get(subject);
      return `=${job?.kind === "page" ? job.page.id : job?.kind === "redirect" ? job.url : ""}`;
    }
    const page = pages.get(subject);
    if (!page) return "";
    return digestOfValue(kind === "page" ? [page.data, page.variables] : site.relation?.(page, kind as Relation));
  };
}
