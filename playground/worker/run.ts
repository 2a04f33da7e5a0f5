// Checks, compiles and renders a sketch.
import { components, type Diagnostic, DictLoader, Environment, extras, TemplateError } from "burin";
import { dialect as nunjucks } from "burin/nunjucks";
import { parseDocument } from "yaml";
import { DATA, type Finding, type Outcome, type Sketch } from "../sketch.js";

const LIMITS = { milliseconds: 1000, outputSize: 1_000_000, valueSize: 4_000_000, sourceSize: 1_000_000 };

/** Burin counts columns in code points, and the editor counts UTF-16 units. */
function offsetOf(source: string, line: number, column: number): number {
  const lines = source.split("\n", line);
  const before = [...(lines.pop() ?? "")].slice(0, column - 1).join("");
  return [...lines, before].join("\n").length;
}

function findingOf(error: TemplateError & Partial<Diagnostic>, sources: ReadonlyMap<string, string>): Finding {
  const { templateName = "", line = 1, column = 1, endLine = line, endColumn = column + 1, severity = "error" } = error;
  const message = error.hint ? `${error.reason}. ${error.hint}` : error.reason;
  const source = sources.get(templateName);
  if (source === undefined) return { from: 0, to: 0, severity, message };
  const [from, to] = [offsetOf(source, line, column), offsetOf(source, endLine, endColumn)];
  return { file: templateName, line, from, to, severity, message };
}

function readData(text: string): { variables: object; faults: Finding[] } {
  const document = parseDocument(text, { prettyErrors: false });
  const fault = (message: string, from: number, to: number): Finding => {
    const line = text.slice(0, from).split("\n").length;
    return { file: DATA, line, from, to: Math.min(to, text.length), severity: "error", message };
  };
  const faults = document.errors.map(({ message, pos }) => fault(message, ...pos));
  const variables: unknown = faults.length > 0 ? {} : (document.toJS() ?? {});
  if (variables?.constructor !== Array && typeof variables === "object") return { variables: variables ?? {}, faults };
  return { variables: {}, faults: [fault("The data must give names to its values, as in name: Ann", 0, text.length)] };
}

export function run({ dialect, templates, data }: Sketch): Outcome {
  const sources = new Map(templates.map(({ name, source }) => [name, source]));
  const env = new Environment({
    loader: new DictLoader(Object.fromEntries(sources)),
    dialect: dialect === "nunjucks" ? nunjucks : undefined,
    extensions: dialect === "nunjucks" ? [components()] : [components(), extras()],
    // The generated code is only shown. Nothing that came in a link is ever run as JavaScript.
    mode: "interpret",
    limits: LIMITS,
  });
  const { variables, faults } = readData(data);
  const findings = [...faults];
  for (const name of sources.keys()) {
    const { errors, warnings } = env.check(name);
    findings.push(...[...errors, ...warnings].map((found) => findingOf(found, sources)));
  }
  const attempt = (work: () => string): string => {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      const found = findingOf(error, sources);
      // The checker has most often said so already.
      const isKnown = ({ file, line, severity }: Finding): boolean =>
        file === found.file && line === found.line && severity === "error";
      if (!findings.some(isKnown)) findings.push(found);
      return "";
    }
  };
  const code = new Map(templates.map(({ name, source }) => [name, attempt(() => env.generatedCode(source, { name }))]));
  const output = faults.length > 0 ? "" : attempt(() => env.render(templates[0].name, variables));
  return { output, code, findings };
}
