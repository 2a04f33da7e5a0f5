// What the tests of the themes share: a site that must build cleanly, and ways to read its pages.
import { DomUtils, parseDocument } from "htmlparser2";
import { expect } from "vitest";
import { messagesOf, project } from "../site/support.js";

export const BASE = "https://example.com/under/here/";

export const page = (matter, text = "Text.") => `---\n${matter}\n---\n${text}\n`;

/** The output of a strict build under a path, which must have nothing to report. */
export async function published(site, options) {
  const result = await site.build({ baseUrl: BASE, strict: true, ...options });
  expect({ errors: messagesOf(result), warnings: result.warnings }).toEqual({ errors: [], warnings: [] });
  return site.output();
}

export const docs = (files, options) => published(project(files), { theme: "docs", ...options });
export const blog = (files, options) => published(project(files), { theme: "blog", ...options });

export const find = (html, isWanted) => DomUtils.findAll(isWanted, parseDocument(html).children);
export const textOf = (element) => DomUtils.textContent(element).trim();
export const textsOf = (html, tag) => find(html, ({ name }) => name === tag).map(textOf);
export const linkOf = (html, rel) => find(html, ({ attribs }) => attribs.rel === rel)[0]?.attribs.href;

/** A page's sidebar as nested lists: a title, or a section's title and its lines. */
export function sidebarOf(html) {
  const childOf = (element, name) => element.children.find((each) => each.name === name);
  const linesOf = (list) =>
    list.children
      .filter(({ name }) => name === "li")
      .map((line) => {
        const details = childOf(line, "details");
        return details ? [textOf(childOf(details, "summary")), ...linesOf(childOf(details, "ul"))] : textOf(line);
      });
  const [sidebar] = find(html, ({ attribs }) => attribs.id === "burin:sidebar");
  return linesOf(childOf(childOf(sidebar, "div"), "ul"));
}
