// The expected texts are what python-slugify, Ansible's filters and PyYAML give for the same input.
import { expect, test } from 'vitest';
import { render } from './render.js';
import { sample } from './sample.js';

const prints = (expression, expected) => expect(render(`{{ ${expression} }}`, sample)).toBe(expected);

test.each([
  ["{'b': [1], 'a': 'é'}|jsonify", '{\n    "a": "\\u00e9",\n    "b": [\n        1\n    ]\n}'],
  [
    "[\"C'est déjà l'été!\"|slugify, 'Größe 1,000 &eacute;'|slugify(separator='_'), 'Моя библиотека'|slugify, '影師嗎'|slugify, 'a 😀 b'|slugify]",
    "['c-est-deja-l-ete', 'grosse_1000_e', 'moia-biblioteka', 'ying-shi-ma', 'a-b']",
  ],
  [
    "['one two three four'|slugify(max_length=12, word_boundary=true), 'The A_b'|slugify(stopwords=['the'], regex_pattern='[^a-z_]+')]",
    "['one-two-four', 'a_b']",
  ],
])('Cookiecutter: %s', prints);

test.each([
  [
    "[d|to_json, d|to_nice_json(indent=1), '{\"a\": 1.0}'|from_json, 'a: [no, 010]'|from_yaml]",
    '[\'{"b": 1, "10": "x", "items": 5}\', \'{\\n "10": "x",\\n "b": 1,\\n "items": 5\\n}\', {\'a\': 1.0}, {\'a\': [False, 8]}]',
  ],
  [
    "['Yes'|bool, 'y'|bool, 1|bool, z|ternary(1, 2, 3), [1, [none, [2]]]|flatten, [[1, [2]]]|flatten(levels=1), 'b'|extract(d), f|type_debug]",
    "[True, False, True, 3, [1, 2], [1, [2]], 1, 'float']",
  ],
  [
    "['é'|b64encode, 'w6k='|b64decode, s|md5, s|hash('sha256'), s|checksum, s|to_uuid, \"it's\"|quote]",
    "['w6k=', 'é', 'af8e6247376e52b977e2fff0cde2762b', 'd3938b2b340477197b7c0ca10a85119e22e13b831c637f19622eff5a7d3dd7ca', '7bf66d4f23c9e6fda1c2d1c783302da1e24d184c', '0dfad5ca-eb1a-54fe-adcf-9a773d1a68ba', '\\'it\\'\"\\'\"\\'s\\'']",
  ],
  [
    "['a/b.tar.gz'|basename, '/a//b'|dirname, '.rc'|splitext, 'a/b.c'|splitext, 'a/b'|relpath('a/c'), 'C:\\\\x\\\\y'|win_dirname]",
    "['b.tar.gz', '/a', ('.rc', ''), ('a/b', '.c'), '../b', 'C:\\\\x']",
  ],
  [
    "['a\\n\\nb'|comment, 'a'|comment('xml'), [{'k': [1, 2]}]|subelements('k')]",
    "['#\\n# a\\n#\\n# b\\n#', '<!--\\n -\\n - a\\n -\\n-->', [({'k': [1, 2]}, 1), ({'k': [1, 2]}, 2)]]",
  ],
  [
    "['%a %-d %b %Y, week %V, %I%p'|strftime(1704067200, true), ('2024-03-01'|to_datetime('%Y-%m-%d') - '2024-02-27 12:00:00'|to_datetime)|string]",
    "['Mon 1 Jan 2024, week 01, 12AM', '2 days, 12:00:00']",
  ],
  [
    "[s|regex_replace('(?P<w>\\\\w+) (\\\\w+)', '\\\\2 \\\\g<w>'), 'é-a\\n'|regex_replace('\\\\w$', '_'), 'ab'|regex_replace('x*', '-'), 'a.b c'|regex_escape]",
    "['big Hello World', 'é-_\\n', '-a-b-', 'a\\\\.b\\\\ c']",
  ],
  [
    "[s|regex_search('(?i)^h(.)', '\\\\1'), s|regex_search('x'), 'a1 b2'|regex_findall('(\\\\w)(\\\\d)'), 'a]_-{'|regex_findall('[]\\\\W_]'), 'aa'|regex_search('(?P<x>a)(?P=x)\\\\Z')]",
    "[['e'], None, [('a', '1'), ('b', '2')], [']', '_', '-', '{'], 'aa']",
  ],
])('Ansible: %s', prints);

test.each([
  [
    "{'z': ['yes', 'y', '1.0', '1e3', '010', '', '~', '2024-01-02', '1:30'], 'a': {'b': none, 'c': [], 'd': 1e-7}}|to_nice_yaml",
    "a:\n    b: null\n    c: []\n    d: 1.0e-07\nz:\n- 'yes'\n- y\n- '1.0'\n- 1e3\n- '010'\n- ''\n- '~'\n- '2024-01-02'\n- '1:30'\n",
  ],
  [
    "['a: b', 'a:b', 'a #b', '- a', '-a', ' a', \"it's\", \"'a\", '*a', 'é😀', 'a\\tb']|to_nice_yaml",
    "- 'a: b'\n- a:b\n- 'a #b'\n- '- a'\n- -a\n- ' a'\n- it's\n- '''a'\n- '*a'\n- é😀\n- \"a\\tb\"\n",
  ],
  [
    "{'text': 'word ' * 30 ~ 'end', 'quoted': 'word: ' * 20}|to_nice_yaml",
    "quoted: 'word: word: word: word: word: word: word: word: word: word: word: word: word:\n    word: word: word: word: word: word: word: '\ntext: word word word word word word word word word word word word word word word word\n    word word word word word word word word word word word word word word end\n",
  ],
  [
    "{'lines': 'one\\ntwo\\n', 'escaped': 'a long line \\n' * 9}|to_nice_yaml",
    'escaped: "a long line \\na long line \\na long line \\na long line \\na long line \\na\\\n    \\ long line \\na long line \\na long line \\na long line \\n"\nlines: \'one\n\n    two\n\n    \'\n',
  ],
  ["[{'a': [[1], {'b': 2}], 'c': 3}]|to_nice_yaml(indent=4)", '-   a:\n    -   - 1\n    -   b: 2\n    c: 3\n'],
  [
    "{'a': range(40)|list, 'b': {'c': 'x,y'}}|to_yaml",
    "a: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21,\n  22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39]\nb: {c: 'x,y'}\n",
  ],
  [
    "{'a': xs, 'b': xs, '': 1, 'k' * 123: 2}|to_nice_yaml(indent=2)",
    "? ''\n: 1\na: &id001\n- 3\n- 1\n- 2\nb: *id001\n? kkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkk\n: 2\n",
  ],
  ["['plain'|to_yaml, 'no'|to_yaml, 1|to_nice_yaml, {}|to_nice_yaml]|join", "plain\n...\n'no'\n1\n...\n{}\n"],
  [
    "{'b': 'x\\ny\\n', 'a': 1}|to_nice_yaml(default_style='|', sort_keys=false, explicit_start=true)",
    '---\n"b": |\n    x\n    y\n"a": !!int |-\n    1\n',
  ],
])('YAML: %s', prints);
