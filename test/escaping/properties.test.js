// Awkward values in generated pages. A page must have the structure that it has with harmless values, and run nothing.
import { tokenizer } from "acorn";
import fc from "fast-check";
import { expect, test } from "vitest";
import { TemplateRuntimeError } from "../../src/index.js";
import { browserFor } from "../support/browser.js";
import { ENVIRONMENTS, nodesOf } from "./support.js";

/** `@` is where values go. */
const PLACES = [
  "<p>@</p>",
  '<p title="@" id="z">t</p>',
  "<p title='a @' id=z>t</p>",
  '<p class=@ title="a b">t</p>',
  "<p class=x@>t</p>",
  '<a href="@">t</a>',
  "<A HREF = ' @'>t</A>",
  "<a href=@ id=z>t</a>",
  '<a href="@:f()">t</a>',
  '<a href="java@">t</a>',
  '<a href="@script:f()">t</a>',
  '<iframe src="@"></iframe>',
  '<form action="@"><button formaction="@">t</button></form>',
  '<svg><a xlink:href="@"><text>t</text></a></svg>',
  "<a href=\"javascript:go('@')\">t</a>",
  "<b onclick=\"go('@')\">t</b>",
  "<b onclick='go(\"@\", `@`)'>t</b>",
  '<b onclick="go(&quot;@&quot;)">t</b>',
  "<b onclick=go('@') id=z>t</b>",
  '<script>go("@", "@")</script>',
  "<script>go(4 / 2, /'/, '@', '<@>')</script>",
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is the script's
  "<script>go(`a ${go({ a: '@' })} @ $@`)</script>",
  "<script>// it's @\ngo(/* @ */ 1, /**@*/ 2)</script>",
  "<script>go(/a@/)</script>",
  '<svg><script>go("@")</script></svg>',
  '<script type="application/ld+json">{"a": "@"}</script>',
  '<script type="text/template"><b title="@">@</b></script>',
  '<p style="color: @; top: 0" id=z>t</p>',
  "<style>a { content: '@'; background: url(@) }</style>",
  '<iframe srcdoc="@"></iframe>',
  "<iframe srcdoc=\"<a href='@' title='@'>@</a>\"></iframe>",
  '<iframe srcdoc="<p class=@ id=z><b onclick=go(`@`)>"></iframe>',
  "<b onclick=\"go('?a&@')\">t</b>",
  "<!-- @ --><!--@><b>-->",
  "<textarea>@</textarea><title>@</title>",
];

/** Here a value that is not plain is an error, and one that is plain adds a token or a name. */
const STRICT_PLACES = ["<script>go(@)</script>", '<b onclick="go(@)">t</b>', "<h@ id=z>t</h1>", "<input @>"];

const PRINTS = [
  "{{ a }}",
  "{{ a }}{{ b }}",
  "{{ a | e }}",
  "{{ a ~ b }}",
  `{{ a | replace("'", "\\\\'") }}`,
  "{% if a %}{{ a }}{% endif %}{{ b }}",
  "{% for part in [a, b] %}{{ part }}{% endfor %}",
  "{{ echo(a) }}{{ b | trim }}",
];

const PIECES = [
  ...`javascript:f() javascript:; JaVa script:f() javascript java : vbscript:f() data:text/html,<script>parent.f()</script> " ' \` \\ /
  ');f();(' ";f();" \${f()} {f()} $ */f()/* * < > </script> /script <!-- -- - & &#39; &quot; #39; apos; %27);f();(%27 % 27 = ; ) ( [ ]
  <img/src/onerror=parent.f()> onclick=f() f() x 1`.split(/\s+/),
  ...["", " ", "\t", "\n", "\r", "\f", "\u2028", "\u0001", " onclick=f() ", "java\nscript:f()", "\nf()//"],
];

const value = fc.array(fc.constantFrom(...PIECES), { maxLength: 3, size: "max" }).map((pieces) => pieces.join(""));
const pageOf = (places) =>
  fc.record({
    source: fc
      .tuple(fc.constantFrom(...places), fc.constantFrom(...PRINTS), fc.boolean())
      .map(([place, print, loops]) => {
        const html = place.replaceAll("@", print);
        const body = loops ? `{% for turn in [1, 2] %}${html}{% endfor %}` : html;
        return `{% macro echo(x) %}{{ x }}{% endmacro %}${body}<hr>`;
      }),
    data: fc.record({ a: value, b: value }),
  });

const tokensOf = (code) => Array.from(tokenizer(code, { ecmaVersion: "latest" }), ({ type }) => type.label).join(" ");

