import { expect } from "vitest";
import { messagesOf, project } from "../support.js";

/** A source with front matter. */
export const page = (matter, body = "") => `---\n${matter}\n---\n${body}`;

/** Gives every page a layout that prints this and nothing else. */
export const layout = (text = "{{ content }}") => ({ "_defaults.yaml": "layout: _l.html", "_l.html": text });

/** Builds a content site, and gives the result, its errors' messages and the files of DEST. */
export async function attempt(files, options) {
  const site = project(files);
  const result = await site.build({ content: true, ...options });
  return { ...result, messages: messagesOf(result), output: site.output(), site };
}

/** The files of a content site that builds without an error. */
export async function built(files, options) {
  const { messages, output } = await attempt(files, options);
  expect(messages).toEqual([]);
  return output;
}
