port: 80
list: [a, b]
nothing:
ttl: "{{ 60 * 5 }}"
zero: "{{ 1 - 1 }}"
in_if: "{% if port %}{{ port }}{% endif %}"
after_set: "{% set x = 2 %}{{ x }}"
in_for: "{% for x in [1] %}{{ x }}{% endfor %}"
twice: "{{ port }}{{ port }}"
beside_empty: "{{ '' }}{{ port }}"
beside_none: "{{ none }}{{ port }}"
two_nones: "{{ none }}{{ none }}"
no_output: "{% if false %}a{% endif %}"
only_comment: "{# a #}"
only_text: "{% if true %}12{% endif %}"
empty_text: "{{ '' }}"
captured: "{% set x %}{{ port }}{% endset %}{{ x }}"
by_macro: "{% macro m() %}{{ port }}{% endmacro %}{{ m() }}"
text_line: "{{ 'a' }}\n"
number_line: "{{ port }}\n"
number_lines: "{{ port }}\n\n"
keys_of: "{{ {'a': 1}.keys() }}"
ranged: "{{ range(2) }}"
gone: "{{ omit }}"
gone_inside: { a: "{{ omit }}", b: [1, "{{ missing | default(omit) }}"] }
gone_in_text: "a{{ omit }}"
partly: { good: 1, bad: "{{ missing }}", failing: "{{ 1 / 0 }}" }
partly_list: [1, "{{ missing }}"]
own: { a: 1, b: "{{ own.a + 1 }}" }
made: "{{ {'good': 1, 'bad': missing} }}"
raw_text: !unsafe "12"
raw_bool: !unsafe yes
some: { good: 1, bad: "{{ missing }}" }
passed: "{{ some }}"
in_text: "a{{ some }}"
tuples: "{{ list | zip(list) }}"
