import { compact, esc, list, parsed, words } from "./shared.mjs";

/** The table's data with any number of rows. */
export const tableData = (count) =>
  parsed({
    rows: list(count, (index) => ({
      id: 1000 + index,
      name: index % 10 === 0 ? `${words(1, index)} & <${words(1, index + 1)}>` : words(2, index),
      email: `user${index}@example.com`,
      active: index % 3 !== 0,
      tags: list(3, (tag) => words(1, index * 3 + tag)),
    })),
  });

/** 200 rows, each with a condition and an inner loop. */
export const table = {
  data: tableData(200),
  jinja: compact({
    main: `<table>
      {% for row in rows %}
        <tr><td>{{ loop.index }}</td><td>{{ row.id }}</td><td>{{ row.name }}</td><td>{{ row.email }}</td>
        <td>{% if row.active %}<b>active</b>{% else %}<i>idle</i>{% endif %}</td>
        <td>{% for tag in row.tags %}<span>{{ tag }}</span>{% endfor %}</td></tr>
      {% endfor %}
    </table>`,
  }),
  liquid: compact({
    main: `<table>
      {% for row in rows %}
        <tr><td>{{ forloop.index }}</td><td>{{ row.id }}</td><td>{{ row.name }}</td><td>{{ row.email }}</td>
        <td>{% if row.active %}<b>active</b>{% else %}<i>idle</i>{% endif %}</td>
        <td>{% for tag in row.tags %}<span>{{ tag }}</span>{% endfor %}</td></tr>
      {% endfor %}
    </table>`,
  }),
  eta: compact({
    main: `<table>
      <% for (let i = 0; i < it.rows.length; i++) { const row = it.rows[i]; %>
        <tr><td><%= i + 1 %></td><td><%= row.id %></td><td><%= row.name %></td><td><%= row.email %></td>
        <td><% if (row.active) { %><b>active</b><% } else { %><i>idle</i><% } %></td>
        <td><% for (const tag of row.tags) { %><span><%= tag %></span><% } %></td></tr>
      <% } %>
    </table>`,
  }),
  pug: {
    main: `table
  each row, i in self.rows
    tr
      td= i + 1
      td= row.id
      td= row.name
      td= row.email
      td
        if row.active
          b active
        else
          i idle
      td
        each tag in row.tags
          span= tag`,
  },
  js({ rows }) {
    let out = "<table>";
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      out += `<tr><td>${i + 1}</td><td>${row.id}</td><td>${esc(row.name)}</td><td>${esc(row.email)}</td><td>`;
      out += row.active ? "<b>active</b></td><td>" : "<i>idle</i></td><td>";
      for (const tag of row.tags) out += `<span>${esc(tag)}</span>`;
      out += "</td></tr>";
    }
    return `${out}</table>`;
  },
};
