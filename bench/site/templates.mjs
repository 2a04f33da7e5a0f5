// Writes one site of generated templates, with no Markdown, twice: for Burin and for Eleventy.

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

/** The files of a site for `burin` or `eleventy`. */
export function* templateFiles(tool, pages) {
  yield ["src/_data/site.json", DATA];
  if (tool === "burin") {
    yield ["src/_nav.html", NAV];
    yield ["src/_layout.html", layout("page.title", "{% block content %}{% endblock %}")];
  } else {
    yield ["src/_includes/_nav.html", NAV];
    yield ["src/_includes/layout.njk", layout("title", "{{ content | safe }}")];
  }
  for (let number = 0; number < pages; number++) {
    const [name, body] = [`src/${pageName(number)}`, templateOf(number)];
    const matter = `---\ntitle: Page ${number}\ndate: 2024-03-${10 + (number % 19)}\n`;
    yield tool === "burin"
      ? [`${name}.html`, `${matter}---\n{% extends "_layout.html" %}{% block content %}${body}{% endblock %}\n`]
      : [`${name}.njk`, `${matter}layout: layout.njk\n---\n${body}`];
  }
}
