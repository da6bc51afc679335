// The expected texts are what Jinja2 3.1 prints for the same input.
import { expect, test } from 'vitest';
import { render } from './render.js';
import { sample } from './sample.js';

const partials = {
  part: '({{ s }}{{ v }}{% set v = 9 %})',
  lib: '{% macro hi(a) %}{{ a }}{{ n }}{% endmacro %}{% set k = 5 %}',
  base: 'A{% block one %}1{{ v }}{% endblock %}B{% block two %}2{% endblock %}',
  mid: '{% extends "base" %}{% block one %}m{{ super() }}{% endblock %}',
};

test.each([
  [
    'a loop knows where it is',
    "{% for x in xs if x > 1 %}{{ loop.index }}/{{ loop.length }}{{ loop.cycle('a', 'b') }}{{ loop.nextitem }}{{ loop.last }} {% endfor %}",
    '1/2a2False 2/2bTrue ',
    {},
  ],
  [
    'a loop unpacks, and has an else',
    "{% for k, (a, b) in [(1, 'xy')] %}{{ k }}{{ b }}{% endfor %}{% for x in [] %}{% else %}none{% endfor %}",
    '1ynone',
    {},
  ],
  [
    'a loop can recurse',
    '{% for x in [1, [2, [3]]] recursive %}{{ loop(x) if x is iterable else x * loop.depth }}{% endfor %}',
    '149',
    {},
  ],
  [
    'break and continue',
    '{% for x in range(9) %}{% if x == 1 %}{% continue %}{% elif x == 3 %}{% break %}{% endif %}{{ x }}{% endfor %}',
    '02',
    {},
  ],
  [
    'set leaves an if but not a loop',
    '{% if true %}{% set a = 1 %}{% endif %}{% for x in xs %}{% set a = a + x %}{{ a }}{% endfor %}{{ a }}',
    '4231',
    {},
  ],
  [
    'a namespace outlives a loop',
    '{% set ns = namespace(sum=0) %}{% for x in xs %}{% set ns.sum = ns.sum + x %}{% endfor %}{{ ns.sum }}',
    '6',
    {},
  ],
  [
    'blocks of set, filter and with',
    "{% set a | upper %}x{{ n }}{% endset %}{% filter replace('X', 'y') %}{{ a }}{% endfilter %}{% with n = 1, m = n %}{{ n }}{{ m }}{% endwith %}",
    'y717',
    {},
  ],
  [
    'methods change lists and dicts',
    "{% do xs.append(0) %}{% do xs.sort(reverse=true) %}{{ xs.pop(0) }}{{ xs }}{{ d.update({'b': 2}, c=3) }}{{ d.pop('10') }}{{ d }}",
    "3[2, 1, 0]Nonex{'b': 2, 'items': 5, 'c': 3}",
    {},
  ],
  [
    'macros take defaults and extras',
    "{% macro m(a, b=a + 1) %}{{ a }}{{ b }}{{ varargs }}{{ kwargs }}{% endmacro %}{{ m(1) }} {{ m(*xs, **{'k': 0}) }}",
    "12(){} 31(2,){'k': 0}",
    {},
  ],
  [
    'call hands a body to a macro',
    '{% macro m() %}<{{ caller(1) }}>{% endmacro %}{% call(x) m() %}{{ x + n }}{% endcall %}',
    '<8>',
    {},
  ],
  [
    'cycler and joiner',
    "{% set c, j = cycler('a', 'b'), joiner('|') %}{% for x in xs %}{{ j() }}{{ c.next() }}{% endfor %}",
    'a|b|a',
    {},
  ],
  [
    'an include sees but cannot change',
    "{% set v = 1 %}{% include ['no', 'part'] %}{{ v }}{% include 'part' without context %}{% include 'no' ignore missing %}",
    '(Hello big World1)1()',
    {},
  ],
  [
    'an import has no context unless asked',
    "{% import 'lib' as lib %}{% from 'lib' import hi as h with context %}{{ lib.hi('a') }}{{ lib.k }} {{ h('b') }}",
    'a5 b7',
    {},
  ],
  [
    'extends and super',
    "x{% extends 'mid' %}dropped{% set v = 4 %}{% block one %}c{{ super() }}{% endblock %}{% block two %}{{ self.one() }}{% endblock %}",
    'xAcm14Bcm14',
    {},
  ],
  [
    'autoescape',
    "{% autoescape true %}{{ '<' }}{{ ('<' ~ n)|safe ~ '>' }}{% endautoescape %}{{ '<' }}",
    '&lt;<7&gt;<',
    {},
  ],
  ['raw, comments and trimming', 'a {#- c -#} b {%- raw -%} {{ x }} {%- endraw %} {{- n -}}\n c\n', 'ab{{ x }}7c', {}],
  [
    'a delimiter inside an expression',
    "{{ '}}' }}{{ '}}' ~ 1 }}{{ {1: {2: 3}} }}{{ n }} {{ n -}} {{ n -}} {{ n }} .",
    '}}}}1{1: {2: 3}}7 777 .',
    {},
  ],
  [
    'trim_blocks and lstrip_blocks',
    '  {% if n %}\n  a\n  {%+ endif +%}\n  {# c #}\n  {{ n }}\n',
    '  a\n  \n  7\n',
    { trimBlocks: true, lstripBlocks: true, keepTrailingNewline: true },
  ],
  [
    'the newline sequence',
    "a\r\nb\n{{ 'c\\nd' }}\r",
    'a\r\nb\r\nc\nd\r\n',
    { newlineSequence: '\r\n', keepTrailingNewline: true },
  ],
  [
    'other delimiters',
    '[% if xs[0] %][[ [xs[0]][0]]]{{ n }}[% endif %]',
    '3{{ n }}',
    { blockStart: '[%', blockEnd: '%]', variableStart: '[[', variableEnd: ']]' },
  ],
  [
    'line statements and comments',
    '# for x in [1,\n 2]:\n{{ x }} ## note\n  # endfor\na # b',
    '1\n2\na # b',
    { lineStatementPrefix: '#', lineCommentPrefix: '##' },
  ],
])('%s', (_, source, expected, syntax) => {
  expect(render(source, sample, { ...syntax, partials })).toBe(expected);
});
