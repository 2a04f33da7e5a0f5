import { parse } from "parse5";
import { Environment } from "../../src/index.js";
import { dialect } from "../../src/nunjucks/index.js";

/** Both dialects, compiled and interpreted. */
export const ENVIRONMENTS = ["compile", "interpret"].flatMap((mode) => [
  [`Jinja, ${mode}`, new Environment({ mode })],
  [`Nunjucks, ${mode}`, new Environment({ mode, dialect })],
]);

/** The elements and comments of a page, in order. The content of a `srcdoc` follows its frame. */
export function nodesOf(html) {
  const visit = (node) => {
    const srcdoc = node.attrs?.find(({ name }) => name === "srcdoc");
    const inner = (node.content ?? node).childNodes?.flatMap(visit) ?? [];
    return node.nodeName === "#text" ? [] : [node, ...(srcdoc ? nodesOf(srcdoc.value) : []), ...inner];
  };
  return parse(html).childNodes.flatMap(visit);
}

/** The value of the first attribute of a name, as a browser reads it. */
export function attributeOf(html, name) {
  return nodesOf(html)
    .flatMap(({ attrs = [] }) => attrs)
    .find((each) => each.name === name)?.value;
}
