<?xml version="1.0" encoding="utf-8"?>
{% from "_partials/macros.html" import summary_of %}
{% from "_partials/dates.html" import last_change %}
{# A feed needs a date for each entry, so a post without one is left out. #}
{% set dated = collections.posts|default([], true)|selectattr("url")|selectattr("date", "defined")|selectattr("date.year", "defined") %}
{% set posts = (dated|sort(attribute="date", reverse=true))[:20] %}
{% macro stamp(date) %}{{ date|date("%Y-%m-%dT%H:%M:%SZ", "UTC") }}{% endmacro %}
{% macro changed(post) %}{{ stamp(last_change(post)) }}{% endmacro %}
{% set feed = namespace(changed=stamp("1970-01-01")) %}
{% for post in posts %}{% set feed.changed = [feed.changed, changed(post)]|max %}{% endfor %}
<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="{{ site.language|default('en', true) }}">
  <title>{{ site.title or "Untitled" }}</title>
  <subtitle>{{ site.description|default("", true) }}</subtitle>
  <id>{{ "/"|absolute_url }}</id>
  <link href="{{ '/'|absolute_url }}"/>
  <link href="{{ page.url|absolute_url }}" rel="self" type="application/atom+xml"/>
  <updated>{{ feed.changed }}</updated>
  <author><name>{{ site.author|default("") or site.title or "Untitled" }}</name></author>
  {% for post in posts %}
  <entry>
    <title>{{ post.title|default(post.slug, true) }}</title>
    <id>{{ post.url|absolute_url }}</id>
    <link href="{{ post.url|absolute_url }}"/>
    <published>{{ stamp(post.date) }}</published>
    <updated>{{ changed(post) }}</updated>
    {% for tag in post.terms.tags %}
    <category term="{{ tag.name }}"/>
    {% endfor %}
    <summary>{{ summary_of(post) }}</summary>
    <content type="html">{{ post.content|absolute_links(post) }}</content>
  </entry>
  {% endfor %}
</feed>
