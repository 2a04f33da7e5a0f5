// What a template reads from its data: the walk from start to end, and the list that `env.variables` gives.

import type { Compiler } from "../../compiler/bound.js";
import { analyzeSource, refuseFaults } from "../../compiler/compile.js";
import type { Traits } from "../../compiler/traits.js";
import { isStackOverflow, LimitError } from "../../errors/errors.js";
import { locate, positionOf } from "../../errors/report.js";
import { METHODS } from "../../runtime/calls/methods.js";
import { cannotWait, isPromise } from "../../runtime/state/task.js";
import { componentsNamed } from "../components.js";
import { Templates } from "../templates.js";
import { traitsOf } from "../traits.js";
import type { DataPath, Site } from "./paths.js";
import { runTemplate } from "./templates.js";
import { type Analysed, type Surroundings, Walk } from "./walk.js";

/** Something that a template reads from its data. */
export interface TemplateVariable {
  /** Such as `user.first_name` or `orders[].total`. `[]` is any item of a list or value of a dict, `()` a call. */
  path: string;
  /** Whether a render can do without it, because every read of it is guarded or stands under a condition. */
  optional: boolean;
  /** The template that reads it, which may be a parent or an included or imported one. A string has no name. */
  template: string | undefined;
  /** The line of the read, from 1. */
  line: number;
  /** The column of the read, from 1. */
  column: number;
}

/** Throws if the template has a syntax error. */
export function analysed(origin: Analysed["origin"], { grammar }: Compiler): Analysed {
  const analysis = analyzeSource(origin, grammar);
  refuseFaults(analysis, origin);
  return { origin, analysis };
}

function pythonOwners(name: string, called: boolean): string[] {
  return Object.keys(METHODS).filter((type) => {
    const member = METHODS[type].get(name);
    return member !== undefined && Boolean(member.property) !== called;
  });
}

/** A value of each type, by the name under which view-mistakes.ts knows it. A plain object counts as a dict too. */
const SAMPLES: readonly [type: string, sample: NonNullable<unknown>][] = [
  ["str", ""],
  ["markup", ""],
  ["int", 0],
  ["list", []],
  ["dict", new Map()],
  ["dict", /./],
  ["set", new Set()],
  ["date", new Date(0)],
];

function ownersIn(builtinMember: NonNullable<Traits["builtinMember"]>): Surroundings["builtinOwners"] {
  return (name, called) => {
    const owners = SAMPLES.filter(([, sample]) => {
      const member = builtinMember(sample, name);
      // `source` and `flags` are far more often the keys of data than those of a pattern.
      return typeof member === "function" ? called : member !== undefined && !called && !(sample instanceof RegExp);
    });
    return [...new Set(owners.map(([type]) => type))];
  };
}

/** The source of the template of a name, from the environment's loader. */
function fetchOrigin(name: string, { engine }: Compiler): Analysed["origin"] | undefined {
  const loaded = engine.fetch(name);
  if (isPromise(loaded)) throw cannotWait(loaded);
  return loaded?.origin;
}

/** An environment as walks see it. Each template is loaded once, so make a new one after files have changed. */
export function surroundingsOf(compiler: Compiler, find = fetchOrigin, files = new Templates(compiler)): Surroundings {
  const { engine, known } = compiler;
  const traits = traitsOf(compiler);
  const templates = new Map<string, Analysed | undefined>();
  return {
    load(name, jinjaInCode) {
      const key = `${jinjaInCode} ${name}`;
      if (!templates.has(key)) {
        const origin = find(name, compiler);
        const asked = jinjaInCode === undefined ? {} : { isConverted: true, jinjaInCode };
        templates.set(key, origin && analysed({ ...origin, ...asked }, compiler));
      }
      return templates.get(key);
    },
    component(name) {
      const [macro] = componentsNamed(name, files);
      return macro && this.load(macro.file.name);
    },
    isGlobal: (name) => engine.global(name) !== undefined,
    isBuiltinFilter: (name) =>
      !known.isReplaced(name) && engine.hasFilter(name) && !traits.reshapingFilters.includes(name),
    builtinOwners: traits.builtinMember ? ownersIn(traits.builtinMember) : pythonOwners,
    isStrict: !traits.toleratesMissing && engine.policy.undefinedKind.startsWith("strict"),
    isChainable: traits.toleratesMissing || engine.policy.undefinedKind.endsWith("chainable"),
    traits,
  };
}

/** Walks a render of the template, or of one of its blocks alone. The result's `data` has the paths. */
export function traceData(template: Analysed, surroundings: Surroundings, block?: string): Walk {
  const walk = new Walk(surroundings, template.origin);
  try {
    runTemplate(template, walk.fromData, walk, { block });
  } catch (cause) {
    if (!isStackOverflow(cause)) throw cause;
    throw locate(new LimitError("The template is too deeply nested to follow its data", { cause }), template.origin, 0);
  }
  return walk;
}

/** Whether the value at a path is used for itself, and not just to reach what is in it. */
function isUsed({ reads, step }: DataPath): boolean {
  return reads.some(({ use }) => use !== "open" && (step === "key" || (use !== "guard" && use !== "probe")));
}

/** Whether a path, or one below it, has an entry. */
function leadsToEntry(path: DataPath): boolean {
  if (path.isMethod) return false;
  const inner = [...path.children.values()];
  return path.step === "key" || isUsed(path) || inner.some((child) => child.isMethod || leadsToEntry(child));
}

/** `user` has no entry beside `user.name`, unless it is also used for itself. */
function isListed(path: DataPath): boolean {
  return leadsToEntry(path) && (isUsed(path) || ![...path.children.values()].some(leadsToEntry));
}

/** The first read that needs the value, or else the first. */
function siteToShow({ reads, site }: DataPath): Site {
  return (reads.find(({ use }) => use !== "guard" && use !== "probe") ?? reads[0])?.site ?? site;
}

/** One entry for each path, sorted by path. */
function listVariables(template: Analysed, surroundings: Surroundings): TemplateVariable[] {
  const entries = new Map<string, TemplateVariable>();
  for (const each of traceData(template, surroundings).data.descendants()) {
    if (!isListed(each)) continue;
    const path = String(each);
    if (entries.get(path)?.optional === false) continue;
    const { origin, start } = siteToShow(each);
    entries.set(path, { path, optional: each.isOptional, template: origin.name, ...positionOf(origin.source, start) });
  }
  return [...entries.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
}

/** {@link listVariables} for the template of a name. */
export function variablesOfName(name: string, compiler: Compiler): TemplateVariable[] {
  if (typeof name !== "string") throw new TypeError(`A template's name must be a string, not ${typeof name}`);
  const surroundings = surroundingsOf(compiler);
  const template = surroundings.load(name);
  if (!template) throw compiler.engine.notFound([name]);
  return listVariables(template, surroundings);
}

/** {@link listVariables} for a source. */
export function variablesOfSource(origin: Analysed["origin"], compiler: Compiler): TemplateVariable[] {
  return listVariables(analysed(origin, compiler), surroundingsOf(compiler));
}
