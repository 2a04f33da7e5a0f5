// Each template must render in Nunjucks, and give the same text in every mode of Burin. The data is that of the fuzzer.
import nunjucks from "nunjucks";
import { describe, expect, test } from "vitest";
import { MODES, withBurin, withNunjucks } from "../../fuzz/nunjucks/engines.mjs";
import burin from "../../src/nunjucks/index.ts";
import { sampleOf } from "./samples.js";

const lines = ({ raw }) => raw[0].trim().split(/\n\s*/);
const printed = (text) => lines(text).flatMap((line) => line.split(" ; ").map((each) => `{{ ${each} }}`));

async function agree(source, options) {
  const sample = sampleOf(source, options);
  const expected = await withNunjucks(nunjucks, sample);
  expect(expected).toHaveProperty("text");
  for (const mode of Object.keys(MODES)) expect(await withBurin(burin, sample, mode), mode).toEqual(expected);
}

const EXPRESSIONS = printed`
  4 / 2 ; 7 // 2 ; -7 % 3 ; 2 ** 3 ** 2 ; 2 * 7 % 4 ; 9 // 2 % 3 ; 1 + "2" ; 1 ~ 2 - 3 ; 0.1 + 0.2 ; 1 / 0 ; -n | abs
  1 == "1" ; 1 === "1" ; nil != missing ; nil !== missing ; 3 > 2 > 1 ; [] == [] ; not 1 == 2 ; not 1 in nums
  zero or "x" ; empty and "x" ; "x" if no ; 1 if no else 2 ; "k" in obj ; "lo" in s ; 4 not in nums ; (1, 2)
  nums ; obj ; nil ; yes ; html ; missing.a.b ; nums[-1] ; s[0] ; s.length ; point.sum ; point.scaled(3) ; {a: 1}.a
  "a\tb\\" ; 007 ; 1e3 ; r/a\/b/g ; r/l+/.test(s) ; s.split(" ") ; s.replace(r/(l+)/g, "[$1]") ; f.toFixed(1)
  nums.concat([4]).slice(1) ; nums.includes(2) ; nums.copyWithin(0, 1) ; yes.valueOf() ; when.toISOString() ; map.get("k")
  (a | safe) + "<" ; (a | safe).val ; a | safe | trim ; a | safe | upper ; a | e | e ; echo(1, k=2) ; 1 | show(k=2) ; 1 | my.twice
  range(3) ; range(5, 0, -2) ; cycler("a", "b").next() ; joiner("+")() ; 3 is big ; 1 is not odd ; nil is none
  missing is defined == false ; n is defined == false ; 1 is "number" ; 1 is number | string`;

const FILTERS = printed`
  f | abs ; nums | batch(3, "-") | dump ; s | capitalize ; a | center(7) ; nil | default(1) ; nil | d(1, true)
  obj | dictsort ; obj | dump(1) ; html | escape ; html | e ; nums | first ; "1.5em" | float ; a | safe | forceescape
  users | groupby("home.city") | dump ; lines | indent(2, true) ; "ff" | int(0, 16) ; users | join("/", "name") ; s | last
  obj | length ; obj | list | dump ; s | lower ; lines | nl2br ; [1, 1] | random ; nums | reject("odd") ; s | reverse
  users | rejectattr("on") | length ; s | replace("l", "_", 2) ; a | replace("", ".") ; f | round(1, "floor") ; html | safe
  nums | select("gt", 2) ; users | selectattr("on") | length ; nums | slice(3, "-") | dump ; strs | sort(true, true)
  yes | string ; html | striptags(true) ; users | sum("age", 1) ; s | title ; padded | trim ; s | truncate(12) ; s | upper
  obj | urlencode ; link | urlize(9, true) ; s | wordcount ; zero | slice | dump`;

const TESTS = [
  ..."callable defined escaped even falsy iterable lower mapping null number odd string truthy undefined upper".split(
    " ",
  ),
  ..."divisibleby eq equalto ge greaterthan gt le lessthan lt ne sameas".split(" ").map((name) => `${name}(2)`),
];

