// The pane of the templates: a tab for each, one editor, and the controls that add, rename and remove.
import { jinja } from "@codemirror/lang-jinja";
import type { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Template } from "../sketch.js";
import { byId, element } from "./dom.js";
import { stateOf } from "./editors.js";

export class TemplatePane {
  readonly editor = new EditorView({ parent: byId("source") });
  templates: Template[] = [];
  current: Template = { name: "", source: "" };
  /** Each template keeps its cursor and its history of edits while another is shown. */
  readonly #states = new WeakMap<Template, EditorState>();
  readonly #name = byId<HTMLInputElement>("name");
  readonly #onEdit: () => void;
  readonly #onSwitch: () => void;

  constructor(onEdit: () => void, onSwitch: () => void) {
    this.#onEdit = onEdit;
    this.#onSwitch = onSwitch;
    byId("add").addEventListener("click", () => this.#add());
    byId("remove").addEventListener("click", () => this.#remove());
    this.#name.addEventListener("input", () => this.#rename(this.#name.value.trim()));
    this.#name.addEventListener("change", () => this.#name.reportValidity());
  }

  /** Takes a list of templates, and shows one of them. */
  load(templates: Template[], shown = templates[0]): void {
    this.templates = templates;
    const tabs = templates.map((template) => {
      const radio = element("input", { type: "radio", name: "template", onchange: () => this.show(template) });
      return element("label", {}, radio, element("span", {}, template.name));
    });
    byId("names").replaceChildren(...tabs);
    this.show(shown);
  }

  show(template: Template): void {
    const edit = (text: string): void => {
      template.source = text;
      this.#onEdit();
    };
    this.#states.set(this.current, this.editor.state);
    this.current = template;
    this.editor.setState(this.#states.get(template) ?? stateOf(template.source, "Template", jinja(), edit));
    this.#tab.getElementsByTagName("input")[0].checked = true;
    this.#name.value = template.name;
    this.#name.setCustomValidity("");
    byId("rendered").hidden = template !== this.templates[0];
    byId("remove").hidden = template === this.templates[0];
    this.#onSwitch();
  }

  get #tab(): Element {
    return byId("names").children[this.templates.indexOf(this.current)];
  }

  #add(): void {
    let number = 1;
    while (this.templates.some(({ name }) => name === `part${number}.html`)) number++;
    const template = { name: `part${number}.html`, source: "" };
    this.load([...this.templates, template], template);
    this.#name.focus();
    this.#name.select();
    this.#onEdit();
  }

  #remove(): void {
    if (this.current.source.trim() && !confirm(`Remove ${this.current.name}?`)) return;
    this.load(this.templates.filter((template) => template !== this.current));
    this.editor.focus();
    this.#onEdit();
  }

  #rename(name: string): void {
    const isFree = name !== "" && this.templates.every((other) => other === this.current || other.name !== name);
    this.#name.setCustomValidity(isFree ? "" : "Each template needs a name of its own.");
    if (!isFree) return;
    this.current.name = name;
    this.#tab.getElementsByTagName("span")[0].textContent = name;
    this.#onEdit();
  }
}
