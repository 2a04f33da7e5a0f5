import { fileURLToPath } from "node:url";
import { engine } from "burin/express";
import express from "express";

/** @param {string} name */
const pathOf = (name) => fileURLToPath(import.meta.resolve(name));

/** @param {unknown} value */
const textOf = (value) => (typeof value === "string" ? value.trim() : "");

/**
 * Answers htmx with these blocks of the view, and any other request with the whole page.
 * @param {string[]} blocks
 * @returns {import("express").RequestHandler<Record<string, string>>}
 */
const swapping =
  (...blocks) =>
  (request, response, next) => {
    if (request.get("HX-Request")) response.locals.blocks = blocks;
    response.vary("HX-Request");
    next();
  };

export function createApp() {
  /** @type {import("./types.js").Contact[]} */
  let contacts = [];
  let lastId = 0;

  /** @param {unknown} query */
  function listing(query) {
    const search = textOf(query);
    const found = contacts.filter(({ name, email }) => `${name} ${email}`.toLowerCase().includes(search.toLowerCase()));
    return { contacts: found, total: contacts.length, search };
  }

  const app = express();
  app.engine("html", engine({ renderOptions: ({ blocks }) => ({ block: blocks }) }));
  app.set("view engine", "html");
  app.set("views", pathOf("./views"));
  app.locals.appName = "Contacts";
  app.use(express.static(pathOf("./public")));
  app.get("/htmx.js", (_, response) => response.sendFile(pathOf("htmx.org/dist/htmx.min.js"), { dotfiles: "allow" }));

  app.get("/", swapping("rows"), (request, response) => {
    response.render("contacts", listing(request.query.search));
  });

  app.post("/contacts", express.urlencoded(), swapping("form", "rows", "count"), (request, response) => {
    const draft = { name: textOf(request.body?.name), email: textOf(request.body?.email) };
    const isTaken = contacts.some(({ email }) => email === draft.email);
    if (isTaken || !draft.name || !draft.email) {
      const problem = isTaken ? "That address is in the list already." : "Give a name and an address.";
      return response.render("contacts", { ...listing(request.body?.search), draft, problem });
    }
    contacts.push({ id: ++lastId, ...draft });
    response.render("contacts", listing(request.body.search));
  });

  app.delete("/contacts/:id", swapping("rows", "count"), (request, response) => {
    contacts = contacts.filter(({ id }) => id !== Number(request.params.id));
    response.render("contacts", listing(request.query.search));
  });

  return app;
}
