// What the type of an output means for escaping, and for the characters that it may hold.
import type { Page } from "../content/page.js";

const HTML = /\.html?$/i;
const XML = /\.(?:xml|xhtml|svg|rss|atom|opml|rdf|xslt?|xsd|kml|gpx|xspf|plist)$/i;
const OTHER_TYPE = /\.(?:txt|[cm]?js|css|json|jsonld|webmanifest)(?:\.(?:j2|jinja2?|njk|inc))?$/i;
/** XML 1.0 has no way to write these, not even as entities. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it is to find
const NOT_IN_XML = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/g;

/** The type of what a page gives. One that is not written goes by its source. */
export function outputTypeOf({ output, source }: Pick<Page, "output" | "source">): "html" | "xml" | "other" {
  const name = (output ?? source.replace(/\.(?:md|markdown)$|(?<=(?:^|\/)[^./]+)\.njk$/i, ".html")).replace(
    /\.(?:j2|jinja2?|njk)$/i,
    "",
  );
  return HTML.test(name) ? "html" : XML.test(name) ? "xml" : "other";
}

/** Whether a template escapes when it goes into HTML or XML: it does, unless its name says that it is something else. */
export function escapesInMarkup(name: string | undefined): boolean {
  return !OTHER_TYPE.test(name ?? "");
}

/** XML without what would make a parser refuse it: control characters from the data, and space before `<?xml`. */
export function toWellFormedXml(text: string): string {
  return text.replace(/^\s+(?=<\?xml\s)/, "").replace(NOT_IN_XML, (char) => (/[\v\f]/.test(char) ? " " : ""));
}
