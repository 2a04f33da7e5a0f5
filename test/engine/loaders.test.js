import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import {
  ChoiceLoader,
  DictLoader,
  Environment,
  FileSystemLoader,
  FunctionLoader,
  PrefixLoader,
} from "../../src/index.js";
import { thrownBy } from "../support/render.js";
import { scratch, writeFiles } from "../support/scratch.js";

function over(files, options) {
  const folder = scratch(files);
  const loader = new FileSystemLoader([join(folder, "site"), pathToFileURL(join(folder, "theme"))], options);
  return [new Environment({ loader }), folder];
}

describe("FileSystemLoader", () => {
  test("tries each root, and says where it looked", () => {
    const [env, folder] = over({
      "site/a.txt": "site",
      "theme/a.txt": "theme",
      "theme/d/b.txt": "b",
      "site/.git/x": "",
    });
    expect(env.renderString("{% include 'a.txt' %} {% include './d/../d//b.txt' %} {% include '/a.txt' %}")).toBe(
      "site b site",
    );
    expect(env.listTemplates()).toEqual(["a.txt", "d/b.txt"]);
    expect(() => env.render("d")).toThrow(`Looked for: ${join(folder, "site/d")}, ${join(folder, "theme/d")}`);
    expect(() => env.render("a.txt/x")).toThrow("was not found");
  });

  test("notices a changed file, and a new one in an earlier root", () => {
    const [env, folder] = over({ "theme/a": "1" });
    expect(env.render("a")).toBe("1");
    writeFiles(folder, { "theme/a": "22" });
    expect(env.render("a")).toBe("22");
    writeFiles(folder, { "site/a": "3" });
    expect(env.render("a")).toBe("3");
  });

  test.each(["../secret", "a/../../secret", "..\\secret", "C:/secret", "c:secret", "a\0", "link", "linked/secret"])(
    "refuses %j",
    (name) => {
      const [env, folder] = over({ "site/a/b": "", secret: "secret" });
      symlinkSync(join(folder, "secret"), join(folder, "site/link"));
      symlinkSync(folder, join(folder, "site/linked"));
      expect(thrownBy(() => env.renderString("{% include name ignore missing %}", { name })).name).toBe(
        "SecurityError",
      );
      expect(env.listTemplates()).toEqual(["a/b"]);
    },
  );

  test("is not fooled by a folder whose name starts like a root's", () => {
    const [env, folder] = over({ "site/a": "", "site-private/secret": "secret" });
    symlinkSync(join(folder, "site-private/secret"), join(folder, "site/link"));
    expect(() => env.render("link")).toThrow("outside the template roots");
  });

  test("follows links inside the roots, and others when asked", () => {
    const [env, folder] = over({ "site/a": "", "theme/b": "b", shared: "shared" });
    symlinkSync(join(folder, "theme/b"), join(folder, "site/inside"));
    symlinkSync(join(folder, "shared"), join(folder, "site/outside"));
    symlinkSync("loop", join(folder, "site/loop"));
    expect(env.render("inside")).toBe("b");
    expect(() => env.render("loop")).toThrow('"loop" cannot be read: its symbolic links form a loop');
    const loader = new FileSystemLoader(join(folder, "site"), { followSymlinks: true });
    expect(new Environment({ loader }).render("outside")).toBe("shared");
  });

  test("reads files as people save them", () => {
    const [env, folder] = over({ "site/empty": "", "site/cafe\u0301": "accent" });
    const text = "é€\r\n{{ 1 }}\r\n";
    const forms = {
      bom: Buffer.from(`\ufeff${text}`),
      utf16: Buffer.from(`\ufeff${text}`, "utf16le"),
      utf16be: Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
      cr: Buffer.from(text.replaceAll("\n", "")),
    };
    for (const [name, bytes] of Object.entries(forms)) {
      writeFileSync(join(folder, "site", name), bytes);
      expect(env.render(name), name).toBe("é€\n1");
    }
    const others = { 2: Buffer.from("a\nKöln", "latin1"), 1: Buffer.from("no mark", "utf16le") };
    for (const [line, bytes] of Object.entries(others)) {
      writeFileSync(join(folder, "site/other"), bytes);
      expect(() => env.render("other")).toThrow(`other:${line}:2: This file is not in UTF-8`);
    }
    expect([env.render("empty"), env.render("café")]).toEqual(["", "accent"]);
  });
});

