/** Templates with a mistake, each with the class and the whole message of its error. */
export const REPORTS = [
  [
    "Dear {{ user.adress.city }},",
    `UndefinedError: page.html:1:9: user.adress is undefined: the dict has no attribute 'adress'
> 1 | Dear {{ user.adress.city }},
    |         ^^^^^^^^^^^
Hint: Did you mean "address"?`,
  ],
  [
    "{% set home = user.adress %}\n{{ home.city }}",
    `UndefinedError: page.html:2:4: user.adress is undefined: the dict has no attribute 'adress'
  1 | {% set home = user.adress %}
> 2 | {{ home.city }}
    |    ^^^^
Hint: Did you mean "address"?`,
  ],
  [
    "{{ usr.address }}",
    `UndefinedError: page.html:1:4: usr is undefined
> 1 | {{ usr.address }}
    |    ^^^
Hint: Did you mean "user"?`,
  ],
  [
    "{% for item in items %}{{ itme.title }}{% endfor %}",
    `UndefinedError: page.html:1:27: itme is undefined
> 1 | {% for item in items %}{{ itme.title }}{% endfor %}
    |                           ^^^^
Hint: Did you mean "item"?`,
  ],
  [
    "{% for item in items %}{% set total = item %}{% endfor %}{{ total + 1 }}",
    `UndefinedError: page.html:1:61: total is undefined
> 1 | {% for item in items %}{% set total = item %}{% endfor %}{{ total + 1 }}
    |                                                             ^^^^^
Hint: This template sets "total", but not before this place, or in a scope that has ended. A namespace() carries values out of a loop.`,
  ],
  [
    "{{ 1 + user.tags[3] }}",
    `UndefinedError: page.html:1:8: user.tags[3] is undefined: the list has no item 3
> 1 | {{ 1 + user.tags[3] }}
    |        ^^^^^^^^^^^^`,
  ],
  [
    "{{ byId[1].title }}",
    `UndefinedError: page.html:1:4: byId[1] is undefined: the dict has no item 1
> 1 | {{ byId[1].title }}
    |    ^^^^^^^
Hint: The key is the string "1". Convert the number with |string.`,
  ],
  [
    "{{ user.address|lenght }}",
    `TemplateSyntaxError: page.html:1:17: There is no filter named "lenght"
> 1 | {{ user.address|lenght }}
    |                 ^^^^^^
Hint: Did you mean "length"?`,
  ],
  [
    "{{ user|dump }}",
    `TemplateSyntaxError: page.html:1:9: There is no filter named "dump"
> 1 | {{ user|dump }}
    |         ^^^^
Hint: In Jinja, write |tojson.`,
  ],
  [
    "{{ user|date }}",
    `TemplateSyntaxError: page.html:1:9: There is no filter named "date"
> 1 | {{ user|date }}
    |         ^^^^
Hint: It comes with the extras() extension.`,
  ],
  [
    "{{ 1|odd }}",
    `TemplateSyntaxError: page.html:1:6: There is no filter named "odd"
> 1 | {{ 1|odd }}
    |      ^^^
Hint: "odd" is a test: write value is odd.`,
  ],
  [
    "{% if 1 is divisible(2) %}{% endif %}",
    `TemplateRuntimeError: page.html:1:12: There is no test named "divisible"
> 1 | {% if 1 is divisible(2) %}{% endif %}
    |            ^^^^^^^^^
Hint: Did you mean "divisibleby"?`,
  ],
  [
    "{% for item in items %}{{ forloop.counter }}{% endfor %}",
    `UndefinedError: page.html:1:27: forloop is undefined
> 1 | {% for item in items %}{{ forloop.counter }}{% endfor %}
    |                           ^^^^^^^
Hint: In Jinja, write loop: loop.index for forloop.counter, loop.index0 for forloop.counter0, loop.first, loop.last.`,
  ],
  [
    "{% block a %}{{ block.super }}{% endblock %}",
    `UndefinedError: page.html:1:17: block is undefined
> 1 | {% block a %}{{ block.super }}{% endblock %}
    |                 ^^^^^
Hint: In Jinja, write {{ super() }} for block.super.
  block "a" rendered from page.html:1:4`,
  ],
  [
    "{% for k, v in prices.items %}{% endfor %}",
    `TemplateRuntimeError: page.html:1:16: A method is not iterable
> 1 | {% for k, v in prices.items %}{% endfor %}
    |                ^^^^^^
Hint: Call it, with parentheses: d.items() rather than d.items.`,
  ],
  [
    "{% for k, v in prices %}{% endfor %}",
    `TemplateRuntimeError: page.html:1:8: Expected 2 values to unpack, but got 1
> 1 | {% for k, v in prices %}{% endfor %}
    |        ^
Hint: To loop over the keys and values of a dict, call .items() on it.`,
  ],
  [
    "{% if items.length > 0 %}{% endif %}",
    `UndefinedError: page.html:1:7: items.length is undefined: the list has no attribute 'length'
> 1 | {% if items.length > 0 %}{% endif %}
    |       ^^^^^^^^^^^^
Hint: In Jinja, write value|length.`,
  ],
  [
    "{% do items.push(2) %}",
    `UndefinedError: page.html:1:7: items.push is undefined: the list has no attribute 'push'
> 1 | {% do items.push(2) %}
    |       ^^^^^^^^^^
Hint: In Jinja, write list.append(item).`,
  ],
  [
    "{{ count + 1 }}",
    `TemplateRuntimeError: page.html:1:10: "+" is not supported between str and int
> 1 | {{ count + 1 }}
    |          ^
Hint: Join text with ~, or convert with |int or |float.`,
  ],
  [
    "{{ 'a'|truncate(lenght=3) }}",
    `TemplateRuntimeError: page.html:1:8: The filter "truncate" takes no keyword argument "lenght"
> 1 | {{ 'a'|truncate(lenght=3) }}
    |        ^^^^^^^^
Hint: Did you mean "length"?`,
  ],
  [
    "{% macro card(title) %}{% endmacro %}{{ card(titel=1) }}",
    `TemplateRuntimeError: page.html:1:41: The macro "card" takes no keyword argument "titel"
> 1 | {% macro card(title) %}{% endmacro %}{{ card(titel=1) }}
    |                                         ^^^^
Hint: Did you mean "title"?`,
  ],
  [
    "{% macro card() %}{% endmacro %}{% call card() %}{% endcall %}",
    `TemplateRuntimeError: page.html:1:41: The macro "card" takes no keyword argument "caller"
> 1 | {% macro card() %}{% endmacro %}{% call card() %}{% endcall %}
    |                                         ^^^^
Hint: A macro used with {% call %} has to use caller() in its body.`,
  ],
  [
    "{% set user.age = 3 %}",
    `TemplateRuntimeError: page.html:1:8: Only a namespace's attributes can be set, and user is of type dict
> 1 | {% set user.age = 3 %}
    |        ^^^^
Hint: Make it with {% set user = namespace() %}, or change a dict with {% do user.update(key=value) %}.`,
  ],
  [
    "{% block a %}{% endblock %}\n{% block a %}{% endblock %}",
    `TemplateSyntaxError: page.html:2:4: The block "a" is defined twice
  1 | {% block a %}{% endblock %}
> 2 | {% block a %}{% endblock %}
    |    ^^^^^
Hint: To print it again, write {{ self.a() }}.`,
  ],
  [
    "{% include 'pgae.html' %}",
    `TemplateNotFound: page.html:1:12: Template "pgae.html" was not found
> 1 | {% include 'pgae.html' %}
    |            ^
Hint: Did you mean "page.html"?`,
  ],
  [
    "{% macro f() %}{{ g() }}{% endmacro %}\n{% macro g() %}{{ f() }}{% endmacro %}\n{{ f() }}",
    `LimitError: page.html:2:4: Includes, parents, macros or loops nest deeper than the limit of 500 (limits.depth), in the cycle g() -> f() -> g()
  1 | {% macro f() %}{{ g() }}{% endmacro %}
> 2 | {% macro g() %}{{ f() }}{% endmacro %}
    |    ^^^^^
  3 | {{ f() }}
  macro "g" called from page.html:1:19
  macro "f" called from page.html:2:19
  macro "f" called from page.html:3:4
  (and 497 more steps)`,
  ],
  [
    `${"x".repeat(300)}{{ 1 / 0 }}${"y".repeat(300)}`,
    `TemplateRuntimeError: page.html:1:306: Division by zero
> 1 | …xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx{{ 1 / 0 }}yyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyy…
    |                                                             ^`,
  ],
  [
    "\t😀 {{ 1 / 0 }}",
    `TemplateRuntimeError: page.html:1:9: Division by zero
> 1 | 	😀 {{ 1 / 0 }}
    | 	       ^`,
  ],
];
