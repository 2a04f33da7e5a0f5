import { describe, expect, test } from "vitest";
import { adopt, page } from "./support.js";

const pagesAt = (...urls) => urls.map((url) => (/\.\w+$/.test(url) ? url : `${url}index.html`)).sort();

// The addresses are those that Hugo 0.162 gives.
describe("Hugo", () => {
  const files = {
    "hugo.toml": 'baseURL = "https://example.org/"\ntitle = "T"\n[Permalinks]\nposts = "/:year/:month/:title/"',
    "README.md": "",
    "layouts/index.html": "{{ .Content }}",
    "public/index.html": "Old",
    "static/raw.html": "{{ x }}",
    "content/_index.md": page(
      "title: Start",
      '[a]({{< ref "One.md" >}}) [b]({{< relref "/About Me" >}}) `{{</* c */>}}`',
    ),
    "content/About Me.md": page("layout: single"),
    "content/posts/One.md": page('title: "Hello, Café - it\'s"\ndate: 2020-01-31T23:30:00-08:00\naliases: [old]'),
    "content/posts/b/index.md": page("title: B b\ndate: 2021-02-03"),
    "content/posts/b/Pic.png": "",
    "content/posts/b/resource.md": "",
    "content/n/_index.md": "",
    "content/n/s.md": page("slug: My Slug"),
    "content/n/u.md": page("url: /Custom/U"),
  };
  const expected = pagesAt(
    ...["", "2020/01/hello-café-its/", "2020/01/old/", "2021/02/b-b/", "2021/02/b-b/Pic.png", "Custom/U/", "about-me/"],
    ...["n/", "n/my-slug/", "posts/", "raw.html"],
  );

  test.each([".", "content"])("pages keep their addresses, with %s as SRC", async (src) => {
    const site = await adopt(files, { src });
    expect([site.messages, site.warnings, site.names.filter((name) => name !== "posts/b/Pic.png")]).toEqual([
      [],
      [],
      expected,
    ]);
    expect(site.content("")).toMatch(/"\/2020\/01\/hello-caf%C3%A9-its\/">a.*"\/about-me\/">b.*\{\{&lt; c &gt;\}\}/);
  });

  test("a folder of configs gives ugly addresses and languages", async () => {
    const site = await adopt({
      "config/_default/hugo.yaml": "uglyURLs: true\ndisablePathToLower: true",
      "config/_default/languages.toml": "[en]\n[de]",
      "content/Ab.md": "",
      "content/Ab.de.md": "",
    });
    expect(site.names).toEqual(pagesAt("", "Ab.html", "de/", "de/Ab.html"));
  });

  test("a site with layouts of its own runs Jinja, and its permalinks win", async () => {
    const own = { "content/a.md": "{{ 1 + 1 }}", "content/p/b.md": "", "content/p/_defaults.yaml": "permalink: /own/" };
    const site = await adopt({ "hugo.toml": "", ...own }, { content: true });
    expect(site.names).toEqual(pagesAt("a/", "own/"));
    expect(site.html("a/")).toContain("<p>2</p>");
  });
});

test("Zola's pages keep their addresses, ids and terms", async () => {
  const toml = (matter, body = "") => `+++\n${matter}\n+++\n${body}`;
  const site = await adopt({
    "config.toml": 'base_url = "https://example.org"\ntaxonomies = [{ name = "tags" }]',
    "templates/page.html": "{{ page.content | safe }}",
    "static/a.txt": "",
    "content/Blog/_index.md": toml('template = "list.html"'),
    "content/Blog/2020-01-02_Émile's Post.md": toml('[taxonomies]\ntags = ["Ink"]', "## Rust 1.80, again\n[b](@/b.md)"),
    "content/b.md": toml('path = "2024/07/25/Rust-1.80.0"\naliases = ["b.html"]'),
  });
  expect(site.names).toEqual(pagesAt("", "2024/07/25/Rust-1.80.0/", "Blog/", "Blog/emile-s-post/", "a.txt", "b.html"));
  expect(site.content("Blog/emile-s-post/")).toMatch(/id="rust-1-80-again".*href="\/2024\/07\/25\/Rust-1\.80\.0\/"/s);
  expect(site.html("tags/ink/")).toContain("/Blog/emile-s-post/");
});

