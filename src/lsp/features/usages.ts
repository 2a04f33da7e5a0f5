// Find references.
import type { Location } from "vscode-languageserver";
import type { TemplateFile } from "../../check/file.js";
import { spanAt } from "../../check/findings.js";
import type { Span } from "../../parser/ast.js";
import type { Cursor, Place } from "../cursor/place.js";
import { addBlocks } from "../mentions/blocks.js";
import { distinctPlaces, type Mention, Mentions } from "../mentions/mentions.js";
import { VariableSearch } from "../mentions/variables.js";
import type { View } from "../workspace/view.js";

/** The places that mean the same block, variable, macro or parameter as the name at a place. */
export function mentionsAt({ file, files, templates }: View, { word }: Place): Mention[] {
  const mentions = new Mentions();
  if (word.text) {
    addBlocks(mentions, word.text, files, templates);
    new VariableSearch(mentions, word.text, files, templates).addAll();
  }
  return mentions.sameAs(file, word.start);
}

function usesOf(view: View, place: Place, withDefinitions: boolean): { file: TemplateFile; span: Span }[] {
  const { role, word } = place;
  if (role.kind === "filter" || role.kind === "test") {
    return view.files.flatMap((file) =>
      file.analysis.functions
        .filter(({ kind, name }) => kind === role.kind && name === word.text)
        .map(({ at, name }) => ({ file, span: spanAt(at, name) })),
    );
  }
  if (role.kind !== "template")
    return distinctPlaces(mentionsAt(view, place)).filter((each) => withDefinitions || !each.isDefinition);
  const named = view.template(word.text);
  return view.files.flatMap((file) =>
    file.analysis.references
      .filter(({ node }) => view.templates.mayBeNamed(node.template, file).some((each) => each === named))
      .map(({ node }) => ({ file, span: node.template })),
  );
}

export function references(view: View, { place }: Cursor, withDefinitions: boolean): Location[] | undefined {
  return place && usesOf(view, place, withDefinitions).flatMap(({ file, span }) => view.locationOf(file, span) ?? []);
}
