// What the tests of the language render with, besides the data and functions of the fuzzer.
const FILES = {
  part: "[{{ x }}{{ k }}{{ loop.index }}]",
  setter: "{% set x = 9 %}{{ x }}",
  lib: "{% set top = 1 %}{% set _own = 2 %}{% macro m(x) %}<{{ x }}{{ a }}{{ top }}{{ caller() if caller }}>{% endmacro %}",
  base: "B{% block one %}<1>{% endblock %}{% block two %}2{{ x }}{% endblock %}",
  middle: '{% extends "base" %}{% block one %}M{{ super() }}{% endblock %}',
};

export function sampleOf(main, { compat = false, ...options } = {}) {
  return { files: { ...FILES, main }, options, compat };
}
