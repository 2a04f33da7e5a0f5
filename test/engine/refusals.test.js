import { describe, expect, test } from "vitest";
import { Environment } from "../../src/environment/environment.js";
import { refusing } from "../../src/environment/options.js";
import { extras } from "../../src/extensions/extras/extras.js";
import { DictLoader } from "../../src/index.js";
import { dialect } from "../../src/nunjucks/index.js";

const ALL = { printedUndefined: () => ({ hint: "Set it." }), nonNumbers: true };

describe.each(["compile", "interpret"])("in the mode %s", (mode) => {
  const render = (source, options, refusals = ALL) =>
    new Environment({ mode, extensions: [extras()], ...options, ...refusing(refusals) })
      .fromString(source)
      .render({ user: {} });

  test.each([
    "x",
    "user.x",
    "'a' ~ x",
    "[x]",
    "[1, x]|join",
    "'%s'|format(x)",
    "'{}'.format(x)",
    ..."upper string trim e safe join urlencode markdown slugify date number".split(" ").map((name) => `x|${name}`),
  ])("printing {{ %s }} is refused", (expression) => {
    for (const autoescape of [true, false])
      expect(() => render(`{{ ${expression} }}`, { autoescape })).toThrow(/x is undefined/);
  });

  test("an undefined value can still be tested, replaced and looped over", () => {
    const source = `{% if x or user.x %}a{% endif %}{{ x|default("b") }}{{ x is defined }}{{ "c" if x }}{{ x or "d" }}
      {%- for item in x %}e{% endfor %}{{ x == 1 }}`;
    expect(render(source)).toBe("bFalsedFalse");
  });

  test.each([{}, { dialect }])("the judge is told the name and the template, and may let it pass", (options) => {
    const seen = [];
    const loader = new DictLoader({ a: "{{ user.x }}{% include 'b' %}", b: "{{ y }}" });
    const env = new Environment({
      mode,
      loader,
      ...options,
      ...refusing({ printedUndefined: (v) => void seen.push(v) }),
    });
    expect(env.render("a", { user: {} })).toBe("");
    expect(seen).toMatchObject([{ name: undefined }, { name: "y", template: "b" }]);
  });

  test.each([{}, { dialect }])("a near name is a better hint than the judge's", (options) => {
    expect(() => render("{{ usre }}", options)).toThrow('Did you mean "user"');
    expect(() => render("{{ zzz }}", options)).toThrow("Set it.");
  });

  test.each([{}, { dialect }])("making text of it does not hide an undefined value", (options) => {
    for (const expression of ["zzz|trim|safe", "'a/' ~ zzz", "['a', zzz]|join('/')"])
      expect(() => render(`{{ ${expression} }}`, options)).toThrow("Set it.");
    expect(render("{{ zzz|default(' a')|trim }}", options)).toBe("a");
  });

  test.each([{}, { dialect }])("what is no number needs a default", (options) => {
    for (const text of ["1,50", "$5", "n/a", ""]) {
      for (const filter of ["int", "float"]) {
        expect(() => render(`{{ "${text}"|${filter} }}`, options)).toThrow(`${filter} cannot read '${text}'`);
      }
    }
    expect(render('{{ "n/a"|int(7) }} {{ "n/a"|float(7) }} {{ " 1.5"|float }} {{ "2.5"|int }}', options)).toBe(
      "7 7 1.5 2",
    );
  });
});
