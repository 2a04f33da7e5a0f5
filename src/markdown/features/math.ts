// The option `math`: TeX as MathML, which browsers draw with no script or font of ours.
import type Temml from "temml";
import { requirePackage } from "./packages.js";

/** The HTML of a formula, or why it has none. */
export function formulaHtml(tex: string, displayMode: boolean): { html?: string; problem?: string } {
  const temml = requirePackage("temml", "math", "use remark-math and a plugin that draws formulas") as typeof Temml;
  try {
    return { html: temml.renderToString(tex, { displayMode, throwOnError: true }) };
  } catch (error) {
    const reason = (error as Error).message.replace(/\s+/g, " ").replace(/\p{M}/gu, "").trim();
    return { problem: `A formula is shown as it is written: ${reason.slice(0, 200)}` };
  }
}
