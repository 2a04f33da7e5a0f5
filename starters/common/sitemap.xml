<?xml version="1.0" encoding="utf-8"?>
{% from "_partials/dates.html" import last_change %}
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
{% for each in pages if each.url and each.url != "/404.html" %}
  {% set changed = last_change(each) %}
  <url>
    <loc>{{ each.url|absolute_url }}</loc>
    {% if changed %}
    <lastmod>{{ changed|date("%Y-%m-%d") }}</lastmod>
    {% endif %}
  </url>
{% endfor %}
</urlset>
