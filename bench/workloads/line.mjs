import { esc } from "./shared.mjs";

/** One line with two values: the fixed cost of a render. */
export const line = {
  data: { name: "Ada & Co", count: 3 },
  jinja: { main: "<p>Hello {{ name }}, you have {{ count }} new messages.</p>" },
  liquid: { main: "<p>Hello {{ name }}, you have {{ count }} new messages.</p>" },
  eta: { main: "<p>Hello <%= it.name %>, you have <%= it.count %> new messages.</p>" },
  pug: { main: "p Hello #{self.name}, you have #{self.count} new messages." },
  js: ({ name, count }) => `<p>Hello ${esc(name)}, you have ${count} new messages.</p>`,
};
