// What each file of DEST is to be made from.
import type { TemplateError } from "../../errors/errors.js";
import { fileError, type Warn } from "../../system/problems.js";
import { folderOf, foldersUpFrom } from "../content/addresses.js";
import type { Page, Site } from "../content/page.js";

/** How one output is made. `source` is the file of SRC that is behind it. */
export type Job = { readonly source: string } & (
  | { readonly kind: "page"; readonly page: Page }
  | { readonly kind: "redirect"; readonly url: string }
  | { readonly kind: "copy" }
  | { readonly kind: "clash"; readonly error: TemplateError; readonly sources: readonly string[] }
);

/** The job of each output. */
export type Plan = ReadonlyMap<string, Job>;

function clash(output: string, first: Job, second: Job): Job {
  if (first.kind === "clash") return { ...first, sources: [...new Set([...first.sources, second.source])] };
  const [one, other] = [first, second].map(({ kind, source }) =>
    kind === "redirect" ? `an alias of ${source}` : source,
  );
  const reason =
    one === other
      ? `gives ${output} more than once; its permalink must differ from page to page`
      : `${one} and ${other} both give ${output}; rename one, or change its permalink`;
  const sources = [...new Set([first.source, second.source])];
  return { kind: "clash", source: first.source, error: fileError(second.source, reason), sources };
}

/** The outputs of a site. One that two sources want is made by neither. */
export function planOutputs({ pages, copies }: Site): Plan {
  const plan = new Map<string, Job>();
  const add = (output: string, job: Job): void => {
    const rival = plan.get(output);
    plan.set(output, rival ? clash(output, rival, job) : job);
  };
  for (const [source, output] of copies) add(output, { kind: "copy", source });
  for (const page of pages) {
    const { source, output, url = "", aliases } = page;
    if (output !== undefined) add(output, { kind: "page", source, page });
    for (const alias of new Set(aliases)) if (alias !== output) add(alias, { kind: "redirect", source, url });
  }
  for (const [output, job] of plan) {
    const folder = foldersUpFrom(folderOf(output)).find((name) => plan.has(name));
    if (folder === undefined) continue;
    const reason = `gives ${output}, but ${plan.get(folder)?.source} gives a file named ${folder}; rename one`;
    plan.set(output, {
      kind: "clash",
      source: job.source,
      error: fileError(job.source, reason),
      sources: [job.source],
    });
  }
  return plan;
}

/** On Windows and macOS, outputs that differ only in case are one file. */
export function warnOfCaseClashes(plan: Plan, warn: Warn): void {
  const outputs = new Map<string, string>();
  for (const [output, { source }] of plan) {
    const rival = outputs.get(output.toLowerCase());
    if (rival === undefined) outputs.set(output.toLowerCase(), output);
    else
      warn(
        `${plan.get(rival)?.source} and ${source} give ${rival} and ${output}, which are one file on Windows and macOS`,
      );
  }
}
