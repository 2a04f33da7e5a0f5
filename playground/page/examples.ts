import type { Sketch } from "../sketch.js";

function sketchOf(dialect: Sketch["dialect"], sources: Record<string, string>, data: string): Sketch {
  return { dialect, templates: Object.entries(sources).map(([name, source]) => ({ name, source })), data };
}

const LAYOUT = sketchOf(
  "jinja",
  {
    "page.html": `{% extends "layout.html" %}

{% block title %}{{ shop }}{% endblock %}

{% block content %}
<ul>
  {%- for item in items|sort(attribute="price") %}
  <li>
    {{ item.name }}: €{{ "%.2f"|format(item.price) }}
    {%- if not item.stock %} (sold out){% endif %}
  </li>
  {%- endfor %}
</ul>
{% endblock %}
`,
    "layout.html": `<h1>{% block title %}{% endblock %}</h1>
{% block content %}{% endblock %}
`,
  },
  `shop: Ink & Copper
items:
  - { name: Copper plate, price: 18, stock: 4 }
  - { name: Etching ink, price: 12.5, stock: 0 }
  - { name: Scraper, price: 9.9, stock: 12 }
`,
);

const COMPONENTS = sketchOf(
  "jinja",
  {
    "page.html": `{# A macro in components/ needs no import. #}
{% call card(item.name) %}
  {{ item.text }}
  {% slot footer %}
    <button{{ attrs({"disabled": not item.stock}) }}>
      {{ "Buy" if item.stock else "Sold out" }}
    </button>
  {% endslot %}
{% endcall %}
`,
    "components/card.html": `{% macro card(title) %}
<article style="border: 1px solid; padding: 0 1em 1em">
  <h2>{{ title }}</h2>
  <p>{{ caller() }}</p>
  {% if slots.footer %}<footer>{{ slots.footer }}</footer>{% endif %}
</article>
{% endmacro %}
`,
  },
  `item:
  name: Etching ink
  text: A stiff black, in a tin of 250 ml.
  stock: 0
`,
);

const MARKDOWN = sketchOf(
  "jinja",
  {
    "post.html": `<h1>{{ title|title }}</h1>
{% markdown %}
This post has **{{ tags|length }} tags**:

{% for tag in tags -%}
- {{ tag }}
{% endfor %}
{% endmarkdown %}
<blockquote>{{ comment|markdown }}</blockquote>
`,
  },
  `title: a first print
tags: [copper, ink, paper]
comment: I *like* it, though <b>HTML</b> in a comment stays text.
`,
);

const CONFIGURATION = sketchOf(
  "jinja",
  {
    "hosts.txt": `{% for role, group in servers|groupby("role") -%}
[{{ role }}]
{% for server in group -%}
{{ server.name.ljust(8) }} port={{ server.port|default(80) }}
{% endfor %}
{% endfor %}`,
  },
  `servers:
  - { name: alder, role: web }
  - { name: birch, role: web, port: 8080 }
  - { name: cedar, role: database, port: 5432 }
`,
);

const NUNJUCKS = sketchOf(
  "nunjucks",
  {
    "page.njk": `{% from "./badge.njk" import badge %}
{% for order in orders %}
<p>
  Order {{ loop.index }} for {{ order.name.toUpperCase() }}
  {% switch order.state %}
    {% case "sent" %}{{ badge("On its way", "green") }}
    {% default %}{{ badge("Waiting") }}
  {% endswitch %}
</p>
{% endfor %}
`,
    "badge.njk": `{% macro badge(text, color="dimgray") %}
<b style="color: {{ color }}">{{ text }}</b>
{% endmacro %}
`,
  },
  `{ "orders": [{ "name": "Ann", "state": "sent" }, { "name": "Bo", "state": "new" }] }
`,
);

const MISTAKES = sketchOf(
  "jinja",
  {
    "page.html": `{% extends "layout.html" %}

{% block contnet %}
  {% set total = 0 %}
  {% for price in prices %}
    {% set total = total + price %}
  {% endfor %}
  {{ name|uper }} owes {{ total }}.
{% endblock %}
`,
    "layout.html": `<main>{% block content %}{% endblock %}</main>
`,
  },
  `name: Ann
prices: [3, 4]
`,
);

/** By their titles. The first is what a visitor sees on arriving. */
export const EXAMPLES: ReadonlyMap<string, Sketch> = new Map([
  ["A page and its layout", LAYOUT],
  ["Components", COMPONENTS],
  ["Markdown", MARKDOWN],
  ["A text file", CONFIGURATION],
  ["Nunjucks", NUNJUCKS],
  ["Three mistakes", MISTAKES],
]);
