// Statements, and the files that they make up. Few names are used, so that scopes collide all the time.
//
// Three evident bugs of Jinja2 are left out:
// - `{% include ... without context %}` writes past whatever captures output, and turns a macro into a generator.
//   It is used only where the flag `direct` says that nothing captures.
// - The filter of `{% set x | f(name) %}` crashes the compiler unless the scope uses `name` elsewhere.
// - `break` or `continue` inside `{% autoescape %}` skips the end of the tag, whose mode then stays on.
import { oneOf } from "./notation.mjs";

/** The flags that each scope sets (+) and clears (-). Any other scope sets the flag of its own name. */
export const scopes = {
  loop: "+loop +break",
  // Python cannot break out of a loop from a function that Jinja has made inside it.
  apart: "-break",
  caller: "-break -direct",
  captured: "-direct",
  recursive: "+loop +break -direct",
  macro: "+macro -direct -break -m -caller -super -self",
  wrapper: "+macro +caller -direct -break -m -w -super -self",
  block: "-break -loop -m -w -ns -lib -joiner -cycler -macro -caller -self",
  scoped: "-break -macro -caller -self",
  override: "+super -self",
};

/** The flags that a file starts with. A file names only later ones, so there are no cycles. */
export const files = {
  main: { rule: "page", flags: ["direct", "hasPart", "hasLib"] },
  mid: { rule: "middle", flags: ["direct", "hasPart", "hasLib"] },
  base: { rule: "layout", flags: ["direct", "hasPart", "hasLib"] },
  part: { rule: "body", flags: ["hasLib"] },
  lib: { rule: "library", flags: [] },
};

export const statements = {
  body: {
    leaves: oneOf`∅ ¦ 2× $text ¦ 6× $simple ¦ 3× $simple$text$simple`,
    branches: oneOf`3× $statement ¦ 4× $text$statement$text$simple ¦ 3× $statement$text$statement ¦ $simple$statement$body`,
  },
  statement: {
    leaves: oneOf`$simple`,
    branches: oneOf`
      12× $simple
      3× {% if $any %}$body{% endif %}
      3× {% if $bool %}$body{% else %}$body{% endif %}
      2× {% if $bool %}$body{% elif $any %}$body{% elif $bool %}$text{% else %}$body{% endif %}
      8× {% for $iteration %}$body@loop{% endfor %}
      2× {% for $iteration %}$body@loop{% else %}$body@apart{% endfor %}
      3× {% for $iteration if $any %}$body@loop{% else %}$text{% endfor %}
      {% for node in tree recursive %}{{ node.name }}$body@recursive{{ loop(node.children) }}$text{% endfor %}
      {% for x in [a, [1, [b]], []] if $any recursive %}$body@recursive{% if x is sequence and x is not string %}{{ loop(x) }}{% endif %}{% else %}$text{% endfor %}
      {% for group in $groups %}{{ group.grouper }}{{ group.list|length }}$body@loop{% endfor %}
      2× {% with $binding %}$body{% endwith %} ¦ {% with $binding, $binding %}$body{% endwith %} ¦ {% with %}$body{% endwith %}
      2× {% set $textName %}$body@captured{% endset %}$simple ¦ {{ s }}{% set $textName | $setFilter %}$body@captured{% endset %}{{ s }}{{ t }}
      2× {% filter $blockFilter %}$body@captured{% endfilter %} ¦ {% filter $blockFilter|$blockFilter %}$body@captured{% endfilter %}
      2× {% autoescape $flag %}$body@apart{% endautoescape %} ¦ {% autoescape ok %}$body@apart{% endautoescape %}
      5× {% macro m($parameters) %}$body@macro{% endmacro %}$body@m{{ m($arguments) }}
      {% macro down(i) %}$body@macro{% if i is integer and 0 < i < 4 %}{{ down(i - 1) }}{% endif %}{% endmacro %}{{ down($small) }}
      3× {% macro w($parameters) %}$body@wrapper{{ caller($any) }}{% endmacro %}$body@w$call
      6× ?w $call
      3× {% set ns = namespace(n=$int, s=$str) %}$body@ns{{ ns.n }}{{ ns.s }}
      {% set ns = namespace({'n': 0, 's': ''}, a=$any) %}{% for $iteration %}$body@ns{% endfor %}{{ ns }}
      {% set comma = joiner($str) %}$body@joiner{{ comma() }}{{ comma() }}
      {% set cycle = cycler($str, $str) %}$body@cycler{{ cycle.next() }}{% do cycle.reset() %}{{ cycle.current }}
      {% set lazy = $lazyInts %}{{ lazy|first }}$simple{{ lazy|list }}
      2× ?hasLib {% import 'lib' as lib$context %}$body@lib{{ lib.m($arguments) }}
      2× ?hasLib {% from 'lib' import m, w, a as b$context %}$body@m$call
      ?hasLib {% import 'lib' as lib$context %}{{ lib }}{{ lib.$name }}
      ?once {% block three %}$body@block{% endblock %} ¦ 2× ?once {% block four scoped %}$body@scoped{% endblock four %}
      9× ?lines ↵$indent% if $bool:↵$body↵% else↵## note↵$body↵$indent% endif↵
      9× ?lines ↵% for $iteration↵$body@loop↵% endfor$indent↵`,
  },
};

