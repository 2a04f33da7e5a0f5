import { Environment } from "../../../environment/environment.js";
import { TemplateError } from "../../../errors/errors.js";

const STRING = /'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"/g;
const CONSTANT = /-?\b(?:0|[1-9]\d*)(?:\.\d+)?(?:e[-+]?\d+)?\b|\b(?:True|False|None|true|false|null)\b/g;

let env: Environment | undefined;

/** The value that a text spells in Python or JSON, such as `['a', 1]`, or `undefined` if it is anything else. */
export function evaluateLiteral(text: string): unknown {
  // With each string and constant as "0", only punctuation may be left, and no bracket may call or index a value.
  const shape = text.replace(STRING, " 0 ").replace(CONSTANT, "0");
  if (!/^[0\s[\]{}(),:]+$/.test(shape) || /[0\])}]\s*[[(]/.test(shape)) return undefined;
  const values: unknown[] = [];
  env ??= new Environment({ cacheSize: 0 });
  env.addGlobal("keep", (kept: unknown) => values.push(kept), { raw: true });
  try {
    env.renderString(`{% do keep((${text})) %}`, { null: null });
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
  }
  return values[0];
}
