// Generators of Markdown: mostly well-formed, with enough noise to find where two parsers part.
import fc from "fast-check";

const pick = (...values) => fc.constantFrom(...values);
const joined = (item, separator, maxLength) =>
  fc.array(item, { minLength: 1, maxLength }).map((items) => items.join(separator));
const mostly = (usual, rare, weight) => fc.oneof({ arbitrary: usual, weight }, { arbitrary: rare, weight: 1 });

const word = pick("a", "word", " ", " ", " b ", "two words", ", ", ".", "é", "x", "1", '"', "'", "(", ")", "!", ":");
const noise = pick(
  ..."*_~`[]<>&@\\|#-+=:^/;%\t\n\u00a0\u2028\f€😀\0\ufeff\ufdd0",
  ...["**", "__", "~~", "***", "``", "![", "](", "]:", "[^", "[x]", "[ ] ", "[ref]", "[^n]", "  \n", " \n", "\\\n"],
  ...["&amp;", "&lt;", "&copy;", "&#42;", "&#x77;", "&colon;", "&commat;", "&period;", "&sol;", "&fjlig;", "&no;"],
  ...["&#0000060;", "&#0000038;", "&#0000034;", "&#0000039;", "\\*", "\\_", "\\[", "\\.", "\\&", "\\:", "\\/", "\\\\"],
  ...["www", "www.a.b", "http", "://", "a.b", "HTTP://a.b", "a@b.c", " @a", "mailto:", "<b>", "</b>", "<!--", "-->"],
  ...[
    " https://a.b/c_d ",
    " http://a-b.c",
    "https://a.b/",
    "<https://a.b/c>",
    "<1",
    "< ",
    "a_b",
    "git+https://a.b",
    "git+ssh://a@b.c",
    "2*3",
    "?",
    "$",
    ...[
      " $a_b$",
      "$$",
      "{#a}",
      "{.b}",
      "{: onclick=c }",
      "{title=",
      "}",
      " :tada: ",
      ":material-a:",
      "++a++",
      " ==a==",
    ],
  ],
);
const url = pick("/a", "https://a.b/c_d?e=1&f=2#g", "", "a%20b", "a%zz", "a b", "a&amp;b", "javascript:a", "é", "a*b~");
const tag = pick("<b>", "</b>", "<br />", '<a href="*x*" c>', '<i t="&#0000034;">', '<a t="](b)">', "<div>", "<x-y>");
const title = pick("", "", ' "t"', ' "<t> *u*"', " 't'", ' ""');

const { inline } = fc.letrec((tie) => ({
  inline: joined(mostly(mostly(word, tie("span"), 2), noise, 8), "", 4),
  span: fc.oneof(
    { maxDepth: 3 },
    word,
    tag,
    fc.tuple(pick("*", "**", "_", "__", "~~", "~", "`"), tie("inline")).map(([mark, text]) => mark + text + mark),
    fc
      .tuple(pick("", "", "!"), tie("inline"), url, title)
      .map(([bang, text, to, tip]) => `${bang}[${text}](${to}${tip})`),
  ),
}));

const oddLine = pick(
  ...[
    "---",
    "***",
    "___",
    "===",
    "-",
    "- -",
    "* * *",
    "1.",
    "2. a",
    "- 2. a",
    "> 2. a",
    "#",
    "# a #",
    "####### a",
    ">",
    "  ",
    "     ",
    "\t",
  ],
  ...["!!! note", '??? a "<b>"', '=== "a"', "::: tip b", "::: code-group", ":::", "/// tab | a", "///", ": a", "$$"],
  ...["<div markdown>", '```js title="<b>" {1}', '*[a]: "><b>', "[TOC]"],
  ...["```", "~~~", " ```", "````", "    code", "\tcode", " a", "  a", "   - a", "|", "-|-", ":-", "| - |", "a | b"],
  ...[
    "<div>",
    "</div>",
    "<!--",
    "-->",
    "<pre>",
    "</pre>",
    '<a b="',
    "[ref]: /url",
    "[x]: /x",
    "[^n]: note",
    "[a]:",
    '"t"',
  ],
);
const prefixed = (first, rest, text) => first + text.replace(/\n(?=.)/g, `\n${rest}`);
const gap = pick("\n\n", "\n\n", "\n\n", "\n", "\n", "\n\n\n", "\n \n");
const sequence = (item, maxLength) =>
  fc.array(fc.tuple(gap, item), { minLength: 1, maxLength }).map((parts) => parts.flat().slice(1).join(""));