/** What a value must not change: elements, names of attributes, the tokens of scripts, and which URLs are scripts. */
function structureOf(html) {
  return nodesOf(html).map(({ nodeName, attrs = [], childNodes }) => {
    const text = childNodes?.[0]?.value ?? "";
    const type = attrs.find(({ name }) => name === "type")?.value;
    const attributes = attrs.map(({ name, value }) => {
      if (name.startsWith("on")) return `${name} ${tokensOf(value)}`;
      const url = /href|src$|action/.test(name) && URL.canParse(value) ? new URL(value) : undefined;
      if (!/^(javascript:(?!;?$)|vbscript:|data:)/.test(url?.href)) return name;
      const code = url.href.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
      return `${name} ${tokensOf(code)}`;
    });
    if (nodeName !== "script" || type === "text/template") return [nodeName, ...attributes];
    return [nodeName, type ? Object.keys(JSON.parse(text)) : tokensOf(text)];
  });
}

test.each(ENVIRONMENTS)("no value changes the structure of a page: %s", (_, env) => {
  let changed = 0;
  const property = fc.property(pageOf(PLACES), ({ source, data }) => {
    const html = env.renderString(source, data);
    expect(structureOf(html), html).toEqual(structureOf(env.renderString(source, { a: "x", b: "y" })));
    if (/about:invalid|\\u00|\\0000|&#32;/.test(html)) changed++;
  });
  fc.assert(property, { seed: 24, numRuns: Number(process.env.RUNS ?? 1500) });
  expect(changed).toBeGreaterThan(150);
});

function renderedOrRefused(env, { source, data }) {
  try {
    return env.renderString(source, data);
  } catch (error) {
    if (error instanceof TemplateRuntimeError && error.reason.includes("cannot be printed")) return undefined;
    throw error;
  }
}

test.each(ENVIRONMENTS)("where a name or code belongs, a value is plain or an error: %s", (_, env) => {
  const counts = { refused: 0, printed: 0 };
  const property = fc.property(pageOf(STRICT_PLACES), (page) => {
    const html = renderedOrRefused(env, page);
    counts[html === undefined ? "refused" : "printed"]++;
    if (html === undefined) return;
    const nodes = nodesOf(html);
    for (const { nodeName, attrs = [], childNodes } of nodes) {
      const values = attrs.map(({ value }) => value);
      for (const code of nodeName === "script" ? [childNodes[0].value] : values)
        expect(code.replace(/^go\((.*)\)$/s, "$1").replace(/(["'])(\\.|.)*?\1/gs, ""), html).not.toMatch(/[()=`;]/);
    }
    expect(nodes).toHaveLength(nodesOf(env.renderString(page.source, { a: "1", b: "" })).length);
  });
  fc.assert(property, { seed: 24, numRuns: Number(process.env.RUNS ?? 500) });
  expect(Math.min(counts.refused, counts.printed)).toBeGreaterThan(30);
});

test("no value runs script in Chromium", async (context) => {
  const tab = await (await browserFor(context)).newPage();
  await tab.route("**", (route) => route.abort());
  const runs = async (pages) => {
    await tab.goto("about:blank");
    // A frame for each page keeps one that is broken from hiding the next.
    return tab.evaluate(async (pages) => {
      const ran = new Set();
      const show = async (html) => {
        const frame = document.body.appendChild(document.createElement("iframe"));
        const page = frame.contentDocument.open();
        Object.assign(frame.contentWindow, { f: () => void ran.add(html), go() {} });
        page.write(html);
        page.close();
        page.addEventListener("click", (event) => event.target.protocol === "javascript:" || event.preventDefault());
        for (const element of page.querySelectorAll("a, b, p, input")) element.click?.();
      };
      await Promise.all(pages.map(show));
      await new Promise((resolve) => setTimeout(resolve, 300));
      return [...ran];
    }, pages);
  };
  const [[, env]] = ENVIRONMENTS;
  const attacks = ["javascript:f()", "');f();('", '");f();("', "x onclick=f()", "f()"].flatMap((a) =>
    ['<a href="@">t</a>', "<b onclick=\"go('@')\">t</b>", "<p class=@>t</p>", "<script>go(@)</script>"].map(
      (place) => ({
        source: place.replace("@", "{{ a }}"),
        data: { a },
      }),
    ),
  );
  // Escaped only as text, these do run, which shows that the test can see it.
  const unguarded = attacks.map(({ source, data }) =>
    env.renderString(source.replace("a }}", "a | e | safe }}"), data),
  );
  expect((await runs(unguarded)).length).toBeGreaterThanOrEqual(3);
  const sample = [...attacks, ...fc.sample(pageOf([...PLACES, ...STRICT_PLACES]), { seed: 24, numRuns: 120 })];
  expect(await runs(sample.flatMap((page) => renderedOrRefused(env, page) ?? []))).toEqual([]);
});
