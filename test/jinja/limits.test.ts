import { expect, test } from 'vitest';
import { refusal, render } from './render.js';

const partials = { self: '{% include "self" %}', heir: '{% extends "heir" %}' };
const doubling =
  '{% set ns = namespace(v=["x" * 999]) %}{% for i in range(60) %}{% set ns.v = [ns.v, ns.v] %}{% endfor %}';

const runaways = {
  'longer than 64 MiB': [
    '{{ "x" * 10 ** 10 }}',
    '{{ "%99999999999d" % 1 }}',
    '{{ "{:99999999999}".format(1) }}',
    '{{ "a"|center(10 ** 12) }}',
    '{{ [1]|tojson(10 ** 10) }}',
    '{% set s = "x" * 100000 %}{{ s.replace("x", s) }}',
    '{% set s = "x" * 100000 %}{% for i in range(100000) %}{{ s }}{% endfor %}',
  ],
  'more than 5000000 steps': [
    '{{ range(10 ** 12)|list }}',
    '{{ [1] * 10 ** 10 }}',
    '{{ [1]|slice(10 ** 10)|list }}',
    '{{ random_ascii_string(10 ** 10) }}',
    '{% for i in range(9999) %}{% for j in range(9999) %}{% endfor %}{% endfor %}',
    '{% set all = [1] %}{% for i in all %}{% do all.append(1) %}{% endfor %}',
    '{% set s = "x" * 1000000 %}{% for i in range(9999) %}{% do "y" in s %}{% endfor %}',
    '{% for i in range(999999) %}{% do ("1" * 4000)|int %}{% endfor %}',
    '{% set keys = {} %}{% for i in range(999999) %}{% do keys.update({"a" * 20000 ~ i: i}) %}{% endfor %}',
    `${doubling}{{ ns.v|pprint }}`,
    `${doubling}{{ ns.v|flatten }}`,
  ],
  'more than 4300 digits': ['{{ 9 ** (9 ** 9) }}', '{{ 10 ** 4000 * 10 ** 4000 }}'],
  'more than 100 levels deep': [
    '{% macro m() %}{{ m() }}{% endmacro %}{{ m() }}',
    '{% include "self" %}',
    '{% extends "heir" %}',
    '{% block a %}{{ self.a() }}{% endblock %}',
    '{% for x in [1] recursive %}{{ loop([1]) }}{% endfor %}',
  ],
  'nested more than 200 levels': [
    `{{ ${'('.repeat(9999)}`,
    '{% if 1 %}'.repeat(9999),
    '{% set all = [] %}{% do all.append(all) %}{{ all|tojson }}',
  ],
  'nested too deeply': [
    `{{ 1${' + 1'.repeat(50_000)} }}`,
    `{% macro m() %}${'{% if 1 %}'.repeat(190)}{{ m() }}${'{% endif %}'.repeat(190)}{% endmacro %}{{ m() }}`,
  ],
  'nested more than 50 levels': ['{{ "a"|regex_search("(" * 900 ~ ")" * 900) }}'],
  'regular expression takes more than': ['{{ ("a" * 60)|regex_search("(a+)+b") }}'],
};

const cases = Object.entries(runaways).flatMap(([message, sources]) =>
  sources.map((source) => [source.slice(-70), message, source]),
);

test.each(cases)('%s is refused: %s', { timeout: 60_000 }, (_, message, source) => {
  const text = refusal(() => render(source, {}, { partials }));
  expect(text).toMatch(/^\w+:1: /);
  expect(text).toContain(message);
});

test('each render has its own allowance, far above real use', () => {
  const source = '{% for i in range(100000) %}{{ "line %d"|format(i)|upper }}\n{% endfor %}';
  expect(refusal(() => render('{{ range(10 ** 9)|list }}'))).toContain('steps');
  expect(render(source).endsWith('LINE 99999\n')).toBe(true);
});

test('recursion up to the limit works inside loops and conditions', () => {
  const macro =
    '{% macro m(n) %}{% for i in [1] %}{% if n %}{{ m(n - 1)|trim }}{% else %}end{% endif %}{% endfor %}{% endmacro %}';
  expect(render(`${macro}{{ m(99) }}`)).toBe('end');
});

test('a list that holds itself prints as in Python', () => {
  expect(render('{% set all = [1] %}{% do all.append(all) %}{{ all }}')).toBe('[1, [...]]');
});