test("loaders combine", () => {
  const loader = new ChoiceLoader([
    new PrefixLoader({ admin: new DictLoader({ a: "admin" }) }),
    new DictLoader(new Map([["a", "plain"]])),
    new FunctionLoader((name) => (name === "made" ? { source: "made" } : null)),
  ]);
  const env = new Environment({ loader });
  expect(["admin/a", "a", "made"].map((name) => env.render(name))).toEqual(["admin", "plain", "made"]);
  expect(env.listTemplates()).toEqual(["a", "admin/a"]);
  for (const name of ["admin/b", "constructor", "__proto__/a"])
    expect(thrownBy(() => env.render(name)).name).toBe("TemplateNotFound");
});

test("DictLoader sees changes through the getter of a frozen object, and through a proxy", () => {
  let source = "old";
  const getter = Object.freeze({
    get a() {
      return source;
    },
  });
  const envs = [getter, new Proxy(getter, {})].map((each) => new Environment({ loader: new DictLoader(each) }));
  expect(envs.map((env) => env.render("a"))).toEqual(["old", "old"]);
  source = "new";
  expect(envs.map((env) => env.render("a"))).toEqual(["new", "new"]);
});

test("a loader's exception is kept as the cause", () => {
  const cause = new Error("database is down");
  const loader = new FunctionLoader(() => {
    throw cause;
  });
  expect(thrownBy(() => new Environment({ loader }).render("a"))).toMatchObject({
    reason: 'The loader failed on "a": database is down',
    cause,
  });
});

describe("a template that an earlier render included", () => {
  /** An environment whose page has been rendered often enough to take every shortcut, and the checks since then. */
  function warmed(page, options) {
    const sources = { page, part: "old", other: "{% include 'part' %}" };
    const checks = [];
    const load = (name) => {
      const source = sources[name];
      return source && { source, upToDate: () => checks.push(name) > 0 && sources[name] === source };
    };
    const env = new Environment({ loader: new FunctionLoader(load), ...options });
    for (let run = 0; run < 3; run++) env.render("page", { name: "part", act: () => "" });
    checks.length = 0;
    return { env, sources, checks };
  }
  const TAGS = ["{% include 'part' %}", "{% include name %}", "{% include 'other' %}"];
  const pairs = TAGS.flatMap((first) => TAGS.map((second) => `${first}{{ act() }}${second}`));

  test.each(pairs)("is checked once in %s", (page) => {
    const { env, checks } = warmed(page);
    expect(env.render("page", { name: "part", act: () => "" })).toBe("oldold");
    expect(checks.filter((name) => name === "part")).toEqual(["part"]);
  });

  test.each(pairs)("stays the same in %s while inner renders find a newer one", (page) => {
    const { env, sources } = warmed(page);
    const inner = () => env.render("page", { name: "part", act: () => "" });
    const act = () => {
      sources.part = "new";
      return `(${inner()}${inner()}${inner()})`;
    };
    expect(env.render("page", { name: "part", act })).toBe(`old(${"new".repeat(6)})old`);
    expect(inner()).toBe("newnew");
  });

  test("is loaded again once it has changed or the cache is cleared, and missed once it is gone", () => {
    const { env, sources } = warmed(TAGS[0]);
    sources.part = "new";
    expect([1, 2, 3].map(() => env.render("page"))).toEqual(["new", "new", "new"]);
    delete sources.part;
    expect(thrownBy(() => env.render("page")).name).toBe("TemplateNotFound");

    const fixed = warmed(TAGS[0], { autoReload: false });
    const page = fixed.env.getTemplate("page");
    fixed.sources.part = "new";
    expect(page.render()).toBe("old");
    fixed.env.clearCache();
    expect(page.render()).toBe("new");
  });

  test("stays in a small cache while other templates pass through it", () => {
    const { env, sources } = warmed(TAGS[0], { autoReload: false, cacheSize: 3 });
    sources.part = "new";
    for (const name of "abcde") {
      sources[name] = name;
      expect(env.render(name) + env.render("page")).toBe(`${name}old`);
    }
  });
});

test("a template from another environment includes that one's templates", () => {
  const [a, b] = ["A", "B"].map((x) => new Environment({ loader: new DictLoader({ x }) }));
  const guest = b.fromString("{% include 'x' %}");
  expect(a.renderString("{% include 'x' %}{% include guest %}{% include 'x' %}", { guest })).toBe("ABA");
});
