import nunjucks from "nunjucks";
import { describe, expect, test } from "vitest";
import burin from "../../src/nunjucks/index.ts";
import { GOVUK, govukFixtures } from "./govuk.js";

const fixtures = govukFixtures();
const components = [...new Set(fixtures.map(({ component }) => component))];

const PAGE = `{% extends "govuk/template.njk" %}
{% from "govuk/components/back-link/macro.njk" import govukBackLink %}
{% set bodyClasses = "app <wide>" %}
{% block pageTitle %}Apply & pay - {{ super() }}{% endblock %}
{% block beforeContent %}
  {{ govukBackLink({ href: "/?a=1&b=2" }) }}
{% endblock %}
{% block content %}
  <h1>{{ heading }}</h1>
{% endblock %}`;
const PAGE_DATA = { heading: "It's <here>", htmlLang: "cy", serviceName: "Pay", bodyAttributes: { "data-a": '"' } };

test("the package has its fixtures", () => {
  expect(fixtures.length).toBeGreaterThan(700);
});

describe.each([
  { trimBlocks: true, lstripBlocks: true },
  { trimBlocks: false, lstripBlocks: false },
  { trimBlocks: true, lstripBlocks: false, mode: "interpret" },
  { trimBlocks: false, lstripBlocks: true, limits: { steps: 10_000_000 } },
])("with %j", (options) => {
  const [theirs, ours] = [nunjucks, burin].map(
    (engine) => new engine.Environment(new engine.FileSystemLoader(GOVUK), { ...options }),
  );
  const compare = (source, data, label) => {
    const text = ours.renderString(source, structuredClone(data));
    expect(text, label).toBe(theirs.renderString(source, structuredClone(data)));
    return text;
  };

  test.each(components)("the fixtures of %s", (wanted) => {
    for (const { component, name, source, params, html } of fixtures) {
      if (component !== wanted) continue;
      const text = compare(source, { params }, name);
      if (options.trimBlocks && options.lstripBlocks) expect(text.trim(), name).toBe(html.trim());
    }
  });

  test("the page template, alone and extended", () => {
    expect(ours.render("govuk/template.njk")).toBe(theirs.render("govuk/template.njk"));
    expect(compare(PAGE, PAGE_DATA)).toContain("<h1>It&#39;s &lt;here&gt;</h1>");
  });

  test.each(["details", "fieldset", "inset-text", "notification-banner", "panel"])("a call block for %s", (wanted) => {
    const { macro, params } = fixtures.find(({ component }) => component === wanted);
    const source = `{% from "govuk/components/${wanted}/macro.njk" import ${macro} %}
      {% for word in ["<a>", "b"] %}{% call ${macro}(params) %}
        <p>{{ loop.index }} {{ word }}</p>
      {% endcall %}{% endfor %}`;
    expect(compare(source, { params })).toContain("<p>1 &lt;a&gt;</p>");
  });
});
