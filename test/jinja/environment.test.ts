import { describe, expect, test } from 'vitest';
import { fromData, toData } from '../../src/jinja/data/convert.js';
import { createEnvironment } from '../../src/jinja/environment.js';
import { define } from '../../src/jinja/signature.js';
import { Float, HostObject } from '../../src/jinja/values.js';
import { environment, frozen, refusal, render } from './render.js';

const none = new Map();

describe('errors name the file and line', () => {
  test.each([
    ['a\n{{ 1 + }}', 'page:2: Expected an expression, but found the end of the tag.'],
    ['a\n{{ [1,\n2 3] }}', 'page:3: Expected "]", but found "3".'],
    ['a\r\n{% if x %}\r\nb\r\n', 'page:2: This "if" has no "endif".'],
    ['{% for x in y %}\n{% if x %}\n{% endfor %}', 'page:3: This "endfor" belongs to no open tag.\nThe "if" on line 2'],
    ['\n{% inclde "a" %}', 'page:2: There is no tag "inclde".\nDid you mean "include"?'],
    ['\n${#list}\n\n', 'page:2: This comment has no "#}".'],
    ['\n{{ a\n\n', 'page:2: This tag is never closed.'],
    ['\n{% raw %}', 'page:2: This "raw" has no "endraw".'],
    ['{% break %}', 'page:1: This "break" is outside any loop.'],
    ['{{ 1 }}\n{{ 1|uper }}', 'page:2: There is no filter "uper".\nDid you mean "upper"?'],
    ['{% if false %}\n{% elif 1 / 0 %}{% endif %}', 'page:2: Cannot divide by zero.'],
    ['{% macro m() %}\n{{ "a" + 1 }}{% endmacro %}\n\n{{ m() }}', 'page:2: Cannot apply "+" to str and int.'],
    ['\n\n{% include "broken" %}', 'broken:2: "nope" is undefined.'],
    ['\n{% include "absent" %}', "page:2: There is no template 'absent'."],
    ['\n{{ "a: ["|from_yaml }}', 'page:2: This is not valid YAML'],
    ['{{ "a"|indent(size=2) }}', 'page:1: There is no argument "size": expected (s, width, first, blank).'],
    ['{{ "a"|regex_search("(") }}', 'page:1: The regular expression "(" cannot be read: unterminated group.'],
  ])('%j', (source, expected) => {
    expect(refusal(() => render(source, {}, { partials: { broken: '\n{{ nope.x }}' } }))).toContain(expected);
  });

  test('an expression that was parsed before is blamed where it stands now', () => {
    const jinja = environment();
    jinja.compile('{{ a.b }}', 'first');
    expect(refusal(() => jinja.compile('\n\n{{ a.b }}', 'second').render(none))).toBe('second:3: "a" is undefined.');
  });

  test('an optional tag names its extension', () => {
    expect(refusal(() => createEnvironment().compile('{% do 1 %}', 'page'))).toContain('jinja2.ext.do');
  });
});

describe('strict undefined', () => {
  const strict = (source) => render(source, { project: { name: 'a' } }, { undefined: 'strict' });

  test.each(['{{ x }}', '{% if x %}{% endif %}', '{% for a in x %}{% endfor %}', '{{ x == 1 }}', '{{ x|upper }}'])(
    'refuses %s',
    (source) => expect(refusal(() => strict(source))).toBe('page:1: "x" is undefined.'),
  );

  test('suggests the nearest key', () => {
    expect(refusal(() => strict('{{ project.nmae }}'))).toContain('Did you mean "name"?');
  });

  test('allows default, defined and an if without else', () => {
    expect(strict('{{ x|default(1) }}{{ project.x is defined }}{{ 1 if false }}')).toBe('1False');
  });
});

describe('a template reaches nothing of JavaScript', () => {
  const values = [
    '"a"',
    '1',
    '1.5',
    '[]',
    '()',
    '{}',
    'none',
    'range',
    'range(1)',
    'namespace()',
    'cycler(1)',
    'self',
    '"a"|e',
  ];
  const names = [
    'constructor',
    '__proto__',
    'prototype',
    'toString',
    'length',
    'table',
    'call',
    'text',
    'value',
    '__class__',
  ];

  test.each([...values, '"2020"|to_datetime("%Y")', '"a".encode()'])('through %s', (value) => {
    const probes = names.map((name) => `(${value}).${name} is defined or (${value})["${name}"] is defined`);
    expect(render(`{{ ${probes.join(' or ')} }}`)).toBe('False');
  });

  test('through the names of variables, filters and tests', () => {
    expect(render('{{ constructor }}{{ __proto__ }}{{ "toString" is filter }}{{ "valueOf" is test }}')).toBe(
      'FalseFalse',
    );
  });

  test('__proto__ is a key like any other', () => {
    const data = toData(environment().evaluate('{"__proto__": {"a": 1}}', none, 'page'));
    expect(Object.keys(data)).toEqual(['__proto__']);
    expect(data.a).toBeUndefined();
  });

  test('nor a file outside the template', () => {
    const asked = [];
    const loader = (name) => void asked.push(name);
    render('{% include ["../a", "b/../../a", "..\\\\a", "/c/./d"] ignore missing %}', {}, { loader });
    expect(asked).toEqual(['c/d']);
    expect(refusal(() => render('{{ "*"|fileglob }}'))).toContain('reads nothing outside itself');
    expect(render('{{ "$PATH"|expandvars }} {{ "~"|expanduser }}')).toBe('$PATH ~');
  });
});

