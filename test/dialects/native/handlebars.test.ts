import fc from 'fast-check';
import Handlebars from 'handlebars';
import { describe, expect, test } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { HELPERS } from '../../../src/dialects/native/handlebars/helpers.js';
import { parse } from '../../../src/dialects/native/handlebars/parse.js';
import { scan } from '../../../src/dialects/native/handlebars/scan.js';
import { renderText } from '../../../src/dialects/native/handlebars/template.js';
import { describeError, TemplateError } from '../../../src/errors.js';

const values = {
  name: 'my app',
  yes: true,
  no: false,
  zero: 0,
  list: ['a', 'b'],
  none: [],
  user: { name: 'T', email: '' },
  rows: [{ id: 1 }, { id: 2 }],
};
const partials = {
  one: 'x {{@root.name}}\ny\n',
  greet: 'hi {{who}}',
  frame: '[{{> @partial-block}}]',
  self: '{{> self}}',
};
const templateOf = (text, file = 'f') => ({ text, where: (line) => ({ file, line }) });

function render(text, given = {}, fills = {}) {
  const all = { ...values, ...given };
  return renderText(templateOf(text), {
    read: (name) => (Object.hasOwn(all, name) ? all[name] : undefined),
    names: () => Object.keys(all),
    declarers: (name) => (name === 'image' ? ['docker'] : []),
    has: (ref) => ref === 'api',
    fills: (slot) => fills[slot] ?? [],
    seed: () => all.seed ?? '',
    helpers: HELPERS,
    partials: new Map(Object.entries(partials).map(([name, body]) => [name, templateOf(body, name)])),
  });
}

function failure(text) {
  try {
    return `no error: ${render(text)}`;
  } catch (error) {
    expect(error).toBeInstanceOf(TemplateError);
    return describeError(error);
  }
}

describe('against Handlebars itself', () => {
  const real = Handlebars.create();
  real.registerHelper({ upper: (text) => text.toUpperCase(), eq: (a, b) => a === b, raw: (options) => options.fn() });
  real.registerPartial(partials);
  // The values hold nothing to escape. With `noEscape`, Handlebars would add up two numbers that stand side by side.
  const compiled = (text) => real.compile(text)(values);

  const text = fc.constantFrom(
    'a ',
    ' ',
    '\n',
    '\n  ',
    ' \n',
    '\t',
    ' { ',
    ' } ',
    '\\{{x}} ',
    'é\\ ',
    '{{! note }}',
    '{{!-- }} --}}',
  );
  const tilde = fc.constantFrom('', '', '', '~');
  const tag = (inner) => fc.tuple(tilde, inner, tilde).map(([left, body, right]) => `{{${left}${body}${right}}}`);
  const printed = [
    'name',
    ' user.name ',
    'list',
    'no',
    'zero',
    'list.length',
    'list.[1]',
    '@root.name',
    'upper name',
    'upper (upper "a}}")',
    '{name}',
    '&name',
    'lookup list 0',
    '> one',
    '> greet who=name',
  ];
  const tested = fc.constantFrom(
    'yes',
    'no',
    'zero',
    'zero includeZero=true',
    'list',
    'none',
    'user.email',
    '(eq name "x")',
  );
  const join = (...parts) => fc.tuple(...parts).map((all) => all.join(''));
  const sequence = (piece) => fc.array(piece, { maxLength: 4 }).map((all) => all.join(''));
  const section = (name, head, body, otherwise) =>
    join(tag(head.map((each) => `#${name} ${each}`)), body, otherwise, tag(fc.constant(`/${name}`)));
  const inLoop = sequence(
    fc.oneof(text, tag(fc.constantFrom('this', '.', '@index', '@first', '@last', '@key', '../name', 'v', 'k'))),
  );
  const inRows = sequence(fc.oneof(text, tag(fc.constantFrom('id', 'this.id', './id', '../user.name'))));
  const { template } = fc.letrec((tie) => {
    const branch = fc.oneof(
      fc.constant('else'),
      tested.map((each) => `else if ${each}`),
    );
    const otherwise = fc.oneof(fc.constant(''), join(tag(branch), tie('template')));
    return {
      template: sequence(
        fc.oneof(
          { maxDepth: 3 },
          fc.oneof(text, text, tag(fc.constantFrom(...printed))),
          section('if', tested, tie('template'), otherwise),
          section('unless', tested, tie('template'), otherwise),
          section('each', fc.constantFrom('list as |v k|', 'none', 'user as |v k|'), inLoop, otherwise),
          section('each', fc.constant('rows'), inRows, otherwise),
          section('with', fc.constantFrom('rows.[0]', 'none'), inRows, otherwise),
        ),
      ),
    };
  });

  test('generated templates give the same text', () => {
    fc.assert(
      fc.property(template, (body) => {
        expect(render(body)).toBe(compiled(body));
      }),
      { seed: 1, numRuns: 400 },
    );
  });

  test.each([
    '{{{{raw}}}}{{x}} {{#y}}{{{{/raw}}}}',
    '{{#> frame}}{{name}}{{/frame}}',
    '{{#> absent}}fallback{{/absent}}',
    '{{> row}}{{#*inline "row"}}<{{name}}>{{/inline}}',
    '{{#list}}{{.}},{{/list}}{{^none}}empty{{/none}}{{#yes}}y{{/yes}}{{#user}}{{name}}{{/user}}',
    '{{> "greet" who=1}}',
    'C:\\\\{{name}}',
  ])('%s gives the same text', (body) => {
    expect(render(body)).toBe(compiled(body));
  });

  test('what the scanner takes, it reads as the parser does', () => {
    const unit = fc.constantFrom(
      ...['{{name}}', '{{ user.name }}', '{{upper name}}', '{{join list ", "}}', '${{ a }}', 'text\n'],
      ...['{{', '}}', '{', '}', '\\', '$', ' ', '"', '.', 'else', 'this', 'true', 'name', '~'],
    );
    let taken = 0;
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 7 }), (body) => {
        const nodes = scan(body);
        if (nodes?.some((node) => typeof node !== 'string')) taken++;
        if (nodes) expect(nodes).toEqual(parse(body));
      }),
      { seed: 1, numRuns: 10_000 },
    );
    expect(taken).toBeGreaterThan(1000);
  });
});

