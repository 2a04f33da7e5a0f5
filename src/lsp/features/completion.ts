// Completion: what can stand at the cursor.

import { type CompletionItem, CompletionItemKind as Kind } from "vscode-languageserver";
import { allComponents } from "../../check/components.js";
import { exported, exportsOf } from "../../check/definitions.js";
import { contains, type TemplateFile } from "../../check/file.js";
import { traitsOf } from "../../check/traits.js";
import { isWritten } from "../../compiler/dialect.js";
import type { Span } from "../../parser/ast.js";
import { JINJA } from "../../parser/statements.js";
import { methodNames } from "../../runtime/calls/methods.js";
import { keysOf } from "../../tools/check/values.js";
import { type Cursor, cursorAt, type OpenCall, type Place } from "../cursor/place.js";
import { Reading } from "../cursor/reading.js";
import type { Tag } from "../cursor/tags.js";
import { rangeOf, type View } from "../workspace/view.js";
import { type Callable, callableAt, functionNamed, globalNamed, labelOf, macroOf } from "./callables.js";
import { fileNames } from "./files.js";
import { keywordOf, markdown } from "./hover.js";

const HAS_BODY = /^(if|for|with|filter|autoescape|macro|call|slot|block|markdown|raw|trans|cache)$/;
const BRANCHES = new Map(Object.entries({ if: ["elif", "else"], for: ["else"], trans: ["pluralize"] }));

function items(kind: Kind, labels: Iterable<string>): CompletionItem[] {
  return [...labels].map((label) => ({ label, kind }));
}

function itemOf(label: string, callable: Callable | undefined): CompletionItem {
  if (!callable) return { label, kind: Kind.Variable };
  const { documentation } = callable;
  const detail = `${callable.kind} ${labelOf(callable)}`;
  return { label, kind: Kind.Function, detail, ...(documentation && { documentation: markdown(documentation) }) };
}

/** The tags that are still open after some tags, the innermost last. */
function openTags({ templates }: View, tags: readonly Tag[]): Tag[] {
  const ends = templates.compiler.grammar.dialect?.language.ends;
  const all = tags.filter(({ isOutput }) => !isOutput);
  const nameOf = ({ words }: Tag): string => words[0]?.text ?? "";
  const ended = new Set(all.map(nameOf));
  const open: Tag[] = [];
  for (const tag of all) {
    const name = nameOf(tag);
    const closed = open.map(nameOf).findLastIndex((each) => name === (ends?.get(each)?.at(-1) ?? `end${each}`));
    const assigns = tag.words.some(({ text }) => text === "=");
    if (closed >= 0) open.length = closed;
    else if (name === "set" ? !assigns : HAS_BODY.test(name) || ends?.has(name) || ended.has(`end${name}`))
      open.push(tag);
  }
  return open;
}

/** The words of the innermost tag that is still open after some tags. */
function innermostOpen(view: View, tags: readonly Tag[]): string[] {
  return (openTags(view, tags).at(-1)?.words ?? []).map(({ text }) => text);
}

/** The slots that are read by the macro of the `call` around the cursor. */
function slotNames(view: View, earlier: readonly Tag[]): CompletionItem[] {
  const tag = openTags(view, earlier).findLast(({ words }) => words[0].text === "call");
  const callee = tag?.words.find(
    (word, index) => index > 0 && word.kind === "name" && tag.words[index + 1]?.text === "(",
  );
  const { place } = callee ? cursorAt(view.file, callee.start, view.templates.compiler.grammar) : {};
  const macro = place && Reading.at(view, place)?.meaning;
  if (macro?.kind !== "macro") return [];
  const reads = macro.file.all("Attribute").filter((node) => contains(macro.node, node));
  return items(
    Kind.Field,
    reads.flatMap(({ object, name }) => (macro.file.textOf(object) === "slots" ? name : [])),
  );
}

function tagNames(view: View, earlier: readonly Tag[]): CompletionItem[] {
  const { tags, dialect, markdown: hasMarkdown } = view.templates.compiler.grammar;
  const [open] = innermostOpen(view, earlier);
  const ends = open ? (dialect?.language.ends?.get(open) ?? [...(BRANCHES.get(open) ?? []), `end${open}`]) : [];
  const continuing = [...ends.slice(-1), ...ends.slice(0, -1)];
  const known = [
    ...(dialect?.language ?? JINJA).tags.keys(),
    ...tags.keys(),
    "raw",
    ...(hasMarkdown ? ["markdown"] : []),
  ];
  return items(Kind.Keyword, [...continuing, ...known.sort()]);
}

/** The blocks of the parents that the template does not fill yet. */
function blockNames(view: View, { tag, word }: Place, earlier: readonly Tag[]): CompletionItem[] {
  const { file, templates } = view;
  if (tag.words[0].text === "endblock") return items(Kind.Module, innermostOpen(view, earlier).slice(1, 2));
  return templates.ancestry(file).files.flatMap(({ name: detail, analysis }) => {
    const free = [...analysis.blocks.keys()].filter((name) => name === word.text || !file.analysis.blocks.has(name));
    return free.map((label) => ({ label, kind: Kind.Module, detail }));
  });
}

function exportNames(view: View, source: TemplateFile | undefined): CompletionItem[] {
  if (!source) return [];
  const names = exportsOf(source, view.templates).map(({ variable }) => variable.name);
  return names.map((name) => itemOf(name, macroOf(view, exported(source, name, view.templates))));
}

