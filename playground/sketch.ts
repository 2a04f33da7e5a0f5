// What the page and its worker send to each other.

export interface Template {
  name: string;
  source: string;
}

/** All that a visitor has written, and so all that a link holds. The first template is the one that is rendered. */
export interface Sketch {
  dialect: "jinja" | "nunjucks";
  templates: Template[];
  data: string;
}

export interface Finding {
  /** The name of a template, or `DATA`. A failure of the whole run has none. */
  readonly file?: string | undefined;
  readonly line?: number | undefined;
  readonly from: number;
  readonly to: number;
  readonly severity: "error" | "warning";
  readonly message: string;
}

export interface Outcome {
  readonly output: string;
  /** The generated code of each template, by its name. */
  readonly code: ReadonlyMap<string, string>;
  readonly findings: readonly Finding[];
}

/** Stands for the data in a finding. No template can have this name. */
export const DATA = "";

export function failure(message: string): Outcome {
  return { output: "", code: new Map(), findings: [{ from: 0, to: 0, severity: "error", message }] };
}
