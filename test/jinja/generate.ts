// Seeded generators of Jinja, for the fuzz test and for scripts/compare-jinja.js.

/** The variables of every generated template, as JSON. */
export const variables = `{"s": "Hello big World", "e": "", "u": "Ünï 😀 ça", "n": 7, "f": 19.0, "t": true, "z": null,
  "xs": [3, 1, 2], "ws": ["b", "A", "a", "C"], "d": {"b": 1, "10": "x", "a": [1, 2.5], "2": null},
  "ps": [{"name": "Ann", "age": 31}, {"name": "bob", "age": 4}, {"name": "ann", "age": 31, "x": 1}]}`;

export const partials = {
  part: '({{ s }}{{ v }}{% set v = 9 %})\n',
  lib: '{% macro hi(a, b=2) %}hi {{ a }}{{ b }}{{ n }}{% endmacro %}{% set k = 5 %}text',
  base: 'A{% block one %}1{{ v }}{% endblock %}B{% block two %}2{% block three %}3{% endblock %}{% endblock %}C',
  mid: '{% extends "base" %}{% block one %}m{{ super() }}{% endblock %}',
};

export function chance(seed) {
  let state = seed;
  const below = (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
  const pick = (items) => items[below(items.length)];
  const some = (most, make) => Array.from({ length: below(most + 1) }, make);
  return { below, pick, some };
}

const lines = (text) => text.trim().split(/\s*\n\s*| ¦ /);

// In these grammars <x> stands for anything of the kind x.
const atoms = {
  s: lines(String.raw`s ¦ e ¦ u ¦ 'a' ¦ ' ' ¦ 'l' ¦ ',' ¦ "it's" ¦ '  pad\t' ¦ 'a,b,,c' ¦ 'one\ntwo\n\nthree\r\n' ¦ '12' ¦ '-3.50'
    'my-project_name v2' ¦ '<b>x & "y"</b>' ¦ 'ß ǆ ΟΔΟΣ' ¦ '0x1F' ¦ '1_000' ¦ '\d\x41\u00e9' ¦ 'a/b.tar.gz' ¦ 'ABC'
    'A long, well-known and much-loved sentence--with dashes--that goes on and on to fill more than one line of text'
    'see www.example.org, (http://example.com/a_(b)) or me@example.org.'`),
  i: lines('0 ¦ 1 ¦ 2 ¦ 3 ¦ -1 ¦ -2 ¦ 5 ¦ 10 ¦ 12 ¦ n ¦ t'),
  n: lines(
    '<i> ¦ <i> ¦ f ¦ 0.5 ¦ 2.5 ¦ -1.25 ¦ 0.1 ¦ 2.675 ¦ 1e16 ¦ 1e-5 ¦ 0.0 ¦ 1234567 ¦ 98765.4321 ¦ 9007199254740993 ¦ 0x1f',
  ),
  l: lines("xs ¦ ws ¦ [] ¦ (1, 'a') ¦ (2,) ¦ [[1, 2], [0]] ¦ [1.0, 1, true] ¦ ps ¦ range(4) ¦ range(9, 0, -3)"),
  d: lines("d ¦ {} ¦ ps[0] ¦ {1: 'a', 1.0: 'b', (1, 2): 3} ¦ {'B': 2, 'a': 3}"),
  b: lines('true ¦ false ¦ True'),
  a: lines('<s> ¦ <s> ¦ <n> ¦ <n> ¦ <l> ¦ <d> ¦ <b> ¦ none ¦ z ¦ nope ¦ d.nope'),
};

const forms = {
  s: lines(`<a> ~ <a> ¦ <s> + <s> ¦ <s> * <i> ¦ <s>[<i>] ¦ <s>[<i>:] ¦ <s>[<i>:<i>] ¦ <s>[::<i>] ¦ <s>[<i>:<i>:<i>]
    <s>.<case>() ¦ <s>.<strip>() ¦ <s>.<strip>(<s>) ¦ <s>.<pad>(<i>) ¦ <s>.<pad>(21, '*') ¦ <s>.zfill(<i>) ¦ <s>.join(<l>)
    <s>.replace(<s>, <s>) ¦ <s>.replace(<s>, <s>, <i>) ¦ <s>.removeprefix(<s>) ¦ <s>.removesuffix(<s>) ¦ <s>.expandtabs(<i>)
    '%<flag><width><precision><percent>' % <a> ¦ '%<flag><width><precision><percent>' % <n> ¦ '%s %r%%' % (<a>, <a>)
    '%(b)s' % <d> ¦ '%s-%s'|format(<a>, <a>) ¦ '{} {!r}'.format(<a>, <a>) ¦ '{1}{k[0]}{{'.format(<a>, <a>, k=<l>)
    '{:<align><flag><width><group><precision><type>}'.format(<n>) ¦ '{:<align><width><precision>}'.format(<a>)
    '{:<width><group><precision><type>}'.format(<n>) ¦ '{:{}}'.format(<a>, <i>) ¦ <s>.encode().decode() ¦ <s>.encode()|string
    <a>|<text> ¦ <s>|<text> ¦ <s>|<text> ¦ <s>|indent(<i>, <b>, <b>) ¦ <s>|indent(<s>) ¦ <s>|truncate(<i> + 5, <b>, <s>, <i>)
    <s>|wordwrap(<i> + 3) ¦ <s>|wordwrap(<i>, <b>, '/', <b>) ¦ <a>|replace(<a>, <a>) ¦ <s>|center(<i>) ¦ <s>|trim(<s>)
    <l>|join(<s>) ¦ ps|join(',', attribute='name') ¦ <a>|tojson(<i>) ¦ <n>|filesizeformat(<b>) ¦ <d>|xmlattr ¦ <s>|reverse
    [<a>, {'k': <a>, 'a': [<s>, <l>]}, <a>]|pprint ¦ <s>.translate(s.maketrans('lo', 'xy', 'a'))`),
  i: lines(
    '<a>|length ¦ <s>.<find>(<s>) ¦ <s>.<find>(<s>, <i>, <i>) ¦ <l>.count(<a>) ¦ <l>.index(<i>) ¦ <s>|wordcount',
  ),
  n: lines(`<i> ¦ <n> <math> <n> ¦ <n> <math> <n> <math> <n> ¦ -<n> ¦ -<i> ** <i> ¦ <n> ** 2 ¦ <i> ** 30 ¦ <a>|int ¦ <a>|float ¦ <n>|abs
    <s>|int(5, 16) ¦ <n>|round ¦ <n>|round(<i>) ¦ <n>|round(<i>, 'ceil') ¦ <n>|round(1, 'floor') ¦ <l>|sum ¦ ps|sum('age')`),
  l: lines(`[<a>, <a>] ¦ (<a>, <a>) ¦ <l> + <l> ¦ <l> * <i> ¦ <l>[<i>:<i>] ¦ <l>[::<i>] ¦ <s>.<split>() ¦ <s>.<split>(<s>)
    <s>.split(<s>, <i>) ¦ <s>.rsplit(none, <i>) ¦ <s>.splitlines(<b>) ¦ <a>|list ¦ <l>|sort ¦ <l>|sort(<b>, <b>) ¦ <l>|<each>|list
    <a>|<each>|list ¦ ps|sort(attribute='age,name') ¦ ps|groupby('name') ¦ ps|groupby('x', default=0) ¦ <d>|dictsort
    <d>|dictsort(<b>, 'value') ¦ <d>.items() ¦ <d>.keys()|list ¦ <d>.values() ¦ <d>|items|list ¦ ps|selectattr('age', '>', <i>)|list
    ps|rejectattr('x')|list ¦ ps|map(attribute='x', default=<a>)|list ¦ range(<i>, <i>, <i>)|list`),
  d: lines("{<a>: <a>} ¦ dict(<d>, k=<a>) ¦ dict(<l>) ¦ <d>.copy() ¦ {'k': <a>, 'b': <a>}"),
  b: lines(`<a> <compare> <a> ¦ <n> <compare> <n> <compare> <n> ¦ <s> <compare> <s> ¦ <l> <compare> <l> ¦ not <a> ¦ <a> is <test>
    <a> is not <test> ¦ <s>.<is>() ¦ <s>.startswith(<s>) ¦ <s>.endswith((<s>, <s>)) ¦ <s>.startswith(<s>, <i>) ¦ not <a> in <l>`),
  a: lines(`<s> ¦ <s> ¦ <s> ¦ <s> ¦ <n> ¦ <l> ¦ <l> ¦ <d> ¦ <b> ¦ <a> and <a> or <a> ¦ <a> if <a> else <a> ¦ <a> if <b> ¦ <a>[<a>]
    <a> <math> <a> ¦ <a>|default(<a>) ¦ <a>|d(<a>, true) ¦ <a>|<one> ¦ <l>|<one> ¦ <d>.get(<s>, <a>) ¦ <d>.b ¦ <l>.0 ¦ <a>|attr('b')`),
  c: lines(String.raw`<a>|to_json ¦ <a>|to_nice_json ¦ <a>|to_json(indent=<i>, ensure_ascii=false)|from_json ¦ <a>|bool ¦ <s>|quote
    <a>|ternary(1, 2, 3) ¦ <s>|b64encode ¦ <s>|b64encode|b64decode ¦ <s>|hash('sha256') ¦ <s>|md5 ¦ <s>|to_uuid ¦ <path>|<onpath>
    <l>|flatten ¦ <s>|comment ¦ <s>|comment('cblock', prefix_count=<i>) ¦ <s>|regex_escape ¦ <s>|regex_search('<r><r>')
    <s>|regex_findall('<r><r><r>', <b>, <b>) ¦ <s>|regex_replace('(<r>)<r>', '[\\1\\n]') ¦ <s>|regex_replace('<r><r>', '-', <b>, <b>)
    '%<time> %-<time>'|strftime(<i> * 123456789 + 400000000, true) ¦ <s>|slugify ¦ <s>|slugify(separator='_', lowercase=<b>)
    <s>|slugify(max_length=<i> + 9, word_boundary=<b>, save_order=<b>, stopwords=['a', 'Big']) ¦ <a>|jsonify
    ('2024-02-<i>'|to_datetime('%Y-%m-%d') - '2023-12-31 10:00:00'|to_datetime)|string`),
};

const words = {
  case: 'lower upper title capitalize swapcase casefold',
  strip: 'strip lstrip rstrip',
  pad: 'center ljust rjust',
  find: 'find rfind index count',
  split: 'split rsplit partition rpartition',
  is: 'isalpha isalnum isdigit islower isupper istitle isspace isidentifier isascii isprintable isnumeric',
  flag: '  + - # 0 +0',
  width: '  1 8 012',
  precision: '  .0 .2 .12',
  percent: 's r a d i x X o e f g G c',
  align: '  < > ^ = *^ 0>',
  group: '  , _',
  type: '  d x b o e f g % s n',
  math: '+ - * / // %',
  compare: '== != < <= > >= in',
  text: 'lower upper title capitalize trim string e safe forceescape striptags urlencode urlize tojson pprint indent wordwrap',
  each: "unique reverse select reject select('odd') reject('in',xs) map('upper') map('int') batch(2) batch(3,0) slice(2) slice(3,'x')",
  one: 'first last min max length',
  test: 'defined undefined none string number integer float boolean mapping sequence iterable callable odd even lower upper true escaped divisibleby(3) eq(1) in(xs)',
  r: String.raw`a l . ^ $ \\w \\w+ \\W \\d* \\s+ \\b \\B \\Z [a-l]+? [^\\w-] [\\W_]+ []a] (o|e) (?:l{1,2}) (?P<g>\\S)? (?=o) (?<!l) \\- { x{,2} \\.`,
  path: "'a/b.tar.gz' '/' '//a//' '.rc' 'a/..b.' '' 'C:\\\\x\\\\y.txt' 'C:y' '//host/share/f'",
  onpath: 'basename dirname splitext win_basename win_dirname win_splitdrive',
  time: 'a A b B c C d D e F g G H I j k l m M p S u U V w W x X y Y %',
};

export function expression(random, kind = 'a', depth = 3) {
  const isAtom = kind in atoms && (depth <= 0 || random.below(depth + 3) === 0);
  return random.pick(isAtom ? atoms[kind] : forms[kind]).replace(/<([a-z]{1,9})>(?!x &|\\)/g, (whole, name) => {
    if (name in words) return random.pick(words[name].split(' '));
    if (!(name in atoms)) return whole;
    const inner = expression(random, name, isAtom ? 0 : depth - (kind === 'a' ? 0.5 : 1) - random.below(2));
    // Some stay bare, so that precedence is put to the test.
    return /^[\w.']+$/.test(inner) || random.below(8) === 0 ? inner : `(${inner})`;
  });
}

// Square brackets stand for a tag's delimiters, and … for a body.
const tags =
  lines(`[if <a>]…[endif] ¦ [if <b>]…[elif v]…[else]…[endif] ¦ [set v = <a>] ¦ [set v, w = 1, <a>] ¦ [set v]…[endset]
  [for v in <l>]…«loop.<loop>»[endfor] ¦ [for v in xs if v > <i>]«loop.<loop>»…[else]…[endfor] ¦ [for v, w in d.items()]…[endfor]
  [for v in xs]…[if v == <i>][break][endif][if v > <i>][continue][endif]…[else]no[endfor] ¦ [set w | upper | trim]…[endset]
  [for v in ws|batch(2) recursive]«loop.depth»«v if v is string else loop(v)»[endfor] ¦ [with v = <a>, w = v]…[endwith]
  [filter upper]…[endfilter] ¦ [macro m(v, w=<a>)]…[endmacro]«m(<a>)»«m(w=1)» ¦ [macro k()]«varargs»«kwargs»[endmacro]«k(1, *xs, a=2)»
  [macro c()]<«caller(<a>)»>[endmacro][call(w) c()]…[endcall] ¦ [raw] «v» [if] [endraw] ¦ [include 'part'] ¦ [do xs.sort()]
  [include ('no', 'part')] ¦ [include 'no' ignore missing] ¦ [import 'lib' as lib]«lib.hi(1)»«lib.k»«lib»
  [from 'lib' import hi as h with context]«h(v)» ¦ [set ns = namespace(c=0)][for v in xs][set ns.c = ns.c + v][endfor]«ns.c»
  [autoescape true]«s ~ '<'»«'<'|safe ~ s»«ws|join('<')»[endautoescape] ¦ «v» ¦ «w» ¦ «v» ¦ «<a>» ¦ ‹ note › ¦ [do d.update(k=v)]«d»`);
const loopFields = "index index0 revindex first last length previtem nextitem cycle('a','b') changed(v)".split(' ');
const texts = ['', '', 'x', ' ', '\n', '\n', '  ', '\n  ', '\t', ' y \n\n', '\r\n', '} %', '\n    z\n'];

export const syntaxes = [
  {},
  { trimBlocks: true },
  { lstripBlocks: true },
  { trimBlocks: true, lstripBlocks: true, keepTrailingNewline: true },
  { newlineSequence: '\r\n', keepTrailingNewline: true },
  { blockStart: '[%', blockEnd: '%]', variableStart: '[[', variableEnd: ']]', commentStart: '[#', commentEnd: '#]' },
  { blockStart: '<%', blockEnd: '%>', variableStart: '<%=', variableEnd: '%>', trimBlocks: true },
  { lineStatementPrefix: '#', lineCommentPrefix: '##' },
];

export function template(random, syntax, depth = 2) {
  const { blockStart = '{%', blockEnd = '%}', variableStart = '{{', variableEnd = '}}' } = syntax;
  const { commentStart = '{#', commentEnd = '#}', lineStatementPrefix: prefix } = syntax;
  const sign = () => random.pick(['', '', '', '-', '+']);
  const text = () => random.pick(prefix ? [...texts, ' ## gone\n', 'a # b'] : texts);
  const fill = (form, level) =>
    form.replace(/\[(.*?)\]|«(.*?)»|‹(.*?)›|…/g, (_, block, print, comment) => {
      const inside = (block ?? print ?? comment)?.replace(/<(\w+)>/g, (_, kind) =>
        kind === 'loop' ? random.pick(loopFields) : `(${expression(random, kind, 0)})`,
      );
      if (block && prefix && !block.endsWith('raw') && random.below(2)) return `\n ${prefix} ${inside}\n${text()}`;
      if (block)
        return `${text()}${blockStart}${sign()} ${inside} ${block === 'raw' ? '' : sign()}${blockEnd}${text()}`;
      if (print) return `${variableStart}${sign()} ${inside} ${random.pick(['', '-'])}${variableEnd}${text()}`;
      return comment ? `${text()}${commentStart}${sign()}${inside}${sign()}${commentEnd}${text()}` : body(level - 1);
    });
  const body = (level) => (level < 0 ? fill('«v»', 0) : random.some(3, () => fill(random.pick(tags), level)).join(''));
  if (random.below(8) > 0 || syntax.blockStart) return body(depth);
  const parent = random.pick(['base', 'mid']);
  return fill(
    `x[extends '${parent}'][set v = 4]y[block one]…«super()»[endblock][block three]«self.one()»[endblock]`,
    1,
  );
}

const fragments = [
  ...'-?:#,[]{}&*!|>\'"%@`\\ \n\t',
  ' ',
  ' ',
  ': ',
  ' #',
  '---',
  '\n\n',
  'é',
  '😀',
  '\x85',
  '\u2028',
  '\x01',
  '\xa0',
];
const lookalikes = 'yes No on y null ~ 1 1.0 1e3 1.5e+3 0x1F 010 1:30 2024-01-02 .inf <<  = 3.10 1_000 +1 .5'.split(
  ' ',
);

/** Data with strings that are hard to write as YAML. */
export function data(random, depth = 3) {
  const word = () =>
    random.below(5) === 0 ? random.pick(fragments) : random.pick(['word ', 'a ', 'longer-word ', 'x']);
  const string = () =>
    random.below(4) === 0 ? random.pick(lookalikes) : random.some(random.pick([3, 6, 50]), word).join('');
  const kind = random.below(depth > 0 ? 8 : 4);
  if (kind < 3) return string();
  if (kind === 3) return random.pick([null, true, 0, -17, 1.5, 1e-7, 1e21]);
  if (kind < 6) return random.some(4, () => data(random, depth - 1));
  return Object.fromEntries(random.some(4, () => [string(), data(random, depth - 1)]));
}

export const yamlFilters =
  lines(`to_nice_yaml ¦ to_nice_yaml ¦ to_yaml ¦ to_nice_yaml(indent=2, width=30) ¦ to_yaml(width=20)
  to_yaml(default_flow_style=true) ¦ to_nice_yaml(sort_keys=false, explicit_start=true) ¦ to_yaml(default_style='"')
  to_nice_yaml(default_style='|') ¦ to_nice_yaml|from_yaml ¦ to_yaml(width=20)|from_yaml`);
