// From a place where a template names another file, to that file or to the reason that there is none.
import type { TemplateReference } from "../compiler/analyze/references.js";
import { TemplateError, TemplateNotFound } from "../errors/errors.js";
import { offsetOf } from "../errors/report.js";
import { didYouMean } from "../errors/suggest.js";
import { markdownCandidates } from "../markdown/resolve.js";
import type { Span } from "../parser/ast.js";
import type { TemplateFile } from "./file.js";
import { type Finding, finding, findingOf, wordAt } from "./findings.js";
import type { Templates } from "./templates.js";

/** How to look for a file, and how to speak of the search. */
export interface Search {
  /** The page being rendered, beside which `markdown()` looks first. */
  readonly page?: string | undefined;
  /** Where the loader looks for a name. */
  places(name: string): string[];
  /** The names that a missing one may be a misspelling of. */
  names(): Iterable<string>;
}

function spanOfReference(file: TemplateFile, { line, column }: TemplateReference): Span {
  const start = offsetOf(file.source, line, column);
  const nodes = [...file.all("List"), ...file.all("Tuple"), ...file.all("Literal")];
  return nodes.find((node) => node.start === start) ?? wordAt(file.source, start);
}

/** Gives the name of the file that a reference leads to, or a finding. An optional one may give neither. */
export function follow(
  templates: Templates,
  file: TemplateFile,
  reference: TemplateReference,
  search: Search,
): string | Finding | undefined {
  const { kind, names, optional } = reference;
  const { page = file.name } = search;
  const failed = (error: TemplateError): Finding =>
    findingOf("missing-template", error, file.source, spanOfReference(file, reference));
  let candidates: string[];
  try {
    candidates = names.flatMap((name) =>
      kind === "markdown" ? markdownCandidates(name, page, file.name) : templates.resolve(name, file),
    );
  } catch (error) {
    if (error instanceof TemplateError) return failed(error);
    throw error;
  }
  for (const name of candidates) {
    const found = templates.load(name);
    // An error with a position is about the inside of the file, and is reported there.
    if (found instanceof TemplateError && found.line === undefined) return failed(found);
    if (found) return name;
  }
  if (optional || names.length === 0) return undefined;
  const what = kind === "markdown" ? "Markdown file" : "Template";
  const asker = kind === "markdown" && page !== file.name ? ` for ${page}` : "";
  const reason = `${what} ${names.map((name) => `"${name}"`).join(" or ")} was not found${asker}`;
  const places = candidates.flatMap(search.places);
  const hints = [didYouMean(candidates[0], search.names()), places.length > 0 && `Looked for ${places.join(", ")}.`];
  const hint = hints.filter(Boolean).join(" ") || "The loader has no template of this name.";
  return { ...finding("missing-template", spanOfReference(file, reference), reason, hint), type: TemplateNotFound };
}