describe("Jekyll", () => {
  const post = { "news/_posts/2020-3-7-My Post.md": page("categories: A b\ntags: x y"), "about.md": page("title: A") };

  test.each([
    ["", "news/a/b/2020/03/07/My-Post.html", "about.html"],
    ["permalink: pretty", "news/a/b/2020/03/07/My-Post/", "about/"],
    ["permalink: ordinal", "news/a/b/2020/067/My-Post.html", "about.html"],
    ["permalink: /:short_year/:i_month/:slug", "20/3/my-post.html", "about.html"],
  ])("%j gives its addresses", async (config, ...urls) => {
    const site = await adopt({ "_config.yml": config, ...post });
    expect(site.names).toEqual(pagesAt("", ...urls));
  });

  test("collections, defaults, exclude and simple Liquid are read, and its templates are not", async () => {
    const site = await adopt({
      "_config.yml": `title: Old
title: T
baseurl: /b
exclude: [script, "*.sh"]
collections: { docs: { output: true, permalink: "/:collection/:path/" }, quiet: {} }
defaults: [{ scope: { path: "", type: docs }, values: { layout: page, description: Shared } }]`,
      "_layouts/page.html": "{% include head.html %}{{ content }}",
      "_layouts/mine.html": '{% extends "@theme/_layouts/page.html" %}{% block banner %}Mine{% endblock %}',
      "index.html": page("layout: page", "{% for post in site.posts %}{% endfor %}"),
      "feed.xml": page("", "{{ site.title }}"),
      "plain.html": "{{ x }}",
      "script/a.md": "",
      "run.sh": "",
      "_quiet/q.md": "",
      "_posts/2020-01-02-p.md": page("layout: mine\nredirect_from: /old/\nexcerpt: Short"),
      "_docs/a.md": page(
        "title: A",
        `{{ site.title }} [p]({% post_url 2020-01-02-p %}) [a]({{ site.baseurl }}{% link _docs/a.md %}) [r]({{ 'plain.html' | relative_url }})
{% comment %}Hidden{% endcomment %}
{% highlight text %}
{% raw %}
{{ site.title }}
{% endraw %}
{% endhighlight %}`,
      ),
    });
    expect([site.messages, site.warnings]).toEqual([[], [expect.stringMatching(/left out: index\.html$/)]]);
    expect(site.names).toEqual(pagesAt("", "2020/01/02/p.html", "docs/a/", "old/", "plain.html"));
    expect(site.html("2020/01/02/p.html")).toContain("Mine");
    expect(site.html("docs/a/")).toContain('content="Shared"');
    expect(site.content("docs/a/")).toMatch(
      /T <a href="\/b\/2020\/01\/02\/p.html".*"\/b\/docs\/a\/".*"\/b\/plain.html"/,
    );
    expect(site.content("docs/a/")).toMatch(/>\{\{ site\.title \}\}\n?<\/code>/);
    expect(site.content("docs/a/")).not.toContain("Hidden");
  });

  test("the attributes and the table of contents of kramdown leave no marks", async () => {
    const text = "* TOC\n{:toc}\n\n## B\n\n{: .note }\nText `{: .kept }`";
    const content = (await adopt({ "_config.yml": "", "a.md": page("title: A", text) })).content("a.html");
    expect(content).toMatch(/<a href="#b">B.*Text <code>\{: \.kept \}/s);
    expect(content).not.toMatch(/TOC|\{: \.note/);
  });

  test("a plain site that keeps a _config.yml stays plain", async () => {
    const site = await adopt({ "_config.yml": "include: [_a]", "index.html": "{{ 1 + 1 }}" });
    expect(site.output).toEqual({ "index.html": "2" });
  });
});