test.each([
  ['token: ${{ secrets.TOKEN }} {{zero}}', 'token: ${{ secrets.TOKEN }} 0'],
  ["{{#if yes}}${{ format('{0}', x) }}{{/if}}", "${{ format('{0}', x) }}"],
  ['{{json "${{ x }}"}}', '"${{ x }}"'],
  ['${{zero}}', '$0'],
  ['{"a": {"b": {{json "}}}"}}}} {{{zero}}}', '{"a": {"b": "}}}"}} 0'],
  ['{{lower "<A&B>"}}', '<a&b>'],
  ['import { {{zero}} } from', 'import { 0 } from'],
  ['`${ {{~zero~}} }`', '`${0}`'],
  ['style=\\{{ color: "{{zero}}" }}', 'style={{ color: "0" }}'],
  ['{{#each list}}{{zero}}{{/each}}', '00'],
  ['{{#has "api"}}a{{/has}}{{#eq zero 1}}b{{else}}c{{/eq}}', 'ac'],
  ['{{#if (and (has "docker") (upper image))}}a{{/if}}{{#if image}}b{{/if}}{{or image "c"}}', 'c'],
  [
    '{{join list}} {{join (split "a:b" ":") "+"}} {{includes list "b"}} {{not none}} {{ne zero "0"}}',
    'a, b a+b true true false',
  ],
  ['{{indent "a\n\nb" 2}}', 'a\n\n  b'],
  ['{{xml "Tom\'s <R&D>"}} {{shell "it\'s"}} {{shell list}}', "Tom&#39;s &lt;R&amp;D&gt; 'it'\\''s' a b"],
  [
    '{{json rows}} {{toml user}} {{yaml list}} {{yaml "no"}}',
    '[{ "id": 1 }, { "id": 2 }] { name = "T", email = "" } [a, b] "no"',
  ],
])('%s gives %s', (text, result) => {
  expect(render(text)).toBe(result);
});

test.each([
  ['camel_case', 'my-HTTP api 2', 'myHttpApi2'],
  ['pascal_case', 'größe_neu', 'GrößeNeu'],
  ['snake_case', 'myApp', 'my_app'],
  ['screaming_snake_case', 'my-app', 'MY_APP'],
  ['kebab_case', 'MyApp', 'my-app'],
  ['flat_case', 'My App', 'myapp'],
  ['title_case', 'my-app', 'My App'],
  ['sentence_case', 'my-app', 'My app'],
  ['identifier', '3d-view', '_3d_view'],
  ['identifier', 'class', 'class_'],
  ...Object.entries({
    book: 'books',
    users: 'users',
    Category: 'Categories',
    day: 'days',
    status: 'statuses',
    box: 'boxes',
    salesPerson: 'salesPeople',
    ORDER_ITEM: 'ORDER_ITEMS',
    shelf: 'shelves',
    analysis: 'analyses',
    human: 'humans',
    tooth: 'teeth',
  }).map((pair) => ['plural', ...pair]),
])('%s of %s is %s', (helper, text, result) => {
  expect(render(`{{${helper} text}}`, { text })).toBe(result);
});