/** The members that the language gives a value. */
function builtinNames({ templates }: View, value: unknown): string[] {
  const { builtinMember } = traitsOf(templates.compiler);
  if (!builtinMember) return methodNames(value);
  if (value === null || value === undefined) return [];
  const names = Object.getOwnPropertyNames(Object.getPrototypeOf(value instanceof Date ? new Date(0) : value) ?? {});
  return names.filter((name) => builtinMember(value, name) !== undefined);
}

function members(view: View, { tag, word }: Place, owner: Span): CompletionItem[] {
  const { file, templates } = view;
  const reading = Reading.of(view, tag, owner);
  const { meaning, values = [], definition } = reading ?? {};
  if (meaning?.kind === "module") return exportNames(view, meaning.file);
  const text = file.textOf(owner);
  const family = [file, ...templates.ancestry(file).files];
  if (text === "loop") return items(Kind.Property, traitsOf(templates.compiler).loopAttributes);
  if (text === "self") return family.flatMap(({ analysis }) => items(Kind.Module, analysis.blocks.keys()));
  if (values.length > 0)
    return [...items(Kind.Field, keysOf(values)), ...items(Kind.Method, builtinNames(view, values[0]))];
  // Where the data is not known, what the templates write and read is the best guess.
  const made = definition?.write.by.type === "Assign" ? definition.write.by.value : undefined;
  const written = [
    ...(made?.type === "Call" ? made.args.keywords.map(({ name }) => name) : []),
    ...(made?.type === "Dict" ? made.entries.flatMap(({ key }) => (key.type === "Literal" ? `${key.value}` : [])) : []),
  ];
  const read = family.flatMap((each) =>
    each
      .all("Attribute")
      .filter(({ object, at }) => each.textOf(object) === text && (each !== file || at !== word.start)),
  );
  return items(Kind.Field, [...written, ...read.map(({ name }) => name)]);
}

function keywords(view: View, call: OpenCall | undefined): CompletionItem[] {
  if (!call || call.args[call.args.length - 1].length > 0) return [];
  const given = call.args.map(keywordOf);
  const positional = given.filter((name) => name === undefined).length - 1;
  const names = callableAt(view, call.callee)?.keywords.slice(positional) ?? [];
  return items(
    Kind.Property,
    names.filter((name) => !given.includes(name)).map((name) => `${name}=`),
  );
}

function variables(view: View, { tag, word }: Place): CompletionItem[] {
  const { file, templates, data } = view;
  const { implied, keywords } = traitsOf(templates.compiler);
  const inScope = (Reading.before(view, tag, "none")?.frames ?? []).flatMap(([holder, { kind, variables: all }]) => [
    ...[...all.values()].flatMap(({ name, writes: [write] }): CompletionItem[] => {
      if (!write || !isWritten(name)) return [];
      const isMacro = write.by.type === "FromImport" || (write.by.type === "Macro" && write.by.name === name);
      return [{ label: name, kind: isMacro ? Kind.Function : Kind.Variable, detail: holder.name }];
    }),
    ...items(Kind.Variable, implied[kind] ?? []),
  ]);
  const family = [file, ...templates.ancestry(file).files];
  const read = family.flatMap(({ analysis }) => [...analysis.undeclared]);
  const isBeingTyped = (name: string): boolean =>
    name === word.text && file.all("Name").filter((node) => node.name === name).length < 2;
  return [
    ...inScope,
    ...[...allComponents(templates)].map(([name, meaning]) => itemOf(name, macroOf(view, meaning))),
    ...items(Kind.Variable, data?.names() ?? []),
    ...templates.compiler.engine.names("global").map((name) => itemOf(name, globalNamed(view, name))),
    ...items(
      Kind.Variable,
      read.filter((name) => !isBeingTyped(name)),
    ),
    ...items(Kind.Keyword, keywords),
  ];
}

function candidates(view: View, place: Place, { call, earlier }: Cursor): CompletionItem[] {
  const { role } = place;
  switch (role.kind) {
    case "tag":
      return tagNames(view, earlier);
    case "block":
      return blockNames(view, place, earlier);
    case "slot":
      return slotNames(view, earlier);
    case "filter":
    case "test": {
      const names = view.templates.compiler.engine.names(role.kind).filter((name) => /^\w/.test(name));
      return names.sort().map((name) => itemOf(name, functionNamed(view, role.kind as "filter" | "test", name)));
    }
    case "import":
      return exportNames(view, view.template(role.template));
    case "value":
      return role.owner ? members(view, place, role.owner) : [...keywords(view, call), ...variables(view, place)];
    default:
      return items(Kind.File, fileNames(view, role.kind));
  }
}

/** The items are in the order of their likelihood. Each replaces the whole word, since a path is many words to a client. */
export function completion(view: View, cursor: Cursor): CompletionItem[] {
  const { place } = cursor;
  if (!place) return [];
  const { word } = place;
  // A string that is not closed yet may seem to run on to a later quote.
  const length = word.kind === "string" ? word.text.search(/ *[%}\n]|$/) : word.text.length;
  const range = rangeOf(view.file, { start: word.start, end: word.start + length });
  const distinct = new Map<string, CompletionItem>();
  for (const item of candidates(view, place, cursor)) if (!distinct.has(item.label)) distinct.set(item.label, item);
  return [...distinct.values()].map((item, index) => ({
    ...item,
    sortText: String(index).padStart(6, "0"),
    textEdit: { range, newText: item.label },
  }));
}
