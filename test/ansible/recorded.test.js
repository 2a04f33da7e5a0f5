// Holds Burin to what Ansible's template module wrote for the same templates and variables. See record.py.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { TemplateError } from "../../src/index.js";
import { createRenderer, renderFile } from "../../src/tools/render/render-file.js";

const HERE = import.meta.dirname;
const expected = JSON.parse(readFileSync(join(HERE, "expected.json"), "utf8"));

function jobFor(variables) {
  return { config: { layers: [join(HERE, variables)] }, variables: {}, ansible: true, inputs: new Set(), warn() {} };
}

describe.each(["cases/filters.txt", "cases/types.txt", "cases/variables.txt"])("%s", async (cases) => {
  const lines = readFileSync(join(HERE, cases), "utf8").match(/^(?!# ).+/gm);
  const render = await createRenderer(jobFor(cases.replace(".txt", ".yml")));

  test.each(lines)("%s", (line) => {
    const run = () => render({ name: "case", path: "-", source: line.replaceAll("⏎", "\n"), loader: { load() {} } });
    if (expected[cases][line] === null) expect(run).toThrow(TemplateError);
    else expect(run()).toBe(expected[cases][line]);
  });
});

describe.each(readdirSync(join(HERE, "roles")))("the role %s", (role) => {
  const templates = readdirSync(join(HERE, "roles", role)).filter((name) => /^[^_].*\.j2$/.test(name));

  test.each(templates)("%s", async (name) => {
    const output = await renderFile(join(HERE, "roles", role, name), jobFor(`roles/${role}/vars.yml`));
    expect(output).toBe(expected[`roles/${role}`][name]);
  });
});
