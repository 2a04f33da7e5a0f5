// Rename. It is refused where the templates might then render differently.
import { LSPErrorCodes, type Range, ResponseError, type TextEdit, type WorkspaceEdit } from "vscode-languageserver";
import { componentsNamed } from "../../check/components.js";
import { contains, type TemplateFile } from "../../check/file.js";
import { traitsOf } from "../../check/traits.js";
import { findVariable } from "../../compiler/analyze/analysis.js";
import type { Cursor, Place } from "../cursor/place.js";
import { type Tag, tagsBefore } from "../cursor/tags.js";
import { distinctPlaces, type Mention, type Mentions } from "../mentions/mentions.js";
import { rangeOf, type View } from "../workspace/view.js";
import { mentionsOf } from "./usages.js";

const NAME = /^[\p{ID_Start}_]\p{ID_Continue}*$/u;
const OPERATOR_OR_CONSTANT = /^(and|or|not|in|is|if|else|True|False|None)$/;

function refuse(reason: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, reason);
}

/** Whether a template reads a name from the data before it sets it, as in `set a = a|default(1)`. */
function readsData({ referent, span }: Mention): boolean {
  if (
    typeof referent === "string" ||
    referent.start !== "context" ||
    !referent.reads.some((read) => contains(read, span))
  )
    return false;
  const [write] = referent.writes;
  return write !== undefined && write.by.type !== "Macro" && span.start < write.by.end;
}

/** Whether a name stands in a tag that has a mistake, and so is missing from the tree. */
function mayHide({ templates }: View, file: TemplateFile, name: string, all: Mentions): boolean {
  if (!file.isBroken || !file.source.includes(name)) return false;
  const spells = ({ words }: Tag): boolean =>
    words.some((word) => word.kind === "name" && word.text === name && !all.has(file, word));
  const isInTree = (tag: Tag): boolean => file.all("Name").some((node) => contains(tag, node));
  return tagsBefore(file, file.source.length, templates.compiler.grammar).some((tag) => spells(tag) && !isInTree(tag));
}

function renamable(view: View, place: Place | undefined): Mention[] {
  if (!place?.word.text) refuse("There is no name here.");
  const name = place.word.text;
  const all = mentionsOf(view, name);
  const mentions = all.sameAs(view.file, place.word);
  const holders = new Set(mentions.map(({ file }) => file));
  // Any template may call a macro, fill a block, or be included.
  const isShared = mentions.some(
    ({ file, referent }) =>
      typeof referent === "string" ||
      referent.writes.some(({ by }) => by.type === "Macro") ||
      file.all("Include").some((node) => contains(referent.frame.node, node)),
  );
  const broken = (isShared ? view.files : [view.file, ...holders]).find((file) => mayHide(view, file, name, all));
  if (broken) refuse(`${broken.name} has a syntax error, so not every use of "${name}" can be found.`);
  if (!mentions.some(({ isDefinition }) => isDefinition))
    refuse(`No template defines "${name}", so it cannot be renamed here.`);
  const isGiven = ({ referent, file }: Mention): boolean =>
    typeof referent !== "string" && referent.start === "context" && !!view.project.dataOf(file)?.names().includes(name);
  const reader = mentions.find((mention) => readsData(mention) || isGiven(mention));
  if (reader) refuse(`${reader.file.name} also reads "${name}" from its data, which would keep the old name.`);
  const implied = mentions.find(({ file, span }) => file.textOf(span) !== name);
  if (implied) refuse(`A tag in ${implied.file.name} uses "${name}" without spelling it.`);
  const foreign = [...holders].find((file) => !view.uriOf(file) || view.uriOf(file)?.includes("/node_modules/"));
  if (foreign) refuse(`"${name}" is also in ${foreign.name}, which is not a file of this project.`);
  return mentions;
}

/** Whether a new name already means something where a mention stands, or would hide something from there on. */
function clashes({ file, referent }: Mention, name: string): boolean {
  if (typeof referent === "string") return file.analysis.blocks.has(name);
  const { frame, start } = referent;
  // The name in an import or a call belongs to a frame of another template.
  if (!file.frames.includes(frame)) return false;
  const sees = ({ node }: typeof frame): boolean => start === "context" || !frame.parent || contains(frame.node, node);
  return findVariable(frame, name) !== undefined || file.frames.some((each) => each.variables.has(name) && sees(each));
}

export function prepareRename(view: View, { place }: Cursor): Range | undefined {
  renamable(view, place);
  return place && rangeOf(view.file, place.word);
}

export function rename(view: View, { place }: Cursor, newName: string): WorkspaceEdit {
  const mentions = renamable(view, place);
  if (newName === place?.word.text) return { changes: {} };
  const { keywords, implied } = traitsOf(view.templates.compiler);
  const reserved = [...keywords, ...Object.values(implied).flat()];
  if (!NAME.test(newName) || OPERATOR_OR_CONSTANT.test(newName) || reserved.includes(newName))
    refuse(`"${newName}" cannot be a name.`);
  const isExported = ({ file, referent }: Mention): boolean =>
    typeof referent !== "string" && referent.frame.kind === "template" && referent.frame !== file.analysis.root;
  if (newName.startsWith("_") && mentions.some(isExported)) refuse('A name that starts with "_" cannot be imported.');
  const family = mentions.flatMap((mention) =>
    typeof mention.referent === "string"
      ? [mention.file, ...view.templates.ancestry(mention.file).files].map((file) => ({ ...mention, file }))
      : mention,
  );
  const clash = family.find((mention) => clashes(mention, newName));
  if (clash) refuse(`${clash.file.name} already has a "${newName}".`);
  const isComponent = componentsNamed(place?.word.text ?? "", view.templates).some((macro) =>
    mentions.some(({ file, span }) => file === macro.file && contains(macro.node, span)),
  );
  const [taken] = isComponent ? componentsNamed(newName, view.templates) : [];
  if (taken) refuse(`${taken.file.name} already has a "${newName}".`);
  const changes: Record<string, TextEdit[]> = {};
  for (const { file, span } of distinctPlaces(mentions)) {
    const uri = view.uriOf(file) as string;
    changes[uri] ??= [];
    changes[uri].push({ range: rangeOf(file, span), newText: newName });
  }
  return { changes };
}
