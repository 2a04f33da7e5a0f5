// The recorded cases use every corner of the language, so they show whether the checker calls working code broken.
import { describe, expect, test } from "vitest";
import * as burin from "../../src/index.js";
import { caseFiles, optionsFor, readCases } from "../support/cases.js";

const MAIN = "(the case)";

function environmentOf(recorded) {
  return new burin.Environment(
    optionsFor(burin, { ...recorded, templates: { ...recorded.templates, [MAIN]: recorded.template } }),
  );
}

/** The errors of a case's own template, and of those that its render loads. */
function errorsOf(recorded) {
  const env = environmentOf(recorded);
  const loaded = new Set([MAIN]);
  env.render(MAIN, structuredClone(recorded.context ?? {}), { onLoad: (name) => loaded.add(name) });
  const names = [...loaded].filter((name) => env.listTemplates().includes(name));
  // A few cases show that Jinja lets a filter or test that does not exist pass where it is never applied.
  const isOnPurpose = ({ code, reason }) =>
    code.startsWith("unknown-") && /named "(nosuch|nope|my\.utils\.\w+)"/.test(reason);
  return names.flatMap((name) => env.check(name).errors).filter((error) => !isOnPurpose(error));
}

describe.each(caseFiles)("%s", (file) => {
  const cases = readCases(file);

  test("no case that renders gets an error", () => {
    const alarms = cases
      .filter(({ error }) => !error)
      .flatMap((recorded) => errorsOf(recorded).map(({ code, reason }) => `${recorded.template}: ${code}: ${reason}`));
    expect(alarms).toEqual([]);
  });

  test("every case that fails can be checked, and each finding has a span and a hint", () => {
    for (const recorded of cases.filter(({ error }) => error)) {
      const { errors, warnings } = environmentOf(recorded).check(MAIN);
      for (const { code, endLine, hint } of [...errors, ...warnings]) {
        expect(endLine, recorded.template).toBeGreaterThan(0);
        if (code !== "syntax") expect(hint, `${code}: ${recorded.template}`).toBeTruthy();
      }
    }
  });
});
