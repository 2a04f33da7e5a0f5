// Joins the panes, the worker and the address bar.
import { yaml } from "@codemirror/lang-yaml";
import { EditorView } from "@codemirror/view";
import { DATA, type Finding, type Outcome, type Sketch } from "../sketch.js";
import { byId } from "./dom.js";
import { goTo, mark, stateOf } from "./editors.js";
import { EXAMPLES } from "./examples.js";
import { fromFragment, toFragment } from "./link.js";
import { showCode, showFindings, showOutput } from "./results.js";
import { Runner } from "./runner.js";
import { TemplatePane } from "./templates.js";

/** Safari allows a page to change its address only a few times a second. */
const SAVE_MILLISECONDS = 400;

const example = byId<HTMLSelectElement>("example");
const dialect = byId<HTMLSelectElement>("dialect");
const notice = byId("notice");
const data = new EditorView({ parent: byId("data") });
const pane = new TemplatePane(edited, showForTemplate);
const runner = new Runner(byId<HTMLLinkElement>("worker").href, show);
let outcome: Outcome | undefined;
let saving: number | undefined;

function sketch(): Sketch {
  return { dialect: dialect.value as Sketch["dialect"], templates: pane.templates, data: data.state.doc.toString() };
}

function findingsIn(name: string): Finding[] {
  return outcome?.findings.filter(({ file }) => file === name) ?? [];
}

function showForTemplate(): void {
  mark(pane.editor, findingsIn(pane.current.name));
  showCode(outcome?.code.get(pane.current.name) ?? "");
}

function show(latest: Outcome): void {
  outcome = latest;
  showOutput(latest.output, pane.templates[0].name);
  showForTemplate();
  mark(data, findingsIn(DATA));
  showFindings(latest.findings, (found) => {
    const template = pane.templates.find(({ name }) => name === found.file);
    if (template) pane.show(template);
    goTo(template ? pane.editor : data, found);
  });
}

/** The address always holds the sketch, so that a reload loses nothing. */
async function save(): Promise<void> {
  clearTimeout(saving);
  saving = undefined;
  const saved = sketch();
  const fragment = await toFragment(saved);
  // Another sketch may have been loaded in the meantime.
  if (saved.templates === pane.templates) history.replaceState(null, "", `#${fragment}`);
}

function edited(): void {
  example.value = "";
  notice.textContent = "";
  runner.run(sketch());
  saving ??= setTimeout(save, SAVE_MILLISECONDS);
}

function load(loaded: Sketch, title = ""): void {
  clearTimeout(saving);
  saving = undefined;
  outcome = undefined;
  example.value = title;
  dialect.value = loaded.dialect;
  data.setState(stateOf(loaded.data, "Data", yaml(), edited));
  pane.load(structuredClone(loaded.templates));
  runner.run(sketch());
}

async function loadAddress(): Promise<void> {
  const [[title, first]] = EXAMPLES;
  notice.textContent = "";
  if (!location.hash) return load(first, title);
  try {
    load(await fromFragment(location.hash.slice(1)));
  } catch {
    load(first, title);
    notice.textContent = "This link is incomplete or too large, so an example is shown.";
  }
}

example.append(Object.assign(new Option("Your own", ""), { disabled: true }));
for (const title of EXAMPLES.keys()) example.append(new Option(title));
example.addEventListener("change", async () => {
  const title = example.value;
  const chosen = EXAMPLES.get(title) as Sketch;
  // The example is a new step in the history, so Back returns to what the visitor had written.
  const [fragment] = await Promise.all([toFragment(chosen), save()]);
  history.pushState(null, "", `#${fragment}`);
  load(chosen, title);
});
dialect.addEventListener("change", edited);
byId("share").addEventListener("click", async () => {
  await save();
  try {
    await navigator.clipboard.writeText(location.href);
    notice.textContent = "The link is copied.";
  } catch {
    notice.textContent = "Copy the link from the address bar.";
  }
});
addEventListener("hashchange", loadAddress);
loadAddress();
