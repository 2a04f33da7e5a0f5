// What the recordings cannot show: messages, the command line, and the extension in a program's own environment.
import { utimesSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ansible } from "../../src/extensions/ansible/index.js";
import { Environment, LimitError } from "../../src/index.js";
import { project } from "../site/support.js";

function run(template, variables = "", flags = "", files = {}) {
  return project({}, { "t.j2": template, "v.yml": variables, ...files }).run(
    `render t.j2 v.yml --ansible ${flags}`.trim(),
  );
}

describe("burin render --ansible", () => {
  test("lets a later file replace a variable whole, and -D set one key", () => {
    const result = run("{{ a }} {{ b }}", "a: {x: 1}\nb: '{{ a.y }}!'", "w.yml -D a.z=3", { "w.yml": "a: {y: no}" });
    expect(result).toMatchObject({ stdout: "{'y': False, 'z': 3} False!", stderr: "" });
  });

  test("describes the template and its destination", () => {
    const site = project({}, { t: "{{ template_path }} {{ template_destpath }} {{ template_mtime.year }}" });
    utimesSync(join(site.folder, "t"), new Date("2020-06-01"), new Date("2020-06-01"));
    site.run("render t --ansible -o out/a.conf");
    expect(site.output()).toEqual({ "a.conf": "t out/a.conf 2020" });
  });

  test("is suggested for one of its filters, and for no other", () => {
    const site = project({}, { a: "{{ 1|to_yaml }}", b: "{{ 1|to_xml }}" });
    expect(["a", "b"].map((name) => site.run(`render ${name}`).stderr.includes("--ansible"))).toEqual([true, false]);
  });

  test("takes no template from the environment", () => {
    const { stdout } = project({}, { t: "{{ A }}" }).run("render t --ansible --env", { env: { A: "{{ 1 }}" } });
    expect(stdout).toBe("{{ 1 }}");
  });

  test("finds includes in the role, and renders its folder of templates", () => {
    const files = {
      "templates/etc/a.j2": '{% include "b.j2" %}{% include "templates/b.j2" %}\n',
      "templates/b.j2": "{{ [1]|to_json }}",
    };
    const site = project(files);
    expect(site.run("render src/templates/etc/a.j2 --ansible").stdout).toBe("[1][1]\n");
    site.run("render src/templates --ansible -o out");
    expect(site.output()).toEqual({ b: "[1]", "etc/a": "[1][1]\n" });
  });

  test.each([
    ["{{ a }}", "a: '{{ b }}'\nb: '{{ c }}'\nc: '{{ a }}'", "a -> b -> c -> a"],
    [
      "\n{{ a.k }}",
      "a: {k: '{{ b }}'}\nb: '{{ c }}'",
      "t.j2:2:4: a.k is undefined, because in its value b is undefined, because in its value c is undefined",
    ],
    ["{{ ansible_facts.os_family }}", "", "reads no inventory"],
    ["{{ a }}", "a: '{{ inventory_hostname }}'", "reads no inventory"],
    ["{{ a }}", "a: {k: ['{{ 1 + }}']}", "<variable a.k[0]>:1:"],
    ["{{ a }}", "a: !vault |\n  $ANSIBLE_VAULT;1.1;AES256", '"a" is encrypted'],
    ["", "$ANSIBLE_VAULT;1.1;AES256\n00", "v.yml: is encrypted"],
    ["", "a: [\n1]\nb: {{ c }}", "v.yml:3:5: A list or mapping cannot be a key"],
    ["", 'a: 1\nb: "x\nc: 2', "v.yml:2:4"],
    ["", "a: 2023-02-29", "There is no date"],
    ["#jinja2: trim_blocks: False\n\n{{ x }}", "", "t.j2:3:4: x is undefined"],
    ["#jinja2: trim_blocks = False\n", "", "t.j2:1:10: This is not an option"],
  ])("reports %j with %j", (template, variables, message) => {
    expect(run(template, variables)).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining(message) });
  });

  test("is not stopped by a broken or encrypted variable that it does not use, and warns of a key given twice", () => {
    const result = run("{{ c }}", "a: '{{ a }}'\nb: !vault x\nc: 1\nc: 2");
    expect(result).toMatchObject({
      stdout: "2",
      stderr: expect.stringContaining('v.yml:4: the key "c" is given twice'),
    });
  });
});

describe("ansible()", () => {
  const env = new Environment({ extensions: [ansible()] });

  test("works on a program's own data, also in an async render", async () => {
    const data = { a: new Map([[1, [2n, 0.5]]]), b: Promise.resolve(["x"]) };
    const text = await env.renderStringAsync("{{ a|combine({2: b|map('upper')})|to_yaml }}", data);
    expect(text).toBe("1: [2, 0.5]\n2: [X]\n");
  });

  test("gives text that autoescape escapes", () => {
    const escaping = new Environment({ extensions: [ansible()], autoescape: true });
    expect(escaping.renderString("{{ '<'|to_json }}{{ '<'|quote }}")).toBe("&#34;&lt;&#34;&#39;&lt;&#39;");
  });

  test.each([
    ["lookup('env', 'HOME')", `lookups, such as "env" here, are not supported`],
    ["'10.0.0.1'|ansible.utils.ipaddr('net')", `network filter "ipaddr" is not supported`],
    ["'~'|expanduser", "not supported, as a template cannot read"],
    ["x|mandatory", "A mandatory variable has no value"],
    ["1|ternary(2)", 'ternary needs the argument "false_val"'],
    ["1|to_json(2)", "to_json takes at most 0 positional arguments"],
    ["{}|combine({}, deep=true)", 'combine has no parameter "deep"'],
    ["[]|dict2items", "dict2items needs a dict, not a value of type list"],
  ])("{{ %s }} says what is wrong", (expression, message) => {
    expect(() => env.renderString(`{{ ${expression} }}`)).toThrow(message);
  });

  test.each([
    "range(20)|permutations",
    "[1, 2]|product(repeat=99)",
    "[1]|product(repeat=10 ** 9)",
    "'a'|comment(prefix_count=10 ** 9)",
    "[1]|to_json(indent=10 ** 9)",
    "bomb|to_json",
    "bomb|to_yaml",
    "bomb|flatten",
    "[bomb]|unique",
  ])("{{ %s }} stays within the limits", (expression) => {
    const limited = new Environment({ extensions: [ansible()], limits: { steps: 50_000, valueSize: 100_000 } });
    const bomb = Array.from({ length: 40 }).reduce((list) => [list, list], []);
    expect(() => limited.renderString(`{{ ${expression} }}`, { bomb })).toThrow(LimitError);
  });
});
