import { expect, test } from "vitest";
import { adopt, page } from "./support.js";

const CONFIGS = {
  GitHub: {},
  MkDocs: { "mkdocs.yml": "docs_dir: content" },
  Hugo: { "hugo.toml": "" },
  Zola: { "zola.toml": "" },
  Jekyll: { "_config.yml": "permalink: pretty" },
};
const built = (tool, text, matter = "title: A", options = {}) =>
  adopt({ ...CONFIGS[tool], "content/a.md": page(matter, `Text\n\n${text}\n`) }, options);
const contentOf = (site) => site.content(site.html("a/") ? "a/" : "content/a/");

const FOREIGN = [
  ["GitHub", "::: httpx.get", "mkdocstrings"],
  ["MkDocs", "::: httpx", "mkdocstrings"],
  ["GitHub", 'See {{< figure src="a" >}}', "Hugo"],
  ["Hugo", "{{% note %}}", "Hugo"],
  ["Zola", "See {{ clock() }}", "Zola"],
  ["GitHub", '{{ youtube(id="a") }}', "Zola"],
  ["GitHub", "See {% include note.html %}", "Liquid"],
  ["GitHub", "Hi {% if a %}b{% endif %}", "Liquid"],
  ["GitHub", "[a]({{ site.baseurl }}/a)", "Liquid"],
  ["Jekyll", "By {% avatar a %}", "Liquid"],
  ["Jekyll", "{{ page.date | date_to_string }}", "Liquid"],
];

test.each(FOREIGN)("in text for %s, %s fails at its line", async (tool, text, word) => {
  const site = await built(tool, text);
  expect(site.messages).toEqual([expect.stringMatching(new RegExp(`a\\.md:6:\\d+: .*${word}.*"jinja: false"`, "s"))]);
});

test('code, comments and "jinja: false" keep it as text', async () => {
  const all = FOREIGN.map(([, text]) => text).join("\n\n");
  for (const [text, matter] of [[`~~~\n${all}\n~~~\n\n<!-- {% a %} -->`], [all, "jinja: false"]]) {
    const site = await built("Jekyll", text, matter);
    expect(site.messages).toEqual([]);
    expect(contentOf(site)).toContain("{{% note %}}");
  }
});

test("prose about templates stays text, without the markers that keep it from Liquid", async () => {
  const prose = "Write {{ name }}, {{ url_for(a=1) }} or a {% for %} tag, and {% endfor %}.";
  const site = await built("GitHub", `${prose} {% raw %}{% assign a %}{% endraw %} \`{% raw %}\`\n\n::: tip\nA\n:::`);
  expect(site.messages).toEqual([]);
  expect(contentOf(site)).toContain(`${prose} {% assign a %} <code>{% raw %}</code>`);
});

test.each([
  ["{{< figure >}}", /a shortcode of Hugo/],
  ["::: a.b", /mkdocstrings/],
  ["{% assign a = 1 %}", /If this is Liquid/],
  ['{{ youtube(id="a") }}', /or a shortcode/],
])("in a template, %s gets an error that says what it may be", async (text, message) => {
  expect((await built("GitHub", text, "title: A", { content: true })).messages).toEqual([
    expect.stringMatching(message),
  ]);
});

test("components get one warning, and the lines that load them go", async () => {
  const site = await adopt({
    "a.md": '<script setup>\nimport A from "./A.vue"\n</script>\n\n<Badge text="x" /> List<String> `<Code />`',
    "b.md": "import Tabs from '@theme/Tabs';\n\n<Tabs>\n\nInside\n\n</Tabs>",
  });
  expect(site.warnings).toEqual([expect.stringMatching(/so <Badge>, <Tabs> show only their text, in a\.md, b\.md$/)]);
  expect(site.content("a/") + site.content("b/")).not.toContain("import");
});
