import { compact, esc, list, parsed, words } from "./shared.mjs";

const badge = (text, kind = "tag") => `<span class="${esc(kind)}">${esc(text)}</span>`;
const link = (url, text) => `<a href="${esc(url)}">${esc(text)}</a>`;

function article(post) {
  let out = `<article><h2>${link(post.url, post.title)}</h2><p>By ${esc(post.author.name.toUpperCase())}, `;
  out += `${post.comments.length} comments</p><p>${esc(post.summary.trim())}</p>`;
  if (post.featured) out += badge("Featured", "star");
  return `${out}<footer>${esc(post.tags.join(", "))}</footer></article>`;
}

/** A layout with `super()`, and 25 posts, each with an include, imported macros and filters. */
export const page = {
  data: parsed({
    site: { name: "Plate & Press", year: 2024 },
    heading: "Latest posts",
    menu: list(5, (index) => ({ url: `/section/${index}`, label: words(1, index) })),
    posts: list(25, (index) => ({
      url: `/posts/${index}`,
      title: index % 5 === 0 ? `${words(3, index)} & "more"` : words(4, index),
      author: { name: words(2, index + 50) },
      summary: ` ${words(20, index + 100)} `,
      featured: index % 4 === 0,
      tags: list(3, (tag) => words(1, index + tag)),
      comments: list(index % 7, (id) => ({ id })),
    })),
  }),
  jinja: compact({
    layout: `{% import "macros.html" as ui %}<html>
      <head><title>{% block title %}{{ site.name }}{% endblock %}</title></head>
      <body><nav>{% for item in menu %}{{ ui.link(item.url, item.label) }}{% endfor %}</nav>
      <main>{% block content %}{% endblock %}</main><footer>{{ site.year }} {{ site.name }}</footer></body></html>`,
    macros: `{% macro link(url, text) %}<a href="{{ url }}">{{ text }}</a>{% endmacro %}
      {% macro badge(text, kind="tag") %}<span class="{{ kind }}">{{ text }}</span>{% endmacro %}`,
    post: `{% from "macros.html" import link, badge %}<article><h2>{{ link(post.url, post.title) }}</h2>
      <p>By {{ post.author.name|upper }}, {{ post.comments|length }} comments</p><p>{{ post.summary|trim }}</p>
      {% if post.featured %}{{ badge("Featured", kind="star") }}{% endif %}
      <footer>{{ post.tags|join(", ") }}</footer></article>`,
    main: `{% extends "layout.html" %}{% block title %}{{ heading }} - {{ super() }}{% endblock %}
      {% block content %}<h1>{{ heading }}</h1>
      {% for post in posts %}{% include "post.html" %}{% endfor %}{% endblock %}`,
  }),
  // Liquid has no macros, so partials stand in for them.
  liquid: compact({
    layout: `<html><head><title>{% block title %}{{ site.name }}{% endblock %}</title></head>
      <body><nav>{% for item in menu %}{% render "link", url: item.url, text: item.label %}{% endfor %}</nav>
      <main>{% block content %}{% endblock %}</main><footer>{{ site.year }} {{ site.name }}</footer></body></html>`,
    link: `<a href="{{ url }}">{{ text }}</a>`,
    badge: `<span class="{{ kind | default: "tag" }}">{{ text }}</span>`,
    post: `<article><h2>{% render "link", url: post.url, text: post.title %}</h2>
      <p>By {{ post.author.name | upcase }}, {{ post.comments.size }} comments</p><p>{{ post.summary | strip }}</p>
      {% if post.featured %}{% render "badge", text: "Featured", kind: "star" %}{% endif %}
      <footer>{{ post.tags | join: ", " }}</footer></article>`,
    main: `{% layout "layout" %}{% block title %}{{ heading }} - {{ block.super | raw }}{% endblock %}
      {% block content %}<h1>{{ heading }}</h1>
      {% for post in posts %}{% render "post", post: post %}{% endfor %}{% endblock %}`,
  }),
  eta: compact({
    layout: `<html><head><title><%= it.heading %> - <%= it.site.name %></title></head>
      <body><nav><% for (const item of it.menu) { %><%~ include("@link", { url: item.url, text: item.label }) %><% } %>
      </nav><main><%~ it.body %></main><footer><%= it.site.year %> <%= it.site.name %></footer></body></html>`,
    link: `<a href="<%= it.url %>"><%= it.text %></a>`,
    badge: `<span class="<%= it.kind ?? "tag" %>"><%= it.text %></span>`,
    post: `<% const post = it.post; %><article><h2><%~ include("@link", { url: post.url, text: post.title }) %></h2>
      <p>By <%= post.author.name.toUpperCase() %>, <%= post.comments.length %> comments</p>
      <p><%= post.summary.trim() %></p>
      <% if (post.featured) { %><%~ include("@badge", { text: "Featured", kind: "star" }) %><% } %>
      <footer><%= post.tags.join(", ") %></footer></article>`,
    main: `<% layout("@layout") %><h1><%= it.heading %></h1>
      <% for (const post of it.posts) { %><%~ include("@post", { post }) %><% } %>`,
  }),
  pug: {
    layout: `include macros.pug
html
  head
    title
      block title
        = self.site.name
  body
    nav
      each item in self.menu
        +link(item.url, item.label)
    main
      block content
    footer #{self.site.year} #{self.site.name}`,
    macros: `mixin link(url, text)
  a(href=url)= text
mixin badge(text, kind = "tag")
  span(class=kind)= text`,
    post: `article
  h2
    +link(post.url, post.title)
  p By #{post.author.name.toUpperCase()}, #{post.comments.length} comments
  p= post.summary.trim()
  if post.featured
    +badge("Featured", "star")
  footer= post.tags.join(", ")`,
    main: `extends layout.pug
prepend title
  | #{self.heading} -${" "}
block content
  h1= self.heading
  each post in self.posts
    include post.pug`,
  },
  js({ site, heading, menu, posts }) {
    let out = `<html><head><title>${esc(heading)} - ${esc(site.name)}</title></head><body><nav>`;
    for (const item of menu) out += link(item.url, item.label);
    out += `</nav><main><h1>${esc(heading)}</h1>`;
    for (const post of posts) out += article(post);
    return `${out}</main><footer>${site.year} ${esc(site.name)}</footer></body></html>`;
  },
};