describe('time and chance are frozen', () => {
  test.each([
    ["'utc'", '2024-01-31'],
    ["'local', '%d %H:%M %z'", '01 01:05 +0200'],
    ["'America/New_York', '%H:%M %Z'", '18:05 EST'],
    ["'Asia/Kolkata', '%F %R'", '2024-02-01 04:35'],
    ["'utc' + 'months=1'", '2024-02-29'],
    ["'utc' - 'years=1, days=2, hours=0.5', '%c'", 'Sun Jan 29 22:35:09 2023'],
  ])('now %s', (rest, expected) => {
    expect(render(`{% now ${rest} %}`, {}, { frozen: { ...frozen, utcOffset: 120 } })).toBe(expected);
  });

  test('an unknown zone or offset is an error', () => {
    expect(refusal(() => render("{% now 'Mars/Base' %}"))).toContain('There is no time zone "Mars/Base".');
    expect(refusal(() => render("{% now 'utc' + 'ages=1' %}"))).toContain('"ages=1" is not an offset.');
  });

  const source =
    '{{ random_ascii_string(12) }} {{ uuid4() }} {{ uuid4() }} {{ range(999)|random }} {{ range(9)|shuffle|join }}';
  const draw = (file, seed) =>
    environment()
      .compile(source, file)
      .render(none, { ...frozen, seed });

  // Projects hold these values, so a change here would rewrite their secrets at the next update.
  test('random values never change for a seed and a file', () => {
    expect(draw('a', 'one')).toMatchInlineSnapshot(
      `"QMzYOSGygzvi 249fe146-87b9-4bff-9be0-2687a509a0a6 f88f0255-523f-4c1e-b482-ac8757a6b9d1 624 502174386"`,
    );
  });

  test('random values differ by call, file and seed', () => {
    const words = [draw('a', 'one'), draw('b', 'one'), draw('a', 'two')].join(' ').split(' ');
    expect(new Set(words).size).toBe(15);
  });

  test("a filter's own seed stands in for the project's", () => {
    const seeded = '{{ 1000000|ans_random(seed="x") }} {{ "52:54"|random_mac(seed="x") }}';
    expect(render(seeded)).toMatch(/^\d+ 52:54(:[\da-f]{2}){4}$/);
    expect(render(seeded, {}, { frozen: { ...frozen, seed: 'other' } })).toBe(render(seeded));
  });
});

describe('yield', () => {
  const path = environment().compile('{% yield x from xs %}{{ x.name }}{% endyield %}.py', 'path');

  test('asks for one render for each item', () => {
    expect(path.renderPath(fromData({ xs: [1, 2] }))).toEqual({ text: '.py', yielded: { name: 'x', items: [1, 2] } });
    expect(path.renderPath(fromData({ xs: [], x: { name: 'a' } })).text).toBe('a.py');
  });

  test('stands only in a path, and only once', () => {
    expect(refusal(() => path.render(none))).toContain('only stand in the name of a file');
    const twice = environment().compile('{% yield a from [] %}{% endyield %}'.repeat(2), 'path');
    expect(refusal(() => twice.renderPath(none))).toContain('only one "yield"');
  });
});

test('a template compiles once and keeps nothing between renders', () => {
  const template = environment().compile('{% set all = [] %}{% do all.append(x) %}{{ all }}', 'page');
  expect([1, 2].map((x) => template.render(fromData({ x })))).toEqual(['[1]', '[2]']);
});

test('path filters take path objects, and do not look at the disk', () => {
  const globals = { folder: new HostObject({ type: 'path', str: () => 'work/../my-app/' }) };
  expect(render('{{ folder|realpath|basename }} {{ "/a/./b/"|realpath }}', {}, { globals })).toBe('my-app /a/b');
  expect(refusal(() => render('{{ "."|realpath }}'))).toContain('would read the working folder');
});

test('a dialect adds filters and objects, and changes options', () => {
  const jinja = createEnvironment({
    filters: { twice: define('value', (value) => [value, value]) },
    globals: { conf: new HostObject({ type: 'conf', attributes: new Map([['sep', '/']]) }) },
  });
  expect(jinja.evaluate('(conf.sep|twice) + [4 / 2]', none, 'page')).toEqual(['/', '/', new Float(2)]);
  expect(jinja.with({ variableStart: '<', variableEnd: '>' }).compile('<conf.sep>', 'page').render(none)).toBe('/');
  expect(refusal(() => jinja.with({ blockStart: '' }))).toContain('cannot be empty');
});
