// Run by scripts/check-package.mjs beside an installed copy: every entry loads both ways, with the same exports.
const assert = require("node:assert/strict");
const { exports: entries } = require("burin/package.json");

async function main() {
  for (const path of Object.keys(entries).filter((each) => !each.endsWith(".json"))) {
    const name = `burin${path.slice(1)}`;
    const [required, imported] = [require(name), await import(name)];
    assert.ok(Object.keys(imported).length > 0, name);
    for (const key of Object.keys(imported)) assert.equal(required[key], imported[key], `${key} of ${name}`);
  }
  const { Environment, Markup } = require("burin");
  assert.equal(new Environment().renderString("{{ '[a][b]\n\n[b]: /c'|markdown }}"), '<p><a href="/c">a</a></p>\n');

  const runtime = require("burin/runtime");
  assert.equal(runtime.Markup, Markup);
  const precompiled = new runtime.Environment({ templates: require("./templates.mjs").default });
  assert.equal(precompiled.render("index.html", { title: "<" }), "<h1>&lt;</h1><p><em>2</em></p>\n");
}

main();
