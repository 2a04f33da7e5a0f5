// The panes of the output and of the findings.
import { javascript } from "@codemirror/lang-javascript";
import { EditorView } from "@codemirror/view";
import { DATA, type Finding } from "../sketch.js";
import { byId, element } from "./dom.js";
import { setText, stateOf } from "./editors.js";

const text = new EditorView({ parent: byId("text"), state: stateOf("", "Output", []) });
const code = new EditorView({ parent: byId("code"), state: stateOf("", "Generated code", javascript()) });

byId("views").addEventListener("change", ({ target }) => {
  for (const id of ["page", "text", "code"]) byId(id).hidden = id !== (target as HTMLInputElement).value;
});

/** `name` is that of the template. What `hosts.txt` gives is shown as a browser shows a text file. */
export function showOutput(output: string, name: string): void {
  const isText = /\.(?!html?$|njk$|j2$|jinja$|svg$)\w+$/i.test(name);
  setText(text, output);
  // The sandbox allows no new window, so with this a click on a link leaves the page in place.
  const srcdoc = `<base target="_blank"><style>html { font-family: system-ui, sans-serif }</style>${isText ? "<plaintext>" : ""}${output}`;
  const frame = byId<HTMLIFrameElement>("page");
  // A frame that is given a new text adds a step to the browser's history, and a new frame does not.
  if (frame.srcdoc !== srcdoc) frame.replaceWith(Object.assign(frame.cloneNode(), { srcdoc }));
}

export function showCode(generated: string): void {
  setText(code, generated);
}

export function showFindings(findings: readonly Finding[], goTo: (finding: Finding) => void): void {
  const count = (severity: Finding["severity"]): string[] => {
    const { length } = findings.filter((found) => found.severity === severity);
    return length === 0 ? [] : [`${length} ${severity}${length > 1 ? "s" : ""}`];
  };
  const summary = [...count("error"), ...count("warning")].join(", ") || "No problems";
  // A screen reader would say it again after each key.
  if (byId("summary").textContent !== summary) byId("summary").textContent = summary;
  const items = findings.map((found) => {
    const { file, line, severity, message } = found;
    const place = `${file === DATA ? "Data" : file}:${line}`;
    const link = file === undefined ? [] : [element("button", { type: "button", onclick: () => goTo(found) }, place)];
    return element("li", { className: severity }, element("b", {}, severity), " ", ...link, " ", message);
  });
  byId("findings").replaceChildren(...items);
}
