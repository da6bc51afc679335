// The expected texts are what Jinja2 3.1 prints for the same input.
import { expect, test } from 'vitest';
import { render } from './render.js';
import { sample } from './sample.js';

const prints = (expression, expected) => expect(render(`{{ ${expression} }}`, sample)).toBe(expected);

test.each([
  ["[true, none, f, 1e16, 1e-5, -0.0, (1,), {'a': ()}]", "[True, None, 19.0, 1e+16, 1e-05, -0.0, (1,), {'a': ()}]"],
  ["[\"it's\", 'a\"b\\'', '\\n\\x00é\\u200b']", "[\"it's\", 'a\"b\\'', '\\n\\x00é\\u200b']"],
  ['d', "{'b': 1, '10': 'x', 'items': 5}"],
  ['d.keys() ~ range(1, 9, 2)', "dict_keys(['b', '10', 'items'])range(1, 9, 2)"],
  ["'\\d\\x41\\101' 'b'", '\\dAAb'],
  ['nope ~ d.nope ~ (1 if false)', ''],
])('printing: %s', prints);

test.each([
  ['[7 / 2, 4 / 2, -7 // 2, -7 % 3, 7.5 // -2, 7.5 % -2, true + true]', '[3.5, 2.0, -4, 2, -4.0, -0.5, 2]'],
  ['[2 ** 3 ** 2, -2 ** 2, 2 ** -1, 10 ** -5]', '[64, 4, 0.5, 1e-05]'],
  [
    '[2 ** 70, 9007199254740993 - 1, 10 ** 20 // 7, 0x1f + 1_000]',
    '[1180591620717411303424, 9007199254740992, 14285714285714285714, 1031]',
  ],
  ["[1 + 2 * 3 ~ 4 if false else 2 * 3 ~ 4, 'ab' * 2, 2 * [0], (1,) + (2,)]", "['64', 'abab', [0, 0], (1, 2)]"],
  [
    "[2.5|round, 3.5|round, 2.675|round(2), 1250|round(-2), 2.1|round(0, 'ceil'), n|round]",
    '[2.0, 4.0, 2.67, 1200, 3.0, 7]',
  ],
  ["['3.9'|int, 'x'|int(5), 'ff'|int(base=16), ' 1_0 '|float, none|float, -f|abs]", '[3, 5, 255, 10.0, 0.0, 19.0]'],
  ["9007199254740993|round(3, 'ceil')", '9007199254740992.0'],
])('arithmetic: %s', prints);

test.each([
  [
    "[[] or {} or '' or 0.0 or 'last', 1 and [], not z, xs|select('>', 9) and 'a generator is true']",
    "['last', [], True, 'a generator is true']",
  ],
  [
    "[1 == 1.0 == true, [1] == (1,), 1 < n < 5, [1, 2] < [1, 3], '😀' > '\\uffff', 'b' in d, 2 not in xs]",
    '[True, False, False, True, True, True, False]',
  ],
  ["{1: 'a', 1.0: 'b', true: 'c', (1, 2): 'd', none: 'e'}", "{1: 'c', (1, 2): 'd', None: 'e'}"],
  [
    "[n is odd, f is integer, true is number, s is sequence, d is mapping, n is divisibleby 7, z is not none, 'e' is filter]",
    '[True, False, True, True, True, True, False, True]',
  ],
])('truth and comparison: %s', prints);

test.each([
  ["[d['items'], d.items()|length, d.get('no', 1), xs.0, xs[-1], xs[9] is defined]", '[5, 3, 1, 3, 2, False]'],
  [
    "[s[::-1], s[-5:], xs[5:], xs[::-2], 'a😀b'[1], 'a😀b'|length, range(10)[2:8:3]]",
    "['dlroW gib olleH', 'World', [], [2, 3], '😀', 3, range(2, 8, 3)]",
  ],
  ['[range(4).index(2), range(9, 0, -3).count(3), range(5, 9)[true]]', '[2, 1, 6]'],
])('members and slices: %s', prints);

test.each([
  [
    "[' a  b '.split(), 'a,b,,c'.split(',', 2), ' a b c '.rsplit(none, 1), 'a\\r\\nb\\x0bc'.splitlines(), 'a.b.c'.rpartition('.')]",
    "[['a', 'b'], ['a', 'b', ',c'], [' a b', 'c'], ['a', 'b', 'c'], ('a.b', '.', 'c')]",
  ],
  [
    "[\"it's a x-ray2go\".title(), \"it's a x-ray2go\"|title, 'ßA'.capitalize(), 'aB'.swapcase()]",
    "[\"It'S A X-Ray2Go\", \"It's A X-Ray2go\", 'Ssa', 'Ab']",
  ],
  [
    "['xxaxx'.strip('x'), 'ab'.center(5, '*'), '-7'.zfill(4), 'a\\tb'.expandtabs(4), 'ab'.replace('', '-', 2), s.removeprefix('Hello ')]",
    "['a', '**ab*', '-007', 'a   b', '-a-b', 'big World']",
  ],
  [
    "[s.find('o', 5), s.rfind('z'), s.count('l'), s.startswith(('x', 'He')), s.endswith('big', 0, 9)]",
    '[11, -1, 3, True, True]',
  ],
  [
    "['my_app'.isidentifier(), '1a'.isidentifier(), 'É1'.isupper(), ''.isalpha(), 'Ab Cd'.istitle(), '12'.isdigit()]",
    '[True, False, True, False, True, True]',
  ],
  [
    "['é'.encode(), 'é!'.encode('ascii', 'ignore').decode(), 'abc'.translate(''.maketrans('a', 'x', 'b'))]",
    "[b'\\xc3\\xa9', '!', 'xc']",
  ],
])('string methods: %s', prints);

