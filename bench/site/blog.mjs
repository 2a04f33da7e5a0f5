// Writes one blog of real documents three times: for Burin, for Eleventy and for Hugo.
// Each has a page for every post, an index in pages of 20, and a page for every tag.
import { readdirSync, readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";

const MODULES = realpathSync(new URL("../../node_modules", import.meta.url));
const DOCUMENTS = 750;
const [SMALLEST, LARGEST] = [1000, 100_000];
const TAGS = 30;

/**
 * The Markdown files of a folder, without their front matter. By default they are the installed packages' files of a
 * post's length. Hugo would take `{{<` for a shortcode.
 */
export function documents(folder = MODULES) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => /^[^.].*\.md$/.test(name));
  const texts = names
    .sort()
    .map((name) => readFileSync(join(folder, name), "utf8").replace(/^(---|\+\+\+)\n.*?\n\1\n/s, ""));
  const usable = texts.filter(({ length }) => folder !== MODULES || (length >= SMALLEST && length <= LARGEST));
  return [...new Set(usable)].filter((text) => !/\{\{[<%]/.test(text)).slice(0, DOCUMENTS);
}

const frame = (title, main) => `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>${title}</title></head>
<body>
<nav><a href="/">Home</a></nav>
<main><h1>${title}</h1>
${main}
</main>
</body>
</html>
`;
const list = (items, title) =>
  `<ul>{% for post in ${items} %}<li><a href="{{ post.url }}">{{ ${title} }}</a></li>{% endfor %}</ul>`;
const goList = (items) =>
  `<ul>{{ range ${items} }}<li><a href="{{ .RelPermalink }}">{{ .Title }}</a></li>{{ end }}</ul>`;

/** The files besides the posts. With `isFull`, Burin and Hugo have their defaults: both highlight, and Burin checks links. */
const SETUPS = {
  burin: (isFull) => ({
    "src/burin.config.mjs": `export default { content: true, ${isFull ? "" : "checkLinks: false, markdown: { highlight: false }"} };`,
    "src/posts/_defaults.yaml": "layout: post\n",
    "src/_layouts/post.html": frame(
      "{{ page.title }}",
      '{{ content }}{% for tag in page.terms.tags %}<a href="/tags/{{ tag.slug }}/">{{ tag.name }}</a>{% endfor %}',
    ),
    "src/index.html": `---\npagination: { data: collections.posts, size: 20 }\n---\n${frame("Posts", list("pagination.items", "post.title"))}`,
    "src/tags.html": `---\npagination: { data: taxonomies.tags, alias: tag }\n---\n${frame("{{ tag.name }}", list("tag.pages", "post.title"))}`,
  }),
  eleventy: () => ({
    "src/posts/posts.json": '{ "layout": "post.njk", "tags": ["posts"] }',
    "src/_includes/post.njk": frame(
      "{{ title }}",
      '{{ content | safe }}{% for tag in tags %}<a href="/tags/{{ tag }}/">{{ tag }}</a>{% endfor %}',
    ),
    "src/index.njk": `---\npagination: { data: collections.posts, size: 20, reverse: true }\n---\n${frame("Posts", list("pagination.items", "post.data.title"))}`,
    "src/tags.njk": `---\npagination: { data: collections, size: 1, alias: tag, filter: [all, posts] }\npermalink: /tags/{{ tag }}/\n---\n${frame("{{ tag }}", list("collections[tag] | reverse", "post.data.title"))}`,
  }),
  hugo: (isFull) => ({
    "hugo.toml": `contentDir = "src"
pagination.pagerSize = 20
disableKinds = ["RSS", "sitemap", "section", "taxonomy"]
taxonomies.tag = "tags"
markup.goldmark.renderer.unsafe = true
markup.highlight.codeFences = ${isFull}
`,
    "layouts/_default/single.html": frame(
      "{{ .Title }}",
      '{{ .Content }}{{ range .Params.tags }}<a href="/tags/{{ . }}/">{{ . }}</a>{{ end }}',
    ),
    "layouts/index.html": frame("Posts", goList("(.Paginate .Site.RegularPages).Pages")),
    "layouts/_default/term.html": frame("{{ .Title }}", goList(".Pages")),
  }),
};

/** The files of a blog with a post for each text. The same text gives another post each time, so no cache knows it. */
export function* blogFiles(tool, texts, isFull = true) {
  yield* Object.entries(SETUPS[tool](isFull));
  for (const [number, text] of texts.entries()) {
    const date = new Date(Date.UTC(2024, 0, 1 - number)).toISOString().slice(0, 10);
    const tags = [number % TAGS, (number * 7 + 3) % TAGS].map((tag) => `topic-${tag}`).join(", ");
    // These texts were not written for Jinja or Liquid.
    const asText = tool === "eleventy" ? "templateEngineOverride: md\n" : "jinja: false\n";
    const jinja = /\{[{%#]/.test(text) ? asText : "";
    const matter = `---\ntitle: Post ${number}\ndate: ${date}\ntags: [${tags}]\n${jinja}---\n`;
    yield [`src/posts/post-${number}.md`, `${matter}This is post ${number}.\n\n${text}`];
  }
}
