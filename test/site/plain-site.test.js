import { expect, test } from "vitest";
import { project } from "./support.js";

test("--render makes a feed, which is not copied and is not among the pages", async () => {
  const site = project({
    "a&b.html": "",
    "feed.xml": "{% for p in pages %}[{{ p.path }}]{% endfor %}",
    "_b.xml": "{{",
  });
  expect(await site.build({ render: [".*\\.xml"], copy: ["feed"] })).toMatchObject({ errors: [] });
  expect(site.output()).toEqual({ "a&b.html": "", "feed.xml": "[a&amp;b.html]" });
});

test("packages are neither rendered nor checked, but can be copied", () => {
  const site = project({
    "a.html": "a",
    "node_modules/x/b.html": "{{",
    "node_modules/x/c.md": "",
    "node_modules/x/d.css": "d",
  });
  expect(site.run("check src")).toMatchObject({ status: 0, stderr: "" });
  expect(site.run("build src out --copy .*css").status).toBe(0);
  expect(site.output()).toEqual({ "a.html": "a", "node_modules/x/d.css": "d" });
});

test("the config's dest is not read as a source in a build to another folder", async () => {
  const site = project({ "a.html": "a", "www/old.html": "old", "burin.config.mjs": 'export default { dest: "www" };' });
  await site.build();
  expect(site.output()).toEqual({ "a.html": "a" });
});

test("a date in quotes among real ones gets a warning that names its page", async () => {
  const site = project({ "a.html": "---\ndate: 2025-03-01\n---\n", "b.html": '---\ndate: "2025-03-03"\n---\n' });
  expect((await site.build()).warnings).toEqual([expect.stringMatching(/^b\.html: .*quotes/)]);
});

test("render takes data files as arguments, trims blocks, and keeps the environment out of the data's own env", () => {
  const site = project({}, { "t.j2": "  {% for k in env %}\n{{ k }}\n  {% endfor %}\n", "v.yml": "env: {LOG: info}" });
  expect(site.run("render t.j2 v.yml --env --trim-blocks --lstrip-blocks").stdout).toBe("LOG\n");
});
