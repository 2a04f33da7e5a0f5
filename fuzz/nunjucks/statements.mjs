// The grammar of tags. Each delimiter that is written with a space gets random white space control, and ␣ is a plain space.
// What Nunjucks does wrong is left out: each rule says what, and test/nunjucks/bugs.test.js has the right values.

/** The tags that may stand anywhere, with bodies of the rule `body`. */
function anywhere(body) {
  return [
    "«prose»",
    "3×«prose»",
    "8×{{ «expr» }}",
    "4×{{ «name» }}",
    "4×{% set «name» = «expr» %}",
    "2×{% set «name» = «scalar» %}",
    "{% set «name», «name» = «value» %}",
    "{% set «name» %}«captured»{% endset %}",
    "{% filter «blockFilter» %}«captured»{% endfilter %}",
    `2×{% if «expr» %}${body}{% endif %}`,
    `{% if «expr» %}${body}{% «elif» «expr» %}${body}{% else %}${body}{% endif %}`,
    `2×{% for «name» in «iterable» %}${body}{% endfor %}`,
    `{% for «name» in «iterable» %}${body}{% else %}${body}{% endfor %}`,
    // Nunjucks hides unpacked names from includes and blocks, so no other rule uses `k` and `v`.
    `{% for k, v in «pairs» %}{{ k }}={{ v }}${body}{% endfor %}`,
    "{% switch «atom» %}{% case «atom» %}«captured»{% case «atom» %}«gap»{% case «atom» %}t{% default %}«captured»{% endswitch %}",
    `{% switch «name» %}«space»{% case «atom» %}${body}{% endswitch %}`,
    "{% switch 1 %}{% case 1 %}«gap»{% case 2 %}t{% endswitch %}",
    "«aside»",
    "{% wrap «arguments» %}«captured»{% endwrap %}",
    "{% wrap %}«captured»{% otherwise %}«captured»{% endwrap %}",
    "{% stamp «arguments» %}",
  ];
}

const sequence = (rule) => ["", `«${rule}»`, `3×«${rule}»«${rule}»`, `2×«${rule}»«space»«${rule}»«space»«${rule}»`];
const MACRO_USES = [
  "3×{{ m(«arguments») }}",
  "{{ m(«arguments») | «textFilter» }}",
  "{% set «name» = m(«arguments») %}",
];
// A call block for a macro of its own template gets that macro's variables in Nunjucks, so those bodies read none.
const CALLS = [
  "{% call m(«arguments») %}«prose»{{ «datum» }}{% endcall %}",
  "{% call(p, q=«scalar») m(«arguments») %}{{ p }}«prose»{{ q }}{% endcall %}",
  '{% import "lib" as lib«context» %}{% call lib.m(«arguments») %}«called»{% endcall %}',
  '{% from "lib" import m as other %}{% call(«params») other(«arguments») %}«called»{% endcall %}',
];
const IMPORTS = [
  '{% import "lib" as lib«context» %}{{ lib.m(«arguments») }}{{ lib.«name» }}',
  '{% from "lib" import m as other, top«context» %}{{ other(«arguments») }}{{ top }}',
  '{% import "lib" as lib with context %}{% set «name» = «scalar» %}{{ lib.m() }}',
  '{% from "./lib" import top as «name»«context» %}',
];
const INCLUDES = ['3×{% include "part" %}', '{% include "./pa" + "rt" %}', '{% include "none" ignore missing %}'];

