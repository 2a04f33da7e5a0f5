import { capitalize, compact, esc, list, parsed, words } from "./shared.mjs";

function title(text) {
  const space = text.indexOf(" ");
  return space < 0 ? capitalize(text) : `${capitalize(text.slice(0, space))} ${title(text.slice(space + 1))}`;
}
const byTotal = (orders) => orders.toSorted((a, b) => a.total - b.total);
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** 100 orders through a dozen filters each, all of them filters that the three Jinja engines share. */
export const report = {
  data: parsed({
    orders: list(100, (index) => ({
      customer: words(2, index),
      code: `ord-${index}-${words(1, index)}`,
      status: index % 2 ? "SHIPPED" : "ON HOLD",
      note: index % 3 ? `  ${words(5, index)} <fragile>  ` : undefined,
      total: (index * 7919) % 1009,
      change: (index % 11) - 5,
      parts: list(4, (item) => words(1, index + item * 17)),
      amounts: list(4, (item) => index + item),
    })),
  }),
  // Pug and Eta have no filters, so their templates call the functions of the hand-written renderer.
  helpers: { title, byTotal, sum, capitalize },
  jinja: compact({
    main: `<h1>{{ orders|length }} orders</h1><ul>
      {% for order in orders|sort(attribute="total") %}
        <li><b>{{ order.customer|title }}</b><code>{{ order.code|replace("-", "_")|upper }}</code>
        <i>{{ order.status|capitalize }}</i><p>{{ order.note|default("none")|trim }}</p>
        <p>{{ order.parts|sort|join(", ") }}</p><p>{{ order.parts|first|lower }} to {{ order.parts|last }}</p>
        <p>{{ order.amounts|sum }} {{ order.change|abs }}</p></li>
      {% endfor %}
    </ul>`,
  }),
  eta: compact({
    main: `<% const h = it.helpers; %><h1><%= it.orders.length %> orders</h1><ul>
      <% for (const order of h.byTotal(it.orders)) { %>
        <li><b><%= h.title(order.customer) %></b><code><%= order.code.replaceAll("-", "_").toUpperCase() %></code>
        <i><%= h.capitalize(order.status) %></i><p><%= (order.note ?? "none").trim() %></p>
        <p><%= order.parts.toSorted().join(", ") %></p>
        <p><%= order.parts[0].toLowerCase() %> to <%= order.parts.at(-1) %></p>
        <p><%= h.sum(order.amounts) %> <%= Math.abs(order.change) %></p></li>
      <% } %>
    </ul>`,
  }),
  pug: {
    main: `- const h = self.helpers
h1 #{self.orders.length} orders
ul
  each order in h.byTotal(self.orders)
    li
      b= h.title(order.customer)
      code= order.code.replaceAll("-", "_").toUpperCase()
      i= h.capitalize(order.status)
      p= (order.note || "none").trim()
      p= order.parts.toSorted().join(", ")
      p #{order.parts[0].toLowerCase()} to #{order.parts.at(-1)}
      p #{h.sum(order.amounts)} #{Math.abs(order.change)}`,
  },
  js({ orders }) {
    let out = `<h1>${orders.length} orders</h1><ul>`;
    for (const { customer, code, status, note, parts, amounts, change } of byTotal(orders)) {
      out += `<li><b>${esc(title(customer))}</b><code>${esc(code.replaceAll("-", "_").toUpperCase())}</code>`;
      out += `<i>${esc(capitalize(status))}</i><p>${esc((note ?? "none").trim())}</p>`;
      out += `<p>${esc(parts.toSorted().join(", "))}</p><p>${esc(parts[0].toLowerCase())} to ${esc(parts.at(-1))}</p>`;
      out += `<p>${sum(amounts)} ${Math.abs(change)}</p></li>`;
    }
    return `${out}</ul>`;
  },
};
