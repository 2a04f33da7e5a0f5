// CodeMirror, as the playground sets it up. Tab is left alone, so that it moves on to the next control.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Finding } from "../sketch.js";

/** The state of a text. Without `onEdit`, it can only be read. */
export function stateOf(doc: string, label: string, language: Extension, onEdit?: (text: string) => void): EditorState {
  const editing = [
    history(),
    keymap.of([...defaultKeymap, ...historyKeymap]),
    EditorView.updateListener.of(({ docChanged, state }) => docChanged && onEdit?.(state.doc.toString())),
  ];
  const extensions = [
    language,
    lineNumbers(),
    syntaxHighlighting(classHighlighter),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
    onEdit ? editing : EditorState.readOnly.of(true),
  ];
  return EditorState.create({ doc, extensions });
}

export function setText(view: EditorView, text: string): void {
  if (text !== view.state.doc.toString())
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
}

function within({ state }: EditorView, offset: number): number {
  return Math.min(offset, state.doc.length);
}

/** Underlines findings in the text. */
export function mark(view: EditorView, findings: readonly Finding[]): void {
  const placed = findings.map((found) => ({ ...found, from: within(view, found.from), to: within(view, found.to) }));
  view.dispatch(setDiagnostics(view.state, placed));
}

export function goTo(view: EditorView, { from, to }: Finding): void {
  view.focus();
  view.dispatch({ selection: { anchor: within(view, from), head: within(view, to) }, scrollIntoView: true });
}
