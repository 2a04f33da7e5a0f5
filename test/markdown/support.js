import { execFileSync } from "node:child_process";
import { Parser } from "htmlparser2";
import { expect } from "vitest";

export { PROJECT, scratch, scratchProject } from "../support/scratch.js";

/** What Node prints when it is run with these arguments. */
export function run(args, cwd) {
  return execFileSync(process.execPath, args, { cwd, encoding: "utf8" });
}

const escaped = (text) =>
  text.replace(/[&<>"]/g, (mark) => `&${{ "&": "amp", "<": "lt", ">": "gt", '"': "quot" }[mark]};`);

/** Some HTML as a parser reads it, in one spelling. */
export function respelled(html) {
  let result = "";
  new Parser({
    onopentag(name, attributes) {
      const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${escaped(value)}"`);
      result += `<${name}${written.join("")}>`;
    },
    onclosetag(name, isImplied) {
      if (!isImplied) result += `</${name}>`;
    },
    ontext(text) {
      result += escaped(text);
    },
    oncomment(text) {
      result += `<!--${text}-->`;
    },
  }).end(html);
  return result;
}

expect.extend({
  /** Compares HTML whatever the spelling of its entities and empty elements. */
  toBeHtml(received, wanted) {
    const [actual, expected] = [respelled(received), respelled(wanted)];
    return {
      pass: actual === expected,
      actual,
      expected,
      message: () => `Expected the HTML\n${expected}\nbut got\n${actual}`,
    };
  },
});
