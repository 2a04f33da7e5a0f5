// Data that a template renders with, reading nothing that is undefined, must not be a type error.
import { expect, test } from "vitest";
import { declareViews, viewOf } from "../../src/check/variables/declarations.js";
import { surroundingsOf } from "../../src/check/variables/variables.js";
import { COMPILER } from "../../src/environment/environment.js";
import * as burin from "../../src/index.js";
import { caseFiles, optionsFor, readCases } from "../support/cases.js";
import { scratchProject } from "../support/scratch.js";
import { typeErrors } from "./support.js";

/** The view of a case, unless its render fails where undefined values are errors. */
function viewOfCase(recorded) {
  const templates = { ...recorded.templates, main: recorded.template };
  const options = optionsFor(burin, { ...recorded, templates });
  try {
    new burin.Environment({ ...options, undefined: "strict" }).render("main", structuredClone(recorded.context));
    const surroundings = surroundingsOf(new burin.Environment(options)[COMPILER]);
    return viewOf(surroundings.load("main"), surroundings);
  } catch (error) {
    if (error instanceof burin.TemplateError) return undefined;
    throw error;
  }
}

test("the data of each recorded case fits the view of its template", () => {
  const cases = caseFiles
    .flatMap(readCases)
    .filter(({ error, context }) => !error && context)
    .map((recorded) => ({ ...recorded, view: viewOfCase(recorded) }))
    .filter(({ view }) => view);
  // TypeScript takes two characters that JSON leaves alone for line breaks.
  const literal = (data) => JSON.stringify(data).replace(/[\u2028\u2029]/g, " ");
  const calls = cases.map(({ context }, index) => `env.render("${index}", ${literal(context)});\n`);
  const folder = scratchProject({
    "views.d.ts": declareViews(new Map(cases.map(({ view }, index) => [String(index), view]))),
    "env.d.ts": 'declare const env: import("burin").Environment<import("./views.js").Views>;',
    "calls.ts": calls.join(""),
    "tsconfig.json": JSON.stringify({ compilerOptions: { module: "nodenext", strict: true, noEmit: true } }),
  });
  expect(cases.length).toBeGreaterThan(500);
  const refused = typeErrors(folder).map(({ line, message }) => {
    const mistake = /mistake: "(.*?)"; }/.exec(message)?.[1] ?? message;
    return `${cases[line - 1].name}: ${mistake}`;
  });
  expect(refused).toEqual([
    // A method that is not called counts as a key, so that `order.items` is checked.
    "the sort method takes a key function: rank.get is missing",
  ]);
});