const row = (cell) => fc.tuple(cell, cell).map(([left, right]) => `| ${left} |${right}|`);

const { blocks } = fc.letrec((tie) => ({
  blocks: sequence(mostly(tie("block"), oddLine, 10), 3),
  block: fc.oneof(
    { maxDepth: 3 },
    joined(inline, "\n", 2),
    fc.tuple(inline, pick("\n==", "\n---")).map((parts) => parts.join("")),
    inline,
    fc.tuple(pick("# ", "## ", "######  "), inline).map((parts) => parts.join("")),
    fc
      .tuple(pick("```", "~~~", "````"), pick("", "js", " c++ x", "a&amp;"), sequence(mostly(inline, oddLine, 2), 2))
      .map(([fence, info, code]) => `${fence}${info}\n${code}\n${fence}`),
    fc
      .tuple(row(inline), row(pick("-", "---", ":-", "-:", ":-:")), fc.array(row(inline), { maxLength: 2 }))
      .map((rows) => rows.flat().join("\n")),
    fc.tuple(pick("> ", "> ", ">"), tie("blocks")).map(([mark, text]) => text.replace(/^/gm, mark)),
    tie("list"),
    tie("list"),
  ),
  list: pick("- ", "* ", "+ ", "1. ", "1) ", "07. ", "-   ", "  - ").chain((marker) =>
    sequence(
      fc
        .tuple(pick("", "", "", "", "[ ] ", "[x] "), mostly(inline, tie("blocks"), 1), pick(0, 0, 0, 0, 0, 0, 0, 2, -1))
        .map(([task, text, shift]) => prefixed(marker + task, " ".repeat(marker.length + shift), text)),
      3,
    ),
  ),
}));

/** A document with `\n` line ends. */
export const markdown = fc
  .oneof(blocks, blocks, inline, joined(fc.oneof(word, noise), "", 10), sequence(fc.oneof(oddLine, inline), 6))
  .map((text) => `${text}\n`);

const piece = fc.oneof(
  noise,
  word,
  pick("> ", "- ", "1. ", "\n", "\n\n", "    ", "|-", "\n-|-\n", "[^a]: ", "[a]: /b\n", "[a]", "](/a)", "<a ", "```"),
  pick(..."*_~`[]()<>|\n", "**", "![", " *a", "a* ", " _a", "a_ ", " ~a", "a~ "),
);
const pieces = (minLength) => fc.array(piece, { minLength, maxLength: 4 }).map((parts) => parts.join(""));

/** The parts of a long text in which `opening` and `closing` repeat, which is what makes a parser slow or deep. */
export const flood = fc.record(
  { before: pieces(0), opening: pieces(1), middle: pieces(0), closing: fc.oneof(pick(""), pieces(1)) },
  { noNullPrototype: true },
);

/** The options that turn on all of the writers' syntax. */
export const EVERY_FEATURE = Object.fromEntries(
  "headingIds alerts admonitions tabs math fences attributes definitionLists markdownInHtml shorthands"
    .split(" ")
    .map((name) => [name, true]),
);

/** A tag that only an author's own HTML can give, or an attribute that runs a script. */
export const FOREIGN_TAG = /<(?:script|style|b|i|textarea|!|\?)(?![a-z])|<[^<>"]*(?:"[^"]*"[^<>"]*)*\son\w+=/i;
