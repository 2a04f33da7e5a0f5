import { compact, esc, list, parsed, words } from "./shared.mjs";

const icon = (name) => `<i class="icon-${esc(name)}"></i>`;
const button = (label, kind = "plain", symbol = "") =>
  `<button class="${esc(kind)}">${symbol ? icon(symbol) : ""}${esc(label)}</button>`;
const field = (name, value, type = "text") =>
  `<label>${esc(name)}<input type="${esc(type)}" value="${esc(value)}"/></label>`;
const card = (title, body) => `<section><h3>${icon("card")}${esc(title)}</h3><div>${body}</div></section>`;

/** 40 cards from a library of macros: nested calls, defaults, keyword arguments and call blocks. */
export const components = {
  data: parsed({
    users: list(40, (index) => ({
      name: index % 8 === 0 ? `${words(1, index)} & sons` : words(2, index),
      city: words(1, index + 9),
      email: `user${index}@example.com`,
    })),
  }),
  jinja: compact({
    ui: `{% macro icon(name) %}<i class="icon-{{ name }}"></i>{% endmacro %}
      {% macro button(label, kind="plain", symbol="") %}
        <button class="{{ kind }}">{% if symbol %}{{ icon(symbol) }}{% endif %}{{ label }}</button>
      {% endmacro %}
      {% macro field(name, value, type="text") %}
        <label>{{ name }}<input type="{{ type }}" value="{{ value }}"/></label>
      {% endmacro %}
      {% macro card(title) %}
        <section><h3>{{ icon("card") }}{{ title }}</h3><div>{{ caller() }}</div></section>
      {% endmacro %}`,
    main: `{% import "ui.html" as ui %}
      {% for user in users %}{% call ui.card(user.name) %}
        {{ ui.field("City", user.city) }}{{ ui.field("Email", user.email, type="email") }}
        {{ ui.button("Save", kind="primary", symbol="check") }}{{ ui.button("Cancel") }}
      {% endcall %}{% endfor %}`,
  }),
  // Functions inside the template are Eta's fastest way to reuse markup.
  eta: compact({
    main: `<% function icon(name) { %><i class="icon-<%= name %>"></i><% } %>
      <% function button(label, kind = "plain", symbol = "") { %>
        <button class="<%= kind %>"><% if (symbol) icon(symbol); %><%= label %></button>
      <% } %>
      <% function field(name, value, type = "text") { %>
        <label><%= name %><input type="<%= type %>" value="<%= value %>"/></label>
      <% } %>
      <% function card(title, body) { %>
        <section><h3><% icon("card"); %><%= title %></h3><div><% body(); %></div></section>
      <% } %>
      <% for (const user of it.users) card(user.name, () => {
        field("City", user.city); field("Email", user.email, "email");
        button("Save", "primary", "check"); button("Cancel");
      }); %>`,
  }),
  pug: {
    ui: `mixin icon(name)
  i(class="icon-" + name)
mixin button(label, kind = "plain", symbol = "")
  button(class=kind)
    if symbol
      +icon(symbol)
    = label
mixin field(name, value, type = "text")
  label= name
    input(type=type value=value)
mixin card(title)
  section
    h3
      +icon("card")
      = title
    div
      block`,
    main: `include ui.pug
each user in self.users
  +card(user.name)
    +field("City", user.city)
    +field("Email", user.email, "email")
    +button("Save", "primary", "check")
    +button("Cancel")`,
  },
  js({ users }) {
    let out = "";
    for (const user of users) {
      const fields = field("City", user.city) + field("Email", user.email, "email");
      out += card(user.name, fields + button("Save", "primary", "check") + button("Cancel"));
    }
    return out;
  },
};
