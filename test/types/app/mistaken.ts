// Each line that ends in a comment is an error, whose message has the comment's text.
import { Environment } from "burin";
import { Environment as Precompiled } from "burin/runtime";
import { field, orders, product, site, user } from "./models.js";
import type { Views } from "./views.js";

const env = new Environment<Views>();
const precompiled = new Precompiled<Views>({ templates: { format: 1 } });
const byHand = new Environment<{ "about.html": { title: string } }>();
const stock = { products: { product }, settings: { currency: "EUR" }, totals: [] };

env.render("profil.html", { site, user }); // '"profil.html"' is not assignable
env.render(String("about.html")); // 'string' is not assignable
env.getTemplate("nope.html"); // '"nope.html"' is not assignable
env.render("profile.html", { site }); // user is missing
env.render("profile.html", { user }); // site is missing
env.render("profile.html", { site, usr: user }); // user is missing
env.render("profile.html"); // user is missing
env.render("profile.html", undefined, {}); // user is missing
env.render("profile.html", { site, user: "Ada" }); // user.name is missing
env.render("profile.html", { site, user: user.manager }); // user may be null
env.render("profile.html", { site, user: Promise.resolve(user) }); // user is a promise
env.render("profile.html", { site, user, viewer: { id: 1 } }); // viewer.name is missing
env.render("profile.html", { site, user, veiwer: user }); // did you mean veiwer?
env.render("slip.html", { user }); // user.nmae is missing
env.render("guarded-slip.html", { user }); // user.nikcname is missing: did you mean nickname?
env.render("length.html", { user }); // user.roles.length is missing
env.render("length.html", { user: { roles: ["admin"] } }); // user.roles.length is missing
env.render("unguarded.html", { user }); // user.address may be undefined
env.render("orders.html", { site, orders: [product] }); // is missing
env.render("orders.html", { site, orders: orders.length }); // orders cannot be looped over
env.render("stock.html", { ...stock, products: new Map([["a", { title: "" }]]) }); // products[].price is missing
env.render("stock.html", { ...stock, products: [product] }); // products.items is missing
env.render("signup.html", { form: { email: field, password: { name: "" } } }); // form.password.label is missing
env.render("mail/welcome.txt", { user, link: "/" }); // link is not a function
env.renderAsync("slip.html", { user: Promise.resolve(user) }); // user.nmae is missing
env.stream("slip.html", { user }); // user.nmae is missing
env.renderBlock("orders.html", "sumary", { orders }); // '"sumary"' is not assignable
env.renderBlock("orders.html", "summary", {}); // orders is missing
env.getTemplate("slip.html").render({ user }); // user.nmae is missing
env.getTemplate("slip.html").render(); // user is missing
precompiled.render("slip.html", { user }); // user.nmae is missing
byHand.render("about.html", { title: 1 }); // Type 'number' is not assignable
env.render("about.html", {}, { locael: "de" }); // 'locael' does not exist
env.render("about.html", {}, { limits: { step: 1 } }); // 'step' does not exist
new Environment().render("about.html", {}, { singal: undefined }); // 'singal' does not exist

declare function page<Name extends keyof Views>(name: Name, data: Views[Name]): string;
page("slip.html", { user }); // 'nmae' is missing
page("profile.html", { site }); // 'user' is missing
page("signup.html", { form: new Map([["email", field]]) }); // is not assignable
