// The builder's own reader of tags, against a parser that follows the standard.
import fc from "fast-check";
import { parseFragment } from "parse5";
import { expect, test } from "vitest";
import { referencesOf, rewriteLinks } from "../../src/site/html/links.js";

const value = fc.constantFrom("/a", "b.png", "x?a&amp;b", "a>b", "<a href=in>", "it&#39;s");
const attribute = fc
  .tuple(
    fc.constantFrom("href", "SRC", "id", "class", "title"),
    fc.constantFrom("=", " = ", "=\n"),
    fc.constantFrom('"', "'", ""),
    value,
  )
  .map(([name, equals, quote, text]) =>
    quote === "" && /[<> ]/.test(text) ? name : name + equals + quote + text + quote,
  );
const tag = fc
  .tuple(
    fc.constantFrom("span", "img", "DIV"),
    fc.uniqueArray(attribute, { maxLength: 3, selector: (text) => /^\w+/.exec(text)[0] }),
    fc.constantFrom("", " /"),
  )
  .map(([name, attributes, end]) => `<${[name, ...attributes].join(" ")}${end}>`);
const piece = fc.oneof(
  { weight: 5, arbitrary: tag },
  fc.constantFrom("a < b", "</span>", "<!-->", ' href="text" '),
  tag.map((inner) => `<!-- ${inner} -->`),
  fc.tuple(fc.constantFrom("script", "textarea", "TITLE"), tag).map(([name, inner]) => `<${name}>${inner}</${name}>`),
);

function valuesOf(node, names) {
  const own = (node.attrs ?? []).filter(({ name }) => names.includes(name)).map(({ value }) => value);
  return [...own, ...(node.childNodes ?? []).flatMap((child) => valuesOf(child, names))];
}

test("links and ids are found, and links changed, as a browser would see them", () => {
  let linksSeen = 0;
  const holds = (pieces) => {
    const html = pieces.join("");
    const linksOf = (text) => valuesOf(parseFragment(text), ["href", "src"]).filter(Boolean);
    const { links, ids } = referencesOf(html);
    expect([links, ids]).toEqual([linksOf(html), valuesOf(parseFragment(html), ["id"])]);
    const change = (url) => `${url}"' &amp;>`;
    expect(linksOf(rewriteLinks(html, change))).toEqual(links.map(change));
    linksSeen += links.length;
  };
  fc.assert(fc.property(fc.array(piece, { maxLength: 6 }), holds), { seed: 26, numRuns: 400 });
  expect(linksSeen).toBeGreaterThan(300);
});
