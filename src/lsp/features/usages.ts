// Find references.
import type { Location } from "vscode-languageserver";
import type { TemplateFile } from "../../check/file.js";
import { spanAt } from "../../check/findings.js";
import type { Span } from "../../parser/ast.js";
import type { Cursor, Place } from "../cursor/place.js";
import { addBlocks } from "../mentions/blocks.js";
import { distinctPlaces, Mentions } from "../mentions/mentions.js";
import { VariableSearch } from "../mentions/variables.js";
import type { View } from "../workspace/view.js";

/** Every block, variable, macro and parameter of one name in a project. */
export function mentionsOf({ files, templates }: View, name: string): Mentions {
  const mentions = new Mentions();
  addBlocks(mentions, name, files, templates);
  new VariableSearch(mentions, name, files, templates).addAll();
  return mentions;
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
  if (role.kind !== "template") {
    const same = mentionsOf(view, word.text).sameAs(view.file, word);
    return distinctPlaces(same).filter((each) => withDefinitions || !each.isDefinition);
  }
  const named = view.template(word.text);
  return view.files.flatMap((file) =>
    file.analysis.references
      .filter(({ node }) => view.templates.mayBeNamed(node.template, file).some((each) => each === named))
      .map(({ node }) => ({ file, span: node.template })),
  );
}

export function references(view: View, { place }: Cursor, withDefinitions: boolean): Location[] | undefined {
  if (!place?.word.text) return undefined;
  return usesOf(view, place, withDefinitions).flatMap(({ file, span }) => view.locationOf(file, span) ?? []);
}
