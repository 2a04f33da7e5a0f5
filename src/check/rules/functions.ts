// Filters and tests: that they exist, and take the arguments that they are given.

import { functionsOf, TAKES_NAME } from "../../compiler/analyze/references.js";
import { forEachNode } from "../../compiler/analyze/tree.js";
import { isWritten } from "../../compiler/dialect.js";
import { TemplateSyntaxError } from "../../errors/errors.js";
import type { Application, Node } from "../../parser/ast.js";
import type { Signature } from "../../runtime/calls/builtin.js";
import { HostFunction } from "../../runtime/calls/call.js";
import type { Engine, FunctionKind } from "../../runtime/calls/engine.js";
import { conditionsOf, isSwitchedOff } from "../branches.js";
import type { NodeOf, TemplateFile } from "../file.js";
import { type Finding, finding, spanAt } from "../findings.js";
import type { Templates } from "../templates.js";
import { traitsOf } from "../traits.js";
import { wrongArguments } from "./arguments.js";
import type { Subject } from "./rule.js";

/** The tests of Twig and Liquid, and the names that JavaScript suggests, with what Jinja has for each. */
const OTHER_TESTS = new Map([
  ["null", "none"],
  ["nil", "none"],
  ["equal", "equalto"],
  ["equals", "equalto"],
  ["array", "sequence"],
  ["list", "sequence"],
  ["object", "mapping"],
  ["dict", "mapping"],
  ["function", "callable"],
]);

/** The nodes that apply a filter or test. */
function appliers(file: TemplateFile): NodeOf<"Filter" | "Test" | "FilterBlock" | "AssignBlock">[] {
  return [...file.all("Filter"), ...file.all("Test"), ...file.all("FilterBlock"), ...file.all("AssignBlock")];
}

/** Whether a node stands under a condition such as `"slugify" is filter`. */
function isAskedFor(file: TemplateFile, node: Node, kind: FunctionKind, name: string): boolean {
  let isAsked = false;
  for (const { test } of conditionsOf(file, node)) {
    forEachNode(test, (each) => {
      isAsked ||=
        each.type === "Test" && each.name === kind && each.value.type === "Literal" && each.value.value === name;
    });
  }
  return isAsked;
}

/** Whether a filter such as `select` applies the function that it is given the name of. A user's own may not. */
function takesName({ compiler }: Templates, name: string): boolean {
  if (traitsOf(compiler).hasJinjaLibrary) return true;
  const found = compiler.engine.function("filter", name);
  return !(found instanceof HostFunction) && found?.params?.includes("test") === true;
}

export function* unknownFunctions({ file, templates, lacksGlobals }: Subject): Iterable<Finding> {
  for (const node of appliers(file)) {
    for (const [kind, name, at] of functionsOf(node)) {
      if (!isWritten(name) || (node.type === "Filter" && at !== node.at && !takesName(templates, node.name))) continue;
      const [reason, hint] = templates.compiler.known.missing(kind, name) ?? [];
      if (!reason) continue;
      const isRequired = file.analysis.functions.some((use) => use.at === at && use.required);
      if (!isRequired && isAskedFor(file, node, kind, name)) continue;
      const span = spanAt(at, /["']/.test(file.source[at]) ? `"${name}"` : name);
      const cure = lacksGlobals
        ? `If an app adds it, declare it with --${kind}s, or name the app's module with --environment.`
        : undefined;
      const other = kind === "test" && traitsOf(templates.compiler).hasJinjaLibrary ? OTHER_TESTS.get(name) : undefined;
      const advice =
        (other && `In Jinja, the test is "${other}".`) ??
        hint ??
        cure ??
        `Add the ${kind} to the environment, or correct its name.`;
      yield { ...finding(`unknown-${kind}`, span, reason, advice), type: TemplateSyntaxError };
    }
  }
}

/** A user's function takes any number of arguments, and any keywords unless it names its parameters. */
export function signatureOf(engine: Engine, kind: FunctionKind, name: string): Signature | undefined {
  const found = engine.function(kind, name);
  if (!(found instanceof HostFunction)) return found;
  const { params } = found.definition();
  return params && { params, varargs: true };
}

/** The function that `map("upper")` or `select("odd")` applies to each item, with the arguments that it passes on. */
function passedOn(engine: Engine, { name, args }: Application): [FunctionKind, Application] | undefined {
  if (!Object.hasOwn(TAKES_NAME, name) || engine.function("filter", name) instanceof HostFunction) return undefined;
  const [kind, index] = TAKES_NAME[name];
  const named = args.positional[index];
  if (named?.type !== "Literal" || typeof named.value !== "string") return undefined;
  const rest = { ...args, positional: args.positional.slice(index + 1) };
  return [kind, { name: named.value, args: rest, at: named.start + 1 }];
}

export function* functionArguments({ file, templates }: Subject): Iterable<Finding> {
  const { engine } = templates.compiler;
  for (const node of appliers(file)) {
    const own = node.type === "Test" ? "test" : "filter";
    for (const application of "filters" in node ? node.filters : [node]) {
      const inner =
        own === "filter" && takesName(templates, application.name) ? passedOn(engine, application) : undefined;
      for (const [kind, { name, args, at }] of [[own, application] as const, ...(inner ? [inner] : [])]) {
        const signature = signatureOf(engine, kind, name);
        const call = signature && { signature, what: `The ${kind} "${name}"`, args, span: spanAt(at, name) };
        const wrong = call && wrongArguments("filter-arguments", file, call);
        if (wrong && !isSwitchedOff(file, node)) yield wrong;
      }
    }
  }
}
