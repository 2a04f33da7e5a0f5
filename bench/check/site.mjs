// A site whose pages give the checker work: two levels of layouts, imported macros, a partial, loops and data.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const SECTIONS = 10;
const tools = ["burin", "scraper", "burnisher", "roller", "plate"].map((name, index) => ({ name, price: 9 + index }));

const SHARED = {
  "_data/site.json": JSON.stringify({ title: "Bench", menu: [{ label: "Home", url: "/" }], tools }),
  "_base.html": `<!doctype html>
<title>{% block title %}{{ site.title }}{% endblock %}</title>
{% include "_nav.html" %}
<main>{% block main %}{% endblock %}</main>
`,
  "_nav.html": '<nav>{% for item in site.menu %}<a href="{{ item.url }}">{{ item.label }}</a>{% endfor %}</nav>',
  "_ui.html": `{% macro badge(text, kind="plain") %}<span class="{{ kind }}">{{ text|title }}</span>{% endmacro %}
{% macro card(title) %}<section><h2>{{ title }}</h2>{{ caller() }}</section>{% endmacro %}`,
};

const section = (number) => `{% extends "_base.html" %}
{% block main %}<h1>{{ page.title }} in section ${number}</h1>{% block content %}{% endblock %}{% endblock %}
`;

const page = (number) => `---
title: Page ${number}
tags: [tag-${number % 7}, tag-${number % 11}]
---
{% extends "_section-${number % SECTIONS}.html" %}
{% import "_ui.html" as ui %}
{% block title %}{{ page.title }} | {{ super() }}{% endblock %}
{% block content %}
  <p>${`Some prose for page ${number}. `.repeat(20)}</p>
  {% for tag in page.tags|sort %}{{ ui.badge(tag, kind="tag") }}{% if not loop.last %}, {% endif %}{% endfor %}
  {% call ui.card("Tools") %}
    {% set limit = ${9 + (number % 5)} %}
    {% for tool in site.tools if tool.price <= limit %}
      <p>{{ loop.index }}. {{ tool.name|truncate(length=20) }}: {{ "%.2f"|format(tool.price) }}</p>
    {% endfor %}
  {% endcall %}
{% endblock %}
`;

/** Writes the site, and gives its files by name. */
export function writeSite(folder, pages) {
  const files = { ...SHARED };
  for (let number = 0; number < pages; number++) {
    files[`_section-${number % SECTIONS}.html`] = section(number % SECTIONS);
    files[`section-${number % SECTIONS}/page-${number}.html`] = page(number);
  }
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return files;
}