test('json and yaml give any value back', () => {
  const tricky = fc.constantFrom('no', 'y', '3.10', 'a: b', 'a #b', '~', 'e3', '1e3', '', ' a', '\u0085', '\uFEFF');
  fc.assert(
    fc.property(fc.oneof(tricky, fc.array(tricky), fc.string({ unit: 'binary' }), fc.integer()), (value) => {
      expect(JSON.parse(render('{{json value}}', { value }))).toEqual(value);
      for (const version of ['1.1', '1.2'])
        expect(parseYaml(render('a: {{yaml value}}', { value }), { version }).a).toEqual(value);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('a uuid depends on the seed and the key alone', () => {
  const [a, again, b] = render('{{uuid "a"}} {{uuid "a"}} {{uuid "b"}}').split(' ');
  expect(a).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
  expect([again === a, b === a, render('{{uuid "a"}}', { seed: 'other' }) === a]).toEqual([true, false, false]);
});

test.each([
  ['a\n  {{slot "x"}}\nb', ['1', '2\n\n  3'], 'a\n  1\n  2\n\n    3\nb'],
  ['a\n  {{slot "x"}}\nb', [], 'a\nb'],
  ['{{slot "x"}}\n{{slot "x"}} {{slot "x"}}\nb\n  {{slot "x"}}', [], 'b\n'],
  ['a\n  {{#if yes}}{{slot "x"}}{{/if}}\nb', [], 'a\nb'],
  ['f({{slot "x"}})\n', [], 'f()\n'],
  ['  {{slot "x"}}\n', ['\n1'], '\n  1\n'],
  ['{{slot "x" sort=true}}', ['b', 'a', 'b'], 'a\nb'],
  ['[{{join (slot "x")}}]{{#if (slot "y")}}!{{/if}}', ['b', 'a'], '[b, a]'],
])('%j filled with %j', (text, x, result) => {
  expect(render(text, {}, { x })).toBe(result);
});

test.each([
  ['a\n\n{{nmae}}', 'f:3: There is no variable "nmae".\nDid you mean "name"?'],
  ['{{#if yes}}\n{{#if nmae}}{{/if}}{{/if}}', 'f:2: There is no variable "nmae"'],
  ['{{user.mail}}', '"user" has no member "mail".\nDid you mean "email"?'],
  ['{{image}}', 'belongs to the block "docker", which is not chosen'],
  ['{{kebabcase name}}', 'Did you mean "kebab_case"?'],
  ['{{upper name name}}', 'upper takes 1 argument, not 2'],
  ['{{slot "x" sorted=true}}', 'Did you mean "sort"?'],
  ['{{user}}', 'A map cannot be printed'],
  ['{{> greet}}', 'greet:1: There is no variable "who"'],
  ['\n{{> gret}}', 'f:2: There is no partial "gret"'],
  ['\n{{{name}}, a}', 'f:2: This is not valid Handlebars: {{{name}}, a}\nKeep a tag apart'],
  ['\nstyle={{ a: 1, b: 2 }}', 'Write \\{{ for braces that are text.'],
  ['{{#if yes}}', 'is not closed'],
  ['\n{{#if yes}}{{/each}}', 'f:2: {{#if}} is closed by {{/each}}.'],
  ['{{constructor}}', 'There is no variable'],
  ['{{name.constructor}}', 'has no member'],
  ['{{#with user}}{{__proto__}}{{/with}}', 'There is no variable'],
  ['{{> self}}', 'more than 100 deep'],
  [`${'{{#if yes}}'.repeat(300)}${'{{/if}}'.repeat(300)}`, 'nested more than 200 deep'],
  [`${'{{#each list}}'.repeat(40)}${'a{{!}}'.repeat(300)}${'{{/each}}'.repeat(40)}`, 'more than 5000000 steps'],
])('case %# is an error', (text, message) => {
  expect(failure(text)).toContain(message);
});

test('lookup reaches no prototype', () => {
  expect(render('{{lookup user "constructor"}}{{lookup list "map"}}')).toBe('');
});
