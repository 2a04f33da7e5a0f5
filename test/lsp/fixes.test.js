import { expect, onTestFinished, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { scratch } from "../support/scratch.js";
import { startServer } from "./client.js";

const FILES = { "_forms.html": "{% macro field() %}{% endmacro %}{% macro form() %}{% endmacro %}", "_base.html": "" };
const FIELD = '{% from "_forms.html" import field %}';

// The text between « and » is what the fix adds.
test.each([
  ["a.html", `«${FIELD}\n»{{ field() }}`],
  ["a.html", `---\r\na: 1\r\n---\r\n«${FIELD}\r\n»{{ field() }}`],
  ["a.html", '«{% import "_forms.html" as forms %}\n»{{ forms.field() }}'],
  ["a.html", '{% from "_forms.html" import« field,» form with context %}{{ form() }}{{ field() }}'],
  ["a.html", `«${FIELD}\n»{{ field() }}{% from "_forms.html" import form %}{{ form() }}`],
  ["a.html", `{% extends "_base.html" -%}«\n${FIELD}»\n{% set a = field() %}`],
  ["a.njk", `{% extends "_base.html" %}«\n${FIELD}»\n{% set a = field() %}`],
])("a missing import is added to %s as in %j", async (name, marked) => {
  const server = await startServer(scratch({ ...FILES, [name]: "" }));
  onTestFinished(() => server.stop());
  const before = marked.replace(/«.*»/s, "");
  const diagnostics = await server.type(name, before);
  const [{ edit }, ...others] = await server.ask("codeAction", name, before, { context: { diagnostics } });
  const after = TextDocument.applyEdits(TextDocument.create("", "", 0, before), edit.changes[server.uriOf(name)]);
  expect([after, others]).toEqual([marked.replace(/[«»]/g, ""), []]);
  expect(await server.type(name, after)).toEqual([]);
});
