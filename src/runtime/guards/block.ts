import { escapeText } from "../values/markup.js";

/**
 * Text that Jinja takes for markup although it may be data, such as what `striptags` has decoded in a filter block. It
 * keeps Jinja's bytes for as long as it holds nothing that HTML would read.
 */
export function keptAsText(result: unknown, autoescape: boolean): unknown {
  return autoescape && typeof result === "string" && /["'<]|&(?!\s)/.test(result) ? escapeText(result) : result;
}