test.each([
  [
    "'%s|%5r|%-4d|%+.2f|%#x|%05d|%e|%g|%%' % (z, 'a', 3.9, 2.675, 255, -42, 1234.5, 0.00001)",
    "None|  'a'|3   |+2.67|0xff|-0042|1.234500e+03|1e-05|%",
  ],
  ["['%(b)s' % d, '%s' % xs, '%s-%s'|format(1, 2), '%.0f %.0f' % (0.5, 1.5)]", "['1', '[3, 1, 2]', '1-2', '0 2']"],
  ["'{} {!r:>6} {k[0]} {{}} {:{}}'.format(1, 'a', 2, 3, k=xs)", "1    'a' 3 {}   2"],
  [
    "'{:,} {:010,.1f} {:*^7} {:#06b} {:.1%} {:.3} {:_x}'.format(1234567, 1234.56, 'ab', 5, 0.256, 100.0, 2 ** 32)",
    '1,234,567 0,001,234.6 **ab*** 0b0101 25.6% 1e+02 1_0000_0000',
  ],
])('formats: %s', prints);

test.each([
  [
    "[nope|default('a'), ''|d('b'), ''|d('c', true), xs|first, xs|sum, xs|max, []|min is defined]",
    "['a', '', 'c', 3, 6, 3, False]",
  ],
  [
    "[ps|map(attribute='name')|unique|list, ps|selectattr('age', 'gt', 9)|map(attribute='name')|map('upper')|join('+')]",
    "[['Ann', 'bob'], 'ANN+ANN']",
  ],
  [
    "[ps|sort(attribute='age,name', reverse=true)|join(',', 'name'), ps|groupby('name')|map(attribute='grouper')|list, d|dictsort]",
    "['Ann,ann,bob', ['Ann', 'bob'], [('10', 'x'), ('b', 1), ('items', 5)]]",
  ],
  [
    '[xs|batch(2, 0)|list, xs|slice(2)|list, xs|reverse|list, d|items|first]',
    "[[[3, 1], [2, 0]], [[3, 1], [2]], [2, 1, 3], ('b', 1)]",
  ],
  [
    "['a\\n\\nb\\n'|indent(2), 'a\\n\\nb'|indent('> ', true, true), s|truncate(9, leeway=0), s|wordcount, 1500000|filesizeformat]",
    "['a\\n\\n  b\\n', '> a\\n> \\n> b', 'Hello...', 3, '1.5 MB']",
  ],
  [
    "'A well-known text--with dashes and anoverlongwordinside'|wordwrap(12)",
    'A well-known\ntext--with\ndashes and a\nnoverlongwor\ndinside',
  ],
  [
    "[{'b': 1.0, 'a': \"<é'>\"}|tojson, '<b>a &amp;  b</b><!-- > -->'|striptags, {'q': 'a b/é'}|urlencode, {'id': '\"', 'x': none}|xmlattr]",
    '[Markup(\'{"a": "\\\\u003c\\\\u00e9\\\\u0027\\\\u003e", "b": 1.0}\'), \'a & b\', \'q=a+b%2F%C3%A9\', \' id="&#34;"\']',
  ],
  [
    "['<'|e ~ '<', '<'|e + '<', '<'|e|e, '<'|safe|forceescape]",
    "['&lt;<', Markup('&lt;&lt;'), Markup('&lt;'), Markup('&lt;')]",
  ],
  [
    "'(see www.example.org), me@example.org'|urlize",
    '(see <a href="https://www.example.org" rel="noopener">www.example.org</a>), <a href="mailto:me@example.org">me@example.org</a>',
  ],
  [
    "{'z': ps, 'a': s * 6}|pprint",
    "{'a': 'Hello big WorldHello big WorldHello big WorldHello big WorldHello big '\n      'WorldHello big World',\n 'z': [{'age': 31, 'name': 'Ann'},\n       {'age': 4, 'name': 'bob'},\n       {'age': 31, 'name': 'ann'}]}",
  ],
])('filters: %s', prints);