export const statementParts = {
  simple: oneOf`
    {{ a }} ¦ 24× {{ $any }} ¦ 6× {{ $variable }} ¦ {{ $any, $any }} ¦ {% print $any %} ¦ 9× {% set $binding %}
    {% set a, b = $any, $any %} ¦ {% set (n, s), x = [($int, $str), $any] %} ¦ {% set x = $any, %} ¦ 3× {% do $mutation %}
    {# $piece #} ¦ {% raw %}$text{{ a }}$text{% endraw %}
    9× ?ns {% set ns.n = ns.n + $int %} ¦ 5× ?ns {% set ns.s = ns.s ~ $any %} ¦ 3× ?ns {% set ns.a %}$text{% endset %}
    2× ?ns {% set ns.a, b = $any, $any %}
    3× ?break {% if $bool %}{% break %}{% endif %} ¦ 3× ?break {% if $bool %}{% continue %}{% endif %}
    6× ?loop {{ loop.$loopField }} ¦ ?loop {% set outer = loop %}{% for x in xs %}{{ outer.index }}{% endfor %}
    9× ?m {{ m($arguments) }} ¦ 9× ?super {{ super() }} ¦ ?super {{ super.super() if super.super }} ¦ 5× ?caller {{ caller($any) }}
    2× ?hasPart {% include $included %} ¦ ?hasPart ?direct {% include $included ignore missing$context %}
    ?hasPart {% include 'absent' ignore missing %}`,
  text: oneOf`
    ∅ ¦ 3× ∅ ¦ 2× . ¦ text ¦ <p> ¦ &amp; ¦ é😀 ¦ 2× ␣ ¦ 3× ↵ ¦ 2× ↵␣␣ ¦ ␣↵ ¦ ↵↵ ¦ ⇥ ¦ ␍↵ ¦ ␍ ¦ ␣x␣↵⇥ ¦ {␣ ¦ } ¦ ' ¦ \ ¦ -
    ?lines ␣## note↵`,
  indent: oneOf`∅ ¦ ␣␣ ¦ ⇥`,
  variable: oneOf`a ¦ b ¦ x ¦ s ¦ t ¦ n ¦ i ¦ xs ¦ d`,
  textName: oneOf`s ¦ t ¦ a`,
  binding: oneOf`
    a = $any ¦ 2× a = $any ¦ 2× b = $any ¦ 2× x = $any ¦ s = $str ¦ t = $str ¦ n = $int ¦ i = i + 1 ¦ f = $num ¦ xs = $ints
    ws = $words ¦ ok = $bool ¦ a = b ¦ b = a`,
  // The dict from the context is a JavaScript object, which has only str keys, with any that look like ints first.
  mutation: oneOf`
    xs.append($int) ¦ xs.extend($ints) ¦ xs.insert($offset, $int) ¦ xs.reverse() ¦ xs.sort() ¦ xs.sort(reverse=$flag)
    xs and xs.pop() ¦ xs and xs.remove(xs[-1]) ¦ ws.clear() ¦ ws.append($str) ¦ ws.sort(key='{!r:.2}'.format)
    d.update(a=$json) ¦ d.update({$key: $json}) ¦ d.pop($key, none) ¦ d.setdefault($key, $json) ¦ d.clear()`,
  iteration: oneOf`
    x in xs ¦ 3× $name in $iterable ¦ 2× i in $lazyInts ¦ 2× n in $range ¦ 2× s in $words ¦ t in $str ¦ user in $users
    2× a, b in $pairs ¦ (x, b) in $groups ¦ x in $any, $any`,
  loopField: oneOf`index ¦ index0 ¦ revindex ¦ revindex0 ¦ first ¦ last ¦ length ¦ depth ¦ previtem ¦ nextitem ¦ cycle(1, 2)`,
  blockFilter: oneOf`upper ¦ trim ¦ 4× $textFilter ¦ 2× $strFilter`,
  setFilter: oneOf`upper ¦ trim ¦ e ¦ length ¦ list ¦ striptags ¦ indent(2)|title ¦ replace($separator, s) ¦ default(s, true)`,
  parameters: oneOf`a, b=1 ¦ a, b ¦ a=$any, b=a ¦ a, b=$any, s=$str ¦ x, b=x, n=$int ¦ a=b, b=none, x=x`,
  arguments: oneOf`∅ ¦ 4× $any ¦ 3× $any, $any ¦ 2× $any, b=$any ¦ b=$any ¦ *[$any, $any] ¦ $any, **{'b': $any} ¦ ?macro *varargs`,
  call: oneOf`{% call(x) w($arguments) %}$body@caller{% endcall %} ¦ {% call(a, n=$int) w() %}$body@caller{% endcall %}`,
  context: oneOf`∅ ¦ ∅ ¦ ␣with context ¦ ␣without context`,
  included: oneOf`'part' ¦ 'part' ¦ ['absent', 'part'] ¦ 'part' if $any else ('part', 'absent')`,
  parent: oneOf`'base' ¦ 'base' ¦ 'mid' ¦ 'mid' if $bool else 'base'`,
  overrides: oneOf`
    ∅ ¦ 2× {% block one %}$body@override{% endblock %} ¦ {% block two %}$body@override{% endblock %}
    2× {% block two %}$body@override{% endblock %}$simple{% block one %}$body@override{% endblock %}`,
  page: oneOf`
    $body ¦ 8× $body ¦ 3× {{ $any }}$text{{ $any }} ¦ 2× $text{% extends $parent %}$simple$overrides$text
    $simple{% if $any %}{% extends $parent %}{% endif %}$body{% block one %}$body{% endblock %}`,
  middle: oneOf`{% extends 'base' %}$simple$overrides`,
  layout: oneOf`
    $body{% block one %}$body{% endblock %}$text{% block two %}$body@self{% endblock %}$body@self
    {% block two %}$simple{% block one %}$body{% endblock %}{% endblock %}$simple
    $simple{% block one required %}$indent{% endblock %}{% block two %}$body{% endblock %}
    {% for $iteration %}{% block one scoped %}$body{% endblock %}{% block two %}$simple{% endblock %}{% endfor %}`,
  // Without the context a library sees no data, so it sets what its expressions expect.
  library: oneOf`$defaults$simple{% macro m($parameters) %}$body@macro{% endmacro %}$text{% macro w(a=1, b=2) %}{{ caller($any) }}$simple@wrapper{% endmacro %}$simple`,
  defaults: oneOf`
    ∅
    99× {% set a, s, t, n, i, f, ok, xs, ws, d, tree = 0, 'lib', '<', 2, 0, 0.5, true, [1, 2], ['w'], {'a': 1}, [] %}{% set user = dict(name='L', age=1, city='c', admin=false, tags=['t'], home=dict(zip=1)) %}{% set users = [user] %}`,
};
