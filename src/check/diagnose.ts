// Runs the rules over one template.

import { TemplateSyntaxError } from "../errors/errors.js";
import { didYouMean } from "../errors/suggest.js";
import { contains, type TemplateFile } from "./file.js";
import { type DiagnosticCode, type Finding, finding, findingOf, SEVERITIES, wordAt } from "./findings.js";
import { duplicateComponents, unknownSlots } from "./rules/components.js";
import { unknownContexts } from "./rules/contexts.js";
import { functionArguments, unknownFunctions } from "./rules/functions.js";
import { foreignNames } from "./rules/habits.js";
import { missingImports, unusedImports } from "./rules/import-use.js";
import { importsWithoutContext, unknownImports } from "./rules/imports.js";
import { extendsCycles, missingSupers, outputOutsideBlocks, unknownBlocks } from "./rules/inheritance.js";
import { setsInLoops } from "./rules/loops.js";
import { macroCalls, uncalledMacros } from "./rules/macros.js";
import { lostInCode } from "./rules/markdown.js";
import type { Knowledge, Rule, Subject } from "./rules/rule.js";
import { unsilenced } from "./silence.js";
import type { Templates } from "./templates.js";
import { traitsOf } from "./traits.js";

function syntaxErrors({ file }: Subject): Finding[] {
  const { source, errors, analysis } = file;
  const faults = analysis.faults.map(({ reason, hint, at }) => ({
    ...finding("syntax", wordAt(source, at), reason, hint),
    type: TemplateSyntaxError,
  }));
  // A `break` is outside a loop if the loop's own tag is broken, and that is one mistake.
  const certain = faults.filter(({ reason }) => errors.length === 0 || !reason.endsWith("outside a loop"));
  return [...errors.map((error) => findingOf("syntax", error, source)), ...certain];
}

const RULES: readonly Rule[] = [
  syntaxErrors,
  unknownFunctions,
  functionArguments,
  unknownImports,
  missingImports,
  unusedImports,
  duplicateComponents,
  unknownSlots,
  macroCalls,
  uncalledMacros,
  importsWithoutContext,
  extendsCycles,
  unknownBlocks,
  missingSupers,
  outputOutsideBlocks,
  setsInLoops,
  foreignNames,
  lostInCode,
  unknownContexts,
];

/** Placing a finding scans the source, so a generated file with a mistake on every line must not list them all. */
const MOST_OF_A_RULE = 200;

/** The codes that say why something is undefined, so that no second finding need say that it is. */
const EXPLAINS_UNDEFINED = /^(foreign-name|missing-import|lost-in-code)$/;

/** An app renders its views by name, so no template need refer to one. */
const ONLY_FOR_SITES = ["unused-file"];

/** What a caller adds to the rules of every check, and takes from them. */
export interface Scope extends Knowledge {
  readonly rules?: readonly Rule[];
  readonly ignore?: readonly DiagnosticCode[] | undefined;
}

/** Says what is wrong with a list of codes that a user gave, if anything is. */
export function faultOfCodes(codes: unknown): string | undefined {
  if (!Array.isArray(codes)) return "must be an array of codes";
  const index = codes.findIndex((code) => !Object.hasOwn(SEVERITIES, code));
  if (index < 0) return undefined;
  const hint = didYouMean(String(codes[index]), Object.keys(SEVERITIES));
  return `has the unknown code "${codes[index]}". ${hint ?? `The codes are ${Object.keys(SEVERITIES).join(", ")}.`}`;
}

/** The findings of one template that are not silenced, in the order of the source. */
export function diagnose(file: TemplateFile, templates: Templates, scope: Scope = {}): Finding[] {
  const { engine, grammar } = templates.compiler;
  const { rules = [] } = scope;
  const { inapplicable, toleratesMissing } = traitsOf(templates.compiler);
  const ignore = [...(scope.ignore ?? []), ...inapplicable, ...(scope.lacksGlobals ? ONLY_FOR_SITES : [])];
  const chainable = toleratesMissing || engine.policy.undefinedKind === "chainable";
  const subject = { ...scope, file, templates, chainable };
  // A tag may put one node in two places, as `slot` does with a condition around it.
  const places = new Map<string, Finding>();
  for (const rule of [...RULES, ...rules]) {
    let count = 0;
    for (const found of rule(subject)) {
      places.set(`${found.start} ${found.reason}`, found);
      if (!ignore.includes(found.code) && ++count === MOST_OF_A_RULE) break;
    }
  }
  const findings = [...places.values()];
  const explained = findings.filter(({ code }) => EXPLAINS_UNDEFINED.test(code) && !inapplicable.includes(code));
  const distinct = findings.filter(
    (found) => !found.code.startsWith("undefined-") || !explained.some((each) => contains(each, found)),
  );
  const kept = unsilenced(distinct, file, grammar.syntax).filter(({ code }) => !ignore.includes(code));
  return kept.sort((a, b) => a.start - b.start);
}
