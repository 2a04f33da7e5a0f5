import { join } from "node:path";
import express from "express";
import { expect, test } from "vitest";
import { extras, i18n } from "../../src/index.js";
import { engine } from "../../src/integrations/express.js";
import { scratch, writeFiles } from "../support/scratch.js";
import { get, listen } from "./support.js";

/** An app that renders the view named in the query, and shows errors. */
async function start(files, { options, views = ["views"], prepare, locals } = {}) {
  const folder = scratch(files);
  const app = express();
  for (const ending of ["html", "j2", "txt"]) app.engine(ending, engine(options));
  app.set("view engine", "html");
  app.set(
    "views",
    views.map((each) => join(folder, each)),
  );
  prepare?.(app);
  app.get("/", (request, response) => response.render(request.query.view, locals?.()));
  app.use((error, _request, response, _next) =>
    response.status(500).send(`${error.name} ${error.templateName}:${error.line}`),
  );
  const url = await listen(app);
  const view = (name) => get(`${url}/?view=${encodeURIComponent(name)}`);
  return { folder, url, view, text: async (name) => (await view(name)).text };
}

test("a view gets its layout, and the locals of the app, the response and the call", async () => {
  const files = {
    "views/base.html": "{{ a }} {% block body %}{% endblock %}",
    "views/blog/post.html": "{% extends 'base.html' %}{% block body %}{{ b }} {{ c|shout }}{% endblock %}",
  };
  const { view } = await start(files, {
    options: { setup: (env) => env.addFilter("shout", (text) => `${text}!`) },
    locals: () => ({ c: Promise.resolve("<c>") }),
    prepare(app) {
      Object.assign(app.locals, { a: "app", b: "hidden" });
      app.use((_, response, next) => {
        response.locals.b = "response";
        next();
      });
    },
  });
  expect(await view("blog/post")).toEqual({
    status: 200,
    type: "text/html; charset=utf-8",
    text: "app response &lt;c&gt;!",
  });
});

test("a view is escaped unless its ending says that it is no page", async () => {
  const names = ["a.j2", "a.txt", "a.txt.j2", "a.js.html"];
  const { text } = await start(Object.fromEntries(names.map((name) => [`views/${name}`, "{{ '<' }}"])));
  expect(await Promise.all(names.map(text))).toEqual(["&lt;", "<", "<", "&lt;"]);
});

test("several folders of views are searched in order, and a full path gives that very file", async () => {
  const files = {
    "a/x.html": "a",
    "b/x.html": "b",
    "b/y.html": "{% include 'x.html' %}",
    "c/z.html": "c{% include 'y.html' %}",
  };
  const { folder, text } = await start(files, { views: ["a", "b"] });
  const names = ["x", "y", join(folder, "b/x.html"), join(folder, "c/z.html")];
  expect(await Promise.all(names.map(text))).toEqual(["a", "a", "b", "ca"]);
});

test.each([
  [false, "new part"],
  [true, "old"],
])("with view cache %s, a changed partial gives %j", async (cache, after) => {
  const files = { "views/a.html": "{% include 'part.html' %}", "views/part.html": "old" };
  const { folder, text } = await start(files, { prepare: (app) => app.set("view cache", cache) });
  expect(await text("a")).toBe("old");
  writeFiles(folder, { "views/part.html": "new part" });
  expect(await text("a")).toBe(after);
});

test("errors reach Express's handler with their place", async () => {
  const files = {
    "views/a.html": "\n{% if %}",
    "views/b.html": "{{ nothing }}",
    "views/c.html": "{% include '../d.html' %}",
    "d.html": "",
  };
  const { view } = await start(files, { options: { undefined: "strict" } });
  expect(await Promise.all(["a", "b", "c"].map(view))).toMatchObject([
    { status: 500, text: "TemplateSyntaxError a.html:2" },
    { status: 500, text: "UndefinedError b.html:1" },
    { status: 500, text: "SecurityError c.html:1" },
  ]);
});

test("a callback that throws gets its error, as with a synchronous engine", async () => {
  const prepare = (app) =>
    app.get("/own", (_, response) =>
      response.render("a", (error) => {
        if (!error) throw new Error("from the callback");
        response.send(error.message);
      }),
    );
  const { url } = await start({ "views/a.html": "" }, { prepare });
  expect((await get(`${url}/own`)).text).toBe("from the callback");
});

test("a wrong option fails at start-up", () => {
  expect(() => engine({ trimBlock: true })).toThrow('Did you mean "trimBlocks"?');
  expect(() => engine({ loader: {} })).toThrow('"views"');
  expect(() => engine({ setup: "a.js" })).toThrow('"setup" must be a function');
});

test("a local named settings does not hide the views", async () => {
  const files = { "views/base.html": "{{ settings.theme }}", "views/user/page.html": "{% extends 'base.html' %}" };
  const { text } = await start(files, { locals: () => ({ settings: { theme: "dark" } }) });
  expect(await text("user/page")).toBe("dark");
});

test("each request can have its own locale and translations, and ask for one block", async () => {
  const catalogs = { de: { gettext: () => "Preis" }, fr: { gettext: async () => "Prix" } };
  const files = {
    "views/base.html": "<main>{% block price %}{% endblock %}</main>",
    "views/a.html": "{% extends 'base.html' %}{% block price %}{{ _('Price') }} {{ n|number }}{% endblock %}",
  };
  const renderOptions = async ({ query }) => ({
    locale: query.in,
    translations: catalogs[query.in],
    block: query.block,
  });
  const { url } = await start(files, {
    options: { extensions: [extras(), i18n()], renderOptions },
    locals: () => ({ n: Promise.resolve(1.5) }),
    prepare: (app) =>
      app.use((request, response, next) => {
        response.locals.query = request.query;
        next();
      }),
  });
  const pages = await Promise.all(
    ["in=de", "in=fr&block=price", "", "block=x"].map((it) => get(`${url}/?view=a&${it}`)),
  );
  expect(pages.slice(0, 3).map(({ text }) => text)).toEqual([
    "<main>Preis 1,5</main>",
    "Prix 1,5",
    "<main>Price 1.5</main>",
  ]);
  expect(pages[3].status).toBe(500);
});

test("locals named like the options of a render are only variables", async () => {
  const locals = () => ({ block: "b", locale: "not a tag" });
  expect(await (await start({ "views/a.html": "{{ block }} {{ locale }}" }, { locals })).text("a")).toBe("b not a tag");
});

test.each([
  [undefined, 'value=""'],
  [{ none: "default" }, 'value="None"'],
])("null under the options %j gives %s", async (options, text) => {
  const app = await start({ "views/a.html": 'value="{{ a }}"' }, { options, locals: () => ({ a: null }) });
  expect(await app.text("a")).toBe(text);
});
