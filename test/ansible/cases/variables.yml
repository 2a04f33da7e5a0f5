port: 80
name_: web
ratio: 2.0
enabled: yes
nothing:
list: [a, b]
conf: { b: 1, a: [1, 2.0] }
booleans: [yes, No, ON, off, y, n, True, FALSE, tRue, "yes"]
numbers:
  [
    0644,
    0o644,
    089,
    0x1F,
    0b11,
    1_000,
    1:30,
    22:22,
    80:80,
    +1,
    -0,
    1e3,
    1.0e3,
    1.0e+3,
    1.10,
    .5,
    -.5,
    1.,
    1:30.5,
    .inf,
    -.INF,
    .nan,
    0,
    00,
    1_0.5,
    12345678901234567890,
  ]
nulls: [~, null, Null, NULL, nULL, None]
dates: [2024-01-02, 2024-1-2, 2024-01-02 03:04:05, 2024-01-02T03:04:05Z, 2024-01-02 03:04, 2024-01-02 03:04:05 GMT]
tagged: [!!str 1, !!int "7", !!float 1, !!bool "yes", !!null ""]
keys: { on: 1, 80: 2, 0644: 3, 1.5: 4, ~: 5 }
twice: { a: 1, b: 2, a: 3 }
base: &base { x: 1, y: 2 }
other: &other { y: 3, z: 4 }
merged: { w: 0, <<: [*base, *other], x: 9 }
raw: !unsafe "{{ port }}"
raw_number: !unsafe 12
raw_list: !unsafe ["{{ port }}", 1]
via_raw: "<{{ raw }}>"
alias_raw: "{{ raw }}"
raw_literal: !unsafe "[1, 2]"
via_raw_literal: "{{ raw_literal }}"
raw_in_list: "{{ [raw, 1] }}"
same_port: "{{ port }}"
same_ratio: "{{ ratio }}"
same_enabled: "{{ enabled }}"
same_nothing: "{{ nothing }}"
same_list: "{{ list }}"
same_conf: "{{ conf }}"
chain: "{{ same_port }}"
next_port: "{{ port + 1 }}"
int_port: "{{ port | int }}"
member: "{{ conf.b }}"
is_big: "{{ port > 10 }}"
as_none: "{{ none }}"
default_none: "{{ missing | default(none) }}"
longer: "{{ list + ['c'] }}"
mapped: "{{ list | map('upper') }}"
spaced: " {{ list }}"
trailing: "{{ list }} "
json_text: "{{ conf | to_json }}"
json_trimmed: "{{ conf | to_json | trim }}"
nice_json_text: "{{ list | to_nice_json }}"
yaml_text: "{{ list | to_yaml }}"
string_text: "{{ list | string }}"
json_inside: "[{{ conf | to_json }}]"
built: "[{% for x in list %}'{{ x }}',{% endfor %}]"
built_dict: '{"port": {{ port }}, "on": {{ enabled }} }'
built_json: '{"port": {{ port }}, "on": true }'
section: "[{{ name_ }}]"
ipv6: "[::]:{{ port }}"
plain_list_text: "[1, 2]"
same_text: "{{ plain_list_text }}"
plain_true: "True"
same_true: "{{ plain_true }}"
lower_true: "{{ 'true' }}"
tupled: "{{ (1, 2) }}"
zipped: "{{ list | zip(list) }}"
with_date: "{{ dates[:1] }}"
nested: { url: "http://{{ name_ }}:{{ port }}", ports: ["{{ port }}", "{{ next_port }}"], "{{ name_ }}": key }
block: |
  {% for x in list %}
  - {{ x }}
  {% endfor %}
block_list: |
  {{ list }}
block_port: |
  {{ port }}
folded: >-
  {%- if enabled -%}
  {{ list }}
  {%- endif -%}
commented: "a{# note #}b"
hash_only: "${#list[@]}"
open_only: "a {{ b"
escaped: "{% raw %}{{ $labels.job }}{% endraw %}"
via_escaped: "<{{ escaped }}>"
quoted_braces: "{{ '{{' }} x {{ '}}' }}"
backslash: '{{ name_ | regex_replace("^(w)", "\1\1") }} {{ "a\nb" }} {% set x = "c\nd" %}{{ x }}'
broken: "{{ missing }}"
broken_inside: { good: 1, bad: "{{ missing }}" }
via_broken: "{{ broken | default('fallback') }}"
failing: "{{ 1 / 0 }}"
loop_a: "{{ loop_b }}"
loop_b: "x{{ loop_a }}"
uses_local: "{{ local | default('unset') }}"
omitted: { a: "{{ missing | default(omit) }}", b: 1 }
managed: "{{ ansible_managed }}"
required: "{{ undef(hint='Set required') }}"
headed: "#jinja2:variable_start_string:'[%',variable_end_string:'%]'\n[% port %] {{ port }}"
same_json: "{{ json_text }}"
either_json: "{{ conf | to_json if enabled else 'none' }}"
if_json: "{% if enabled %}{{ conf | to_json }}{% else %}none{% endif %}"
block_json: |
  {{ conf | to_json }}
json_null: '{"a": null, "b": "\u00e9\/", "c": {{ port }} }'
true_line: |
  {% if enabled %}
  True
  {% endif %}
padded_list: "[{{ '0644' }}]"
call_like: "[{{ port }}](1)"
raw_port: "{{ raw_number }}"
empty_dict: "{{ {} }}"
is_small: "{{ port < 10 }}"
