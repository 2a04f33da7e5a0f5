// Every call here compiles, and renders.
import { Environment, FileSystemLoader, Markup, type Template } from "burin";
import { field, nodes, type Order, orders, type Product, product, site, User, user } from "./models.js";
import type { Views } from "./views.js";

const options = { loader: new FileSystemLoader("views") };
const env = new Environment<Views>(options);
const nobody = null as User | null;

// Classes, getters, dates, sets, nullable fields, unions and readonly arrays
env.render("profile.html", { site, user });
env.render("profile.html", { site, user, viewer: nobody, flashes: [{ kind: "info", text: new Markup("Saved") }] });
env.render("orders.html", { site, orders, viewer: undefined });
env.render("orders.html", { site, orders: new Set(orders) });
env.render("orders.html", { site, orders: [] });
env.render("tree.html", { nodes });
env.render("tree.html", { nodes: [{ title: "A leaf" }] });
env.render("signup.html", { form: { email: field, password: { name: "password", label: "Password" } } });
env.render("mail/welcome.txt", { user, link: (id: number) => `/confirm/${id}` });

// Maps and records
const record: Record<string, Product> = { a: product };
const totals = new Map([["sold", 2]]);
const settings: Record<string, string> = { currency: "EUR" };
env.render("stock.html", { products: record, settings, totals: Object.entries({ sold: 2 }) });
env.render("stock.html", {
  products: new Map([[1, product]]),
  settings: new Map([["currency", "EUR"]]),
  totals: [...totals],
});
env.render("stock.html", { products: { a: product }, settings: { currency: "EUR" }, totals: totals.entries() });
env.render("stock.html", { products: {}, settings, totals: [["sold", 2]] as const });
env.render("signup.html", { form: { email: field, password: field } as Record<string, typeof field> });

// Guarded reads, extra data, and data of no known shape
env.render("about.html");
env.render("about.html", {});
env.render("about.html", undefined, { locale: "de" });
env.render("about.html", { title: "them", titles: [], user });
env.render("profile.html", { site, user, orders, unread: 1 });
env.render("profile.html", new Map<string, unknown>(Object.entries({ site, user })));
env.render("profile.html", { site, user } as Record<string, unknown>);
env.render("profile.html", { site: JSON.parse('{ "name": "Shop" }'), user: user as unknown });

class Page {
  site = site;
  get user(): User {
    return new User();
  }
}
env.render("profile.html", new Page());

// Promises
async function* each(): AsyncGenerator<Order> {
  yield* orders;
}
await env.renderAsync("profile.html", { site: Promise.resolve(site), user });
await env.renderAsync("mail/welcome.txt", { user, link: async () => "/" });
for await (const chunk of env.stream("orders.html", { site, orders: each() })) chunk.trim();

// Blocks and templates
env.renderBlock("orders.html", "summary", { orders: [{ total: 1 }] });
for (const order of orders) env.renderBlock("orders.html", "order", { order });
env.getTemplate("profile.html").render({ site, user });
env.getTemplate("about.html").render();
(await env.getTemplateAsync("profile.html")).renderBlock("title", { site, user });
env.renderString("{{ anything }}", {});

// A choice of names, and helpers
for (const name of ["profile.html", "orders.html"] as const) env.render(name, { site, user, orders });
export const untyped: Environment = env.addGlobal("year", 2000).addFilter("same", (value: unknown) => value);
export const template: Template = env.getTemplate("profile.html");
untyped.render(["about", "html"].join("."));

function page<Name extends keyof Views>(name: Name, data: Views[Name]): string {
  return env.render(name, data);
}
page("profile.html", { site, user });
page("orders.html", { site, orders });
page("signup.html", { form: { email: field, password: field }, extra: 1 });

function greet<Person extends User>(person: Person): string {
  return env.render("profile.html", { site, user: person });
}
greet(user);

class App extends Environment<Views> {
  home(): string {
    return this.render("profile.html", { site, user });
  }
}
export const app: Environment = new App(options);
new App(options).home();

// Views that are written by hand
const byHand = new Environment<{ "about.html": { title?: string }; "tree.html": { nodes: typeof nodes } }>(options);
byHand.render("about.html");
byHand.render("tree.html", { nodes });
