// A page that says it is XML or JSON has to be that.
import { kindOf } from "../../loaders/kinds.js";
import type { Plugin } from "../../project/config/plugin.js";
import { causeOf, fileError } from "../../system/problems.js";

/** XML 1.0 has no way to write these, not even as entities. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it is to find
const NOT_IN_XML = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/g;
const JSON_NAME = /\.(?:json|jsonld|geojson|webmanifest)$/i;

export const wellFormed: Plugin = {
  name: "the check of XML and JSON",
  output(site, text, output) {
    const kind = kindOf(output);
    if (kind === "xml" || (kind !== "html" && /^\s*<\?xml\s/.test(text))) {
      return text.replace(/^\s+(?=<\?xml\s)/, "").replace(NOT_IN_XML, (char) => (/[\v\f]/.test(char) ? " " : ""));
    }
    try {
      if (JSON_NAME.test(output)) JSON.parse(text);
      return undefined;
    } catch (error) {
      const cure = 'Print each value with tojson, and no quotes around it: { "title": {{ page.title|tojson }} }';
      throw fileError(site.page?.path ?? output, `gives invalid JSON (${causeOf(error)}). ${cure}`);
    }
  },
};