export const STATEMENTS = {
  dash: ["", "5×", "-"],
  pad: [" ", "12× ", "  ", "\n", "\t"],
  space: ["", "3×", " ", "2×\n", "2×\n  ", "\r\n", " \t\r\n\t", "\n\n", " \n", "\u00a0", "\r"],
  prose: ["t", "«space»", "«space»u«space»", "<p>«space»", "«space»& \\ ' \"", "} % { ", "é😀«space»"],
  gap: ["", "3×«space»", "«gap»{#«dash» c «dash»#}«space»"],
  elif: ["elif", "elseif"],
  aside: [
    "{#«dash» c «dash»#}",
    "«space»{#«dash»«space»{{ x }}{% if %}«dash»#}«space»",
    "{% raw %}«space»{{ x }}«space»{% if %}{# c #}«space»{%␣endraw␣%}«space»",
    "{% verbatim %}«prose»{%␣verbatim␣%}{{{%␣endverbatim␣%}«space»{%endverbatim%}«space»",
    "{% set turn = cycler(«items») %}{{ turn.next() }}{{ turn.next() }}{{ turn.current }}{{ turn.reset() }}{{ turn.next() }}",
    "{% set comma = joiner(«items») %}{{ comma() }}|{{ comma() }}{{ comma is callable }}",
  ],
  blockFilter: ["upper", "trim", "safe", "indent(2)", "replace(«quoted», «name»)", "show(«arguments»)", "length"],
  // A copy, so that no body makes its own loop longer.
  iterable: ["[1, 2]", "2×[«items»]", "2×(«array»).slice()", "«text»", "«constant»", "obj", "map", "set", "n"],
  pairs: ["obj", "«object»", "rows.slice()", "map", "obj | dictsort", "strs.slice()", "missing", "s", "point"],
  params: ["", "x", "x, y", "x, y, x=1", "x, y=«atom»", "a=«atom», x=«value»", "y=x, x=«scalar», b=x"],
  context: ["", " with context", " without context"],

  captured: sequence("capturedTag"),
  capturedTag: anywhere("«captured»"),
  called: sequence("calledTag"),
  calledTag: [...anywhere("«called»"), ...MACRO_USES, '{% include "part" %}'],
  macroBody: sequence("macroTag"),
  macroTag: [...anywhere("«macroBody»"), "5×{{ caller(«arguments») if caller }}", '2×{% include "part" %}'],
  macro: ["{% macro m(«params») %}«macroBody»{% endmacro %}"],
  part: ["«captured»", "«captured»{{ loop.index }}{{ x }}{{ a }}", "{{ caller() if caller }}«captured»"],
  lib: ["«captured»{% set top = «value» %}«macro»«captured»"],

  body: sequence("tag"),
  tag: [...anywhere("«body»"), ...MACRO_USES, ...CALLS, ...IMPORTS, ...INCLUDES],
  // Nunjucks loses output after something asynchronous in any tag but these.
  waiting: [
    "{{ «atom» | later }}",
    "{% asyncEach «name» in [«items»] %}«captured»{{ «atom» | later }}{% endeach %}",
    "{% asyncAll «name» in [«items»] %}{{ «name» | later }}{{ loop.«count» }}{% endall %}",
    "{% asyncEach k, v in «object» %}{{ k }}{{ v }}«captured»{% endeach %}",
    "{% ifAsync «value» %}{{ «atom» | later }}{% else %}«prose»{% endif %}",
  ],
  overriding: ["«body»", "«body»{{ super() }}«captured»", "{{ super() | «textFilter» }}"],
  base: [
    "«captured»{% block one %}«captured»{% endblock %}«captured»{% block two %}«captured»{% endblock two %}",
    "{% for «name» in [1, 2] %}{% block one %}«captured»{% endblock %}«captured»{% endfor %}{% block two %}{% endblock %}",
    "{% block one %}«captured»{% block two %}«captured»{% endblock %}«captured»{% endblock %}«captured»",
  ],
  middle: ['{% extends "base" %}«captured»{% block one %}«captured»{{ super() }}{% endblock %}'],
  parent: ['"base"', '"middle"', '"base" if «atom» else "middle"', '"./ba" ~ "se"'],
  main: [
    "«captured»",
    "5×«captured»",
    "6×{{ «expr» }}",
    "8×«macro»«body»«body»",
    "«captured»«waiting»«captured»",
    "«macro»«body»{% block one %}«body»{% endblock %}«body»",
    "2×«macro»{% extends «parent» %}«captured»{% block one %}«overriding»{% endblock %}«captured»",
    "«macro»«captured»{% extends «parent» %}{% block two %}«overriding»{% endblock %}{% block one %}«body»{% endblock %}",
    '{% if «atom» %}{% extends "base" %}{% endif %}«captured»{% block two %}«captured»{% endblock %}',
  ],
};

/** The rules that lead back to themselves. */
export const NESTING = "value expr chain string number array captured called macroBody body".split(" ");
