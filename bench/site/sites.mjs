// Writes the same site twice: for Burin and for Eleventy.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const WORDS = `copper plate line burin paper press proof ink edge light shade curve point steel hand studio print wipe
groove polish mirror tone cross hatch border margin state edition sheet damp felt roller`.split(/\s+/);

/** Seeded, so that every run builds the same pages, and no two pages are alike. */
function writer(seed) {
  let state = seed + 1;
  const word = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return WORDS[(state >>> 16) % WORDS.length];
  };
  return (count) => Array.from({ length: count }, word).join(" ");
}

/** About 2 KB, with the usual constructs. One page in four has a GFM table. */
function markdownOf(number) {
  const words = writer(number);
  const paragraph = () =>
    `${words(14)} **${words(2)}** ${words(12)}, *${words(2)}* and \`${words(1)}\`.\n${words(10)} [${words(2)}](/${words(1)}/) ${words(12)}.`;
  const table = `| ${words(1)} | ${words(1)} |\n|---|---|\n| ${words(2)} | ${number} |\n| ${words(2)} | 12 |`;
  return `${[
    `## Note ${number}`,
    paragraph(),
    paragraph(),
    [1, 2, 3, 4].map(() => `- ${words(6)}`).join("\n"),
    `### ${words(3)}`,
    paragraph(),
    `> ${words(18)}`,
    `\`\`\`js\nconst ${words(1)} = cut(${number});\nprint(${words(1)});\n\`\`\``,
    number % 4 === 0 ? table : words(12),
    paragraph(),
  ].join("\n\n")}\n`;
}

function templateOf(number) {
  const words = writer(number);
  return `<p>${words(60)}</p>
<ul>{% for tag in ["${words(1)}", "${words(1)}", "${words(1)}"] %}<li>{{ loop.index }}. {{ tag | upper }}</li>{% endfor %}</ul>
{% if site.title %}<p>${words(40)} {{ site.title }}</p>{% endif %}
`;
}

const layout = (title, content) => `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>{{ ${title} }} | {{ site.title }}</title></head>
<body>
{% include "_nav.html" %}
<main><h1>{{ ${title} }}</h1>
${content}
</main>
</body>
</html>
`;
const NAV = '<nav>{% for item in site.menu %}<a href="/{{ item }}/">{{ item | title }}</a>{% endfor %}</nav>\n';
const DATA = JSON.stringify({ title: "Bench", menu: WORDS.slice(0, 6) });

/** The name of a page, without its extension. */
export function pageName(number) {
  return `section-${number % 10}/page-${number}`;
}

function* filesOf(tool, kind, pages) {
  yield ["_data/site.json", DATA];
  if (tool === "burin") {
    yield ["_nav.html", NAV];
    yield ["_layout.html", layout("page.title", "{% block content %}{% endblock %}")];
  } else {
    yield ["_includes/_nav.html", NAV];
    yield ["_includes/layout.njk", layout("title", "{{ content | safe }}")];
  }
  for (let number = 0; number < pages; number++) {
    const name = pageName(number);
    const matter = `---\ntitle: Page ${number}\ndate: 2024-03-${10 + (number % 19)}\n`;
    const isPlain = kind === "plain";
    if (tool === "eleventy") {
      const body = isPlain ? templateOf(number) : markdownOf(number);
      yield [`${name}.${isPlain ? "njk" : "md"}`, `${matter}layout: layout.njk\n---\n${body}`];
      continue;
    }
    const body = isPlain ? templateOf(number) : `{{ markdown("page-${number}.md") }}`;
    yield [`${name}.html`, `${matter}---\n{% extends "_layout.html" %}{% block content %}${body}{% endblock %}\n`];
    if (!isPlain) yield [`${name}.md`, markdownOf(number)];
  }
}

/** Writes a site of `plain` or `markdown` pages for `burin` or `eleventy`. */
export function writeSite(folder, tool, kind, pages) {
  for (const [name, text] of filesOf(tool, kind, pages)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}
