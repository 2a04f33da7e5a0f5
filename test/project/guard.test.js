import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, linkSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI, isWindows, project } from "../site/support.js";
import { writeFiles } from "../support/scratch.js";

const read = (site, name) => readFileSync(join(site.folder, name), "utf8");

test.each(["compile", "extract", "types"])("%s -o replaces its own file, and another only under --force", (command) => {
  const site = project({ "a.html": "{% trans %}Hi {{ a }}{% endtrans %}" }, { mine: "my work" });
  const run = (flag = "") => site.run(`${command} src --locale de -o mine ${flag}`.trim());
  expect(run()).toMatchObject({ status: 1, stderr: expect.stringContaining("--force is needed to overwrite mine") });
  expect(read(site, "mine")).toBe("my work");
  expect(run("--force").status).toBe(0);
  site.write({ "b.html": "{% trans %}Bye{% endtrans %}" });
  expect(run().status).toBe(0);
  expect(read(site, "mine")).toContain("b.html");
});

test.each(['"Hallo"', '""\n"Hallo"'])("extract keeps its own file once it has the translation %j", (translation) => {
  const site = project({ "a.html": "{{ _('Hi') }}" });
  const translated = site.run("extract src").stdout.replace(/(msgid "Hi"\nmsgstr )""/, `$1${translation}`);
  writeFiles(site.folder, { "de.po": translated });
  expect(site.run("extract src -o de.po").status).toBe(1);
  expect(read(site, "de.po")).toContain("Hallo");
});

test("render -o replaces any file but its inputs", () => {
  const files = { "t.j2": "{% include 'part' %}", part: "{{ a }}", "d.json": '{"a": 1}' };
  const site = project({}, { ...files, other: "old" });
  linkSync(join(site.folder, "t.j2"), join(site.folder, "link"));
  for (const output of [...Object.keys(files), "link"]) {
    expect(site.run(`render t.j2 d.json -o ${output}`).stderr).toContain("which is an input");
  }
  for (const [name, text] of Object.entries(files)) expect(read(site, name)).toBe(text);
  site.run("render t.j2 d.json -o other");
  expect(read(site, "other")).toBe("1");
});

test.skipIf(isWindows)("a new file is no more readable than its template", () => {
  const site = project({}, { "t.j2": "secret" });
  chmodSync(join(site.folder, "t.j2"), 0o400);
  site.run("render t.j2 -o new");
  expect(statSync(join(site.folder, "new")).mode & 0o777).toBe(0o600);
});

test.skipIf(isWindows)("a text that does not fit leaves no new file, and an old one as it was", () => {
  const site = project({}, { "t.j2": "{{ 'x' * 9000 }}", old: "old" });
  for (const output of ["new", "old"]) {
    const script = `trap '' XFSZ; ulimit -f 1; exec "$0" "$1" render t.j2 -o ${output}`;
    const { stderr } = spawnSync("sh", ["-c", script, process.execPath, CLI], { cwd: site.folder, encoding: "utf8" });
    expect(stderr).toContain(`${output}: cannot be written`);
  }
  expect([existsSync(join(site.folder, "new")), read(site, "old")]).toEqual([false, "old"]);
});

test("compile leaves out a text file that has no tags", () => {
  const site = project({ "a.html": "{% include name %}", "mail.txt": "Dear {{ name }}", "passwords.txt": "hunter2" });
  const { stdout } = site.run("compile src");
  expect(stdout).toContain("Dear ");
  expect(stdout).not.toContain("hunter2");
});
