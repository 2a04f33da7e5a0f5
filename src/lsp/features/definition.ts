// Go to definition.
import type { Location } from "vscode-languageserver";
import { exportsOf } from "../../check/definitions.js";
import type { TemplateFile } from "../../check/file.js";
import type { Span, Statement } from "../../parser/ast.js";
import type { Cursor, Place } from "../cursor/place.js";
import { Reading } from "../cursor/reading.js";
import type { View } from "../workspace/view.js";
import { fileNamed } from "./files.js";

type Target = [TemplateFile, Span];

const TOP: Span = { start: 0, end: 0 };

/** Where an assignment spells the name. In an import, the template's name may spell it too. */
export function nameIn(file: TemplateFile, name: string, by: Statement, span: Span = by): Span {
  return file.find(name, "template" in by ? { start: by.template.end, end: by.end } : span);
}

function blockIn(files: readonly TemplateFile[], name: string): Target | undefined {
  const file = files.find(({ analysis }) => analysis.blocks.has(name));
  const block = file?.analysis.blocks.get(name);
  return file && block && [file, file.nameOf(block.node)];
}

function exportOf({ templates }: View, source: TemplateFile | undefined, name: string): Target | undefined {
  const found = source && exportsOf(source, templates).findLast(({ variable }) => variable.name === name);
  return found && [found.file, nameIn(found.file, name, found.write.by, found.write)];
}

function valueAt(view: View, place: Place, owner: Span | undefined): Target | undefined {
  const { file, templates } = view;
  const name = place.word.text;
  const parents = templates.ancestry(file).files;
  if (owner && file.textOf(owner) === "self") return blockIn([file, ...parents], name);
  const reading = Reading.at(view, place);
  if (!reading) return undefined;
  const { meaning, definition } = reading;
  if (meaning?.kind === "macro") return reading.original(meaning.file, meaning.file.nameOf(meaning.node));
  if (owner) {
    const module = Reading.of(view, place.tag, owner)?.meaning;
    return module?.kind === "module" ? exportOf(view, module.file, name) : undefined;
  }
  if (definition) {
    const { file: holder, write } = definition;
    return reading.original(holder, nameIn(holder, name, write.by, write));
  }
  const block = reading.file.around(reading.node).find((node) => node.type === "Block");
  if (name === "super" && block) return blockIn(parents, block.name);
  const dataName = view.project.list().find((each) => each.replace(/\.\w+$/, "") === `_data/${name}`);
  const dataFile = dataName === undefined ? undefined : templates.get(dataName);
  return dataFile && [dataFile, TOP];
}

function targetOf(view: View, place: Place): Target | undefined {
  const { role, word } = place;
  switch (role.kind) {
    case "template":
    case "markdown":
    case "layout": {
      const file = fileNamed(view, role.kind, word.text);
      return file && [file, TOP];
    }
    case "block":
      return blockIn([...view.templates.ancestry(view.file).files, view.file], word.text);
    case "import":
      return exportOf(view, view.template(role.template), word.text);
    case "value":
      return valueAt(view, place, role.owner);
    default:
      return undefined;
  }
}

export function definition(view: View, { place }: Cursor): Location | undefined {
  const target = place?.word.text ? targetOf(view, place) : undefined;
  return target && view.locationOf(...target);
}
