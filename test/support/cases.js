// The recorded cases: templates with the result that Jinja2 3.1.6 gave. test/cases/README.md has the format.
import { readdirSync, readFileSync } from "node:fs";

const folder = new URL("../cases/", import.meta.url);

export const caseFiles = readdirSync(folder).filter((name) => name.endsWith(".jsonl"));

export function readCases(file) {
  return readFileSync(new URL(file, folder), "utf8")
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

/** The options of the environment for a case, given the exports of the package. */
export function optionsFor(burin, recorded) {
  return {
    autoescape: false,
    ...recorded.options,
    loader: new burin.DictLoader(recorded.templates ?? {}),
    extensions: recorded.i18n ? [burin.i18n({ newstyle: recorded.i18n === "newstyle" })] : [],
  };
}

/** What a case records, in the form that `outcome` gives. */
export function expected({ output, error, line }) {
  return error ? { error, ...(line && { line }) } : { output };
}

export async function outcome(recorded, render) {
  try {
    return { output: await render(structuredClone(recorded.context ?? {})) };
  } catch (error) {
    return recorded.error
      ? { error: error.name, ...(recorded.line && { line: error.line }) }
      : { error: error.message };
  }
}
