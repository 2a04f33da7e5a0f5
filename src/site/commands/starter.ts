// The site that `burin init` writes.
import { existsSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { CONFIG_NAMES } from "../config/load.js";
import { causeOf, codeOf, fileError, UsageError } from "../problems.js";

const CONFIG = "burin.config.mjs";

const FILES: Readonly<Record<string, string>> = {
  [CONFIG]: `/** @type {import("burin/site").SiteConfig} */
export default {
  src: ".",
  dest: "_site",
  copy: [/.*\\.(css|ico|svg|png|jpe?g|gif|webp|avif|woff2?|pdf|txt)$/i, "assets/"],
  exclude: ["node_modules/"],
};
`,
  ".gitignore": "_site/\nnode_modules/\n",
  "_data/site.yaml": "title: My site\n",
  "_layouts/base.html": `<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>{% if page.title is defined %}{{ page.title }} · {% endif %}{{ site.title }}</title>
  <link rel="stylesheet" href="/assets/style.css">
</head>
<body>
  <header><a href="/">{{ site.title }}</a></header>
  <main>
    {% block content %}{% endblock %}
  </main>
</body>
</html>
`,
  "index.html": `{% extends "_layouts/base.html" %}

{% block content %}
  {{ markdown("index.md") }}
  <h2>Posts</h2>
  <ul>
    {% for post in pages|selectattr("date", "defined")|selectattr("date")|sort(attribute="date", reverse=true) %}
      <li><a href="{{ post.url }}">{{ post.title }}</a> <time>{{ post.date }}</time></li>
    {% endfor %}
  </ul>
{% endblock %}
`,
  "index.md": `# Welcome to {{ site.title }}

This text is in \`index.md\`. Run \`burin server\`, edit it, and the page reloads.
`,
  "posts/hello.html": `---
title: Hello, world
date: 2025-01-01
---
{% extends "_layouts/base.html" %}

{% block content %}
  <h1>{{ page.title }}</h1>
  {% markdown %}
    Every page with a \`date\` in its front matter is listed on the [home page](/).
  {% endmarkdown %}
{% endblock %}
`,
  "404.html": `---
title: Not found
---
{% extends "_layouts/base.html" %}

{% block content %}<h1>There is no such page</h1>{% endblock %}
`,
  "assets/style.css": `:root {
  color-scheme: light dark;
  font: 18px/1.6 system-ui, sans-serif;
}

body {
  max-width: 40rem;
  margin: 2rem auto;
  padding: 0 1rem;
}

header a {
  color: inherit;
  font-weight: 700;
  text-decoration: none;
}

time {
  color: gray;
}
`,
};

/** Writes the starter's files into a folder. Those that are already there are kept as they are. */
export function writeStarter(folder: string): { written: string[]; kept: string[] } {
  if (existsSync(folder) && !statSync(folder).isDirectory()) throw new UsageError(`${folder} is not a folder`);
  const written: string[] = [];
  const kept: string[] = [];
  const ownConfig = CONFIG_NAMES.find((name) => existsSync(join(folder, name)));
  for (const [name, text] of Object.entries(FILES)) {
    const path = join(folder, name);
    if (name === CONFIG && ownConfig) {
      kept.push(ownConfig);
      continue;
    }
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text, { flag: "wx" });
      written.push(name);
    } catch (error) {
      const isThere = codeOf(error) === "EEXIST" && (error as NodeJS.ErrnoException).syscall === "open";
      if (!isThere) throw fileError(path, `cannot be written: ${causeOf(error)}`, error);
      kept.push(name);
    }
  }
  return { written, kept };
}
