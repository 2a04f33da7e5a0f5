// `burin types --express`, and templates that name the type of their data.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PROJECT, scratchProject } from "../support/scratch.js";
import { typeErrors } from "./support.js";

const MODELS = `export interface User { name: string; role: "admin" | "guest"; nick?: string; born: Date }
  export interface Page { user: User; items?: User[]; appName?: string }
  declare global { namespace Express { interface Locals { appName: string } } }`;

const PAGE = '{# @type {import("../src/models.js").Page} #}';

const VIEWS = {
  layout: "{{ appName }}{% if flash %}{{ flash }}{% endif %}{% block main %}{% endblock %}",
  contacts: '{% extends "layout.END" %}{% block main %}{% for c in contacts %}{{ row(c) }}{% endfor %}{% endblock %}',
  "components/row": "{% macro row(person) %}{{ person.name }}{% endmacro %}",
  "about/index": "{{ appName }}",
  typed: `${PAGE}{% extends "layout.END" %}{% block main %}{{ appName }}{% if user.nick %}{{ user.nick }}{% endif %}
    {% for each in items %}{{ each.role }}{% endfor %}{% endblock %}{% block aside %}{{ 1 }}{% endblock %}`,
  slip: `${PAGE}{% if user %}{{ usr.name }}{% endif %}`,
  deep: `${PAGE}{% for each in items %}{% if each.age %}old{% endif %}{% endfor %}`,
  outer: '{% include "slip.END" %}',
  inline: "{#- @type { n: number } -#}{{ n }}{% raw %}{# @type {Other} #}{% endraw %}",
  lost: '{# @type import("./nowhere.js").Page #}',
};

// A comment after a call has words of the error that it must get.
const APP = `import { Environment } from "burin";
import express, { type NextFunction, type Request, type RequestHandler, type Response } from "express";
import type { Views } from "../types/views.js";
import type { User } from "./models.js";
declare const user: User;
const app = express();
const passOn: RequestHandler = (_request, _response, next) => next();
app.use(express.json(), passOn);
app.get("/:id", passOn, async (request, res) => {
  request.params.id.trim();
  res.render("contacts", { contacts: [user] });
  res.render("contacts.END", { contacts: Promise.resolve([user]), appName: "other" }, (_, html) => html.trim());
  res.render("about");
  res.render("about/index", (_, html) => html.trim());
  res.render("typed", { user: { name: "a", role: "admin", born: new Date() }, more: 1 });
  res.render("typed", { user: Promise.resolve(user) });
  res.render("inline", { n: 1 });
  res.render("nosuch", { wrong: 1 }); // '"nosuch"' is not assignable
  res.render("contacts", { wrong: 1 }); // contacts is missing
  res.render("contacts"); // contacts is missing
  res.status(404).render("contacts", { contacts: [{ id: 1 }] }); // contacts[].name is missing
  res.render("typed", { user: { name: "a" } }); // role
  res.render("typed"); // the data is missing
  res.render("inline", { n: "1" }); // 'string' is not assignable
  res.render("slip", { user }); // usr is missing from the type that slip.END names
  res.render("outer", { user }); // usr is missing from the type that slip.END names
  res.render("deep", { user }); // items[].age is missing from the type
  res.render("lost", {}); // the type that lost.END names was not found
});
app.use((_request, res) => res.render("no")); // '"no"' is not assignable
app.use("/a", (_request, res) => res.render("no")); // '"no"' is not assignable
app.get(["/a", /b/], (_request, res) => res.render("no")); // '"no"' is not assignable
app.use("/b", express.Router().post("/", [passOn], (_request, res) => res.render("no"))); // '"no"' is not assignable
app.route("/c").get((_request, res) => res.render("no")); // '"no"' is not assignable
app.use((_error: Error, _request: Request, res: Response, _next: NextFunction) => res.render("no")); // '"no"' is not assignable
app.get("/d", (request: Request<{ a: string }>, res: Response) => passOn(request, res, () => {}));
app.get<{ a: string }, string>("/e", (request, res) => res.send(request.params.a));
app.use("/f", express());
const env = new Environment<Views>();
env.render("typed.END", { user, appName: "a" });
env.renderBlock("typed.END", ["aside", "main"], { user, items: [], appName: "a" });
env.renderBlock("typed.END", ["aside"]);
env.renderBlock("typed.END", ["aside", "main"], { user }); // appName is missing
env.renderBlock("typed.END", ["aside", "mian"]); // "mian"
env.render("slip.END", { user }); // usr is missing from the type
`;

function writeTypes(files, ...flags) {
  const cwd = scratchProject(files, ["@types"]);
  const args = [join(PROJECT, "dist/cli.js"), "types", "views", "-o", "types/views.d.ts", ...flags];
  return { cwd, ...spawnSync(process.execPath, args, { cwd, encoding: "utf8" }) };
}

test.each([
  ["jinja", "html"],
  ["nunjucks", "njk"],
])("in %s, tsc reports each wrong render and nothing else", (dialect, ending) => {
  const views = Object.entries(VIEWS).map(([name, text]) => [`views/${name}.${ending}`, text.replace("END", ending)]);
  const app = APP.replaceAll("END", ending);
  const files = { ...Object.fromEntries(views), "src/app.ts": app, "src/models.ts": MODELS };
  files["tsconfig.json"] = '{ "compilerOptions": { "module": "nodenext", "strict": true, "noEmit": true } }';
  const { cwd, stderr } = writeTypes(files, "--express", "--dialect", dialect);
  expect(stderr).toBe("");
  const expected = app.split("\n").flatMap((text, index) => {
    const words = /; \/\/ (.*)/.exec(text)?.[1];
    return words ? { file: "src/app.ts", line: index + 1, message: expect.stringContaining(words) } : [];
  });
  const lost = {
    file: "types/views.d.ts",
    line: expect.any(Number),
    message: expect.stringContaining("../views/nowhere.js"),
  };
  const errors = typeErrors(cwd);
  expect(
    errors.filter(({ file, line }) => file === "src/app.ts" && !expected.some((each) => each.line === line)),
  ).toEqual([]);
  expect(errors).toEqual([...expected, lost]);
});

test.each([
  ["{# @type {Array<string} #}", "a.html:1:1: This comment does not hold a whole type"],
  ["{# @type #}", "does not hold a whole type"],
  ["{# @type {A} #}\n{# @type {B} #}", "a.html:2:1: A template can name only one type"],
])("%j is refused", (source, words) => {
  expect(writeTypes({ "views/a.html": source })).toMatchObject({ status: 1, stderr: expect.stringContaining(words) });
});