const TAGS = lines`
  {% if no %}1{% elif zero %}2{% elseif empty %}3{% else %}4{% endif %}
  {% for x in strs %}{{ x }}{{ loop | dump }}{% endfor %}{% for x in nil %}{% else %}none{% endfor %}
  {% for k, v in obj %}{{ k }}{{ v }}{% endfor %}{% for k, v in rows %}{{ v }}{% endfor %}{% for k, v in map %}{{ k }}{% endfor %}
  {% set x = 0 %}{% for i in nums %}{% set x = x + i %}{% set y = i %}{% endfor %}{{ x }}[{{ y }}]
  {% set x, y = 5 %}{{ x }}{{ y }}{% set z %}<{{ a }}>{% endset %}{{ z }}
  {% filter replace("A", "<") %}{{ a }}{% endfilter %}
  {% switch b %}{% case "2" %}s{% case 2 %}{% case 3 %}n{% default %}d{% endswitch %}
  {% macro o(x, y=x) %}{{ x }}{{ y }}{% endmacro %}{{ o(1) }}{{ o(1, 2, 3) }}{{ o(y=a) }}{{ o(1, x=2) }}
  {% macro o(x, x) %}{{ x }}{% endmacro %}{{ o(1, 2) }}
  {% macro o(x, x=1) %}{% include "part" %}{% endmacro %}{{ o(2, x=3) }}{{ o(x=3) }}
  {% macro o(x) %}{{ x }}{{ o(x - 1) if x }}{% endmacro %}{{ o(3) }}
  {% macro o() %}{{ caller(1) }}{% endmacro %}{% call(x, y=2) o() %}<{{ x }}{{ y }}>{% endcall %}
  {% for x in [1, 2] %}{% include "part" %}{% include "./set" + "ter" %}{{ x }}{% endfor %}{% include "no" ignore missing %}
  {% import "lib" as l %}{{ l.m(1) }}{{ l.top }}{{ l._own }}{% call l.m() %}c{% endcall %}
  {% from "lib" import m as o with context %}{{ o() }}
  {% from "lib" import m with context, top %}{{ m() }}
  {% set a = 4 %}{% import "lib" as l with context %}{% set a = 5 %}{{ l.m() }}
  {% extends "middle" %}lost{% set x = 3 %}{% block one %}C{{ super() }}{% endblock one %}
  {% if no %}{% extends "base" %}{% endif %}{% for x in [1, 2] %}{% block one %}{{ x }}{% endblock %}{% endfor %}
  {% raw %}{{ x }}{% raw %}{% endraw %}{% endraw %}{% verbatim %}{% if %}{% endverbatim %}{# {{ x }} #}
  {% asyncEach x in nums %}{{ x | later }}{% endeach %}{% asyncAll x in nums %}{{ x | later }}{% endall %}
  {% ifAsync yes %}{{ a | later }}{% endif %}
  {% wrap 1, k=a %}x{% otherwise %}y{% endwrap %}{% stamp a %}`;

const SPACED = [
  "a\n  {% if yes %}\n  b\n  {% endif %}\nc\n",
  "a\r\n\t{% for x in [1, 2] -%}\r\n {{- x -}} \r\n{%- endfor %}\r\n",
  "a\n  {# c #}\n  {#- d -#}\n b",
  " {% raw -%}\n a {% endraw %}\n b",
  "{% set x -%}\n a \n{%- endset %}\n[{{ x }}]",
  ...["%}\n{%", "%}\n  {%", "-%}\n  {%", "%} {%-", "%}{# c #}{%"].map(
    (gap) => `{% switch 1 %}{% case 1 ${gap} case 2 %}b{% endswitch %}`,
  ),
];

const PYTHON = printed`
  nums[1:] ; s[::-2] ; [True, False, None] ; obj.items() ; obj.get("z", 1) ; nums.append(1) ; nums.index(2) ; nums.pop(0)
  missing.items() | dump ; nil.get("a", 1) ; no.keys() | dump`;

describe.each([true, false])("with autoescape %s", (autoescape) => {
  test.each([...EXPRESSIONS, ...FILTERS, ...TAGS])("%s", (source) => agree(source, { autoescape }));
});

test.each(TESTS)("the test %s", (name) => {
  const values = /lower|upper/.test(name) ? '["a", "A", "aB"]' : '[0, 1, 2, 4, "2", "", a | safe, nums, obj, range]';
  const absent = /lower|upper|iterable/.test(name) ? "" : `{{ nil is ${name} }}{{ missing is ${name} }}`;
  return agree(`{% for x in ${values} %}{{ x is ${name} }} {% endfor %}${absent}`);
});

test("the cases above leave out no filter and no test of Nunjucks", () => {
  const { filters, tests } = new nunjucks.Environment([]);
  expect(Object.keys(filters).filter((name) => !new RegExp(`\\| ${name}\\b`).test(FILTERS.join()))).toEqual([]);
  expect(TESTS.map((name) => name.replace("(2)", "")).sort()).toEqual(Object.keys(tests).sort());
});

test.each(SPACED)("the white space of %j", async (source) => {
  for (const trimBlocks of [true, false])
    for (const lstripBlocks of [true, false]) await agree(source, { trimBlocks, lstripBlocks });
});

test.each(PYTHON)("%s with installJinjaCompat", (source) => agree(source, { compat: true }));

test("other delimiters", () =>
  agree("<% if yes -%> <$ a $>{{ a }}<% endif %>", {
    tags: { blockStart: "<%", blockEnd: "%>", variableStart: "<$", variableEnd: "$>" },
  }));

test.each([
  ...printed`missing ; nil ; obj.z ; users | sort(attribute="z") ; missing() ; 1 | nope ; 1 is nope ; 1 in n ; 1 + ; nums.0`,
  ...lines`
    {% include "no" %}
    {% from "lib" import _own %}
    {% from "lib" import nothing %}
    {% block one %}{{ super() }}{% endblock %}
    {% block one %}{% endblock %}{% block one %}{% endblock %}
    {% if yes %}`,
])("%s fails in both under throwOnUndefined", async (source) => {
  const sample = sampleOf(source, { throwOnUndefined: true });
  expect(await withNunjucks(nunjucks, sample)).toHaveProperty("error");
  for (const mode of Object.keys(MODES)) expect(await withBurin(burin, sample, mode), mode).toHaveProperty("error");
});
