// Hover and signature help.
import type { Hover, MarkupContent, SignatureHelp } from "vscode-languageserver";
import { keysOf, type Values } from "../../tools/check/values.js";
import type { Cursor, Place } from "../cursor/place.js";
import { Reading } from "../cursor/reading.js";
import type { Word } from "../cursor/tags.js";
import { rangeOf, type View } from "../workspace/view.js";
import { callableAt, labelOf } from "./callables.js";

const MOST_SHOWN = 8;

export function markdown(value: string): MarkupContent {
  return { kind: "markdown", value };
}

/** A fence that is longer than any run of backticks in its text, so that a user's text stays text. */
function fenced(text: string): string {
  const fence = "`".repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}\n${text}\n${fence}`;
}

function some(items: readonly string[]): string {
  return [...items.slice(0, MOST_SHOWN), ...(items.length > MOST_SHOWN ? ["..."] : [])].join(", ");
}

function summaryOf(values: Values): string {
  const keys = keysOf(values);
  if (keys.length > 0) return `{ ${some(keys)} }`;
  const shown = (value: unknown): string => {
    if (Array.isArray(value)) return `a list of ${value.length}`;
    return typeof value === "string" ? JSON.stringify(value.slice(0, 60)) : value === null ? "none" : String(value);
  };
  return some([...new Set(values.map(shown))]);
}

function aboutValue(view: View, place: Place): string | undefined {
  const reading = Reading.at(view, place);
  const values = reading?.values;
  if (reading && values?.length) return fenced(`${reading.file.textOf(reading.node)}: ${summaryOf(values)}`);
  const { file, write } = reading?.definition ?? {};
  if (!file || !write) return undefined;
  const { blockEndString } = view.templates.compiler.grammar.syntax;
  const tag = file.textOf(write.by).split(blockEndString)[0];
  return fenced(tag.replace(/\s*[-+]?$/, "").slice(0, 400));
}

export function hover(view: View, { place }: Cursor): Hover | undefined {
  if (!place?.word.text) return undefined;
  const callable = callableAt(view, place);
  const parts = callable
    ? [fenced(`${callable.kind} ${labelOf(callable)}`), callable.documentation]
    : [place.role.kind === "value" && aboutValue(view, place)];
  const text = parts.filter(Boolean).join("\n\n");
  return text ? { contents: markdown(text), range: rangeOf(view.file, place.word) } : undefined;
}

/** The name before the `=` of an argument. */
export function keywordOf([name, sign]: readonly Word[]): string | undefined {
  return sign?.text === "=" ? name.text : undefined;
}

export function signatureHelp(view: View, { call }: Cursor): SignatureHelp | undefined {
  const callable = call && callableAt(view, call.callee);
  if (!call || !callable) return undefined;
  const { name, params, keywords, documentation } = callable;
  let end = name.length - 1;
  const parameters = params.map(({ length }) => {
    end += length + 2;
    return { label: [end - length, end] as [number, number] };
  });
  const keyword = keywordOf(call.args[call.args.length - 1]);
  const index = keyword === undefined ? call.args.length - 1 : keywords.indexOf(keyword);
  const rest = params.findIndex((param) => (keyword === undefined ? /^\*\w/ : /^\*\*/).test(param));
  const isNamed = index >= 0 && index < params.length && !params[index].startsWith("*");
  const signature = { label: `${name}(${params.join(", ")})`, parameters };
  return {
    signatures: [{ ...signature, ...(documentation && { documentation: markdown(documentation) }) }],
    activeSignature: 0,
    activeParameter: isNamed ? index : rest < 0 ? params.length : rest,
  };
}
