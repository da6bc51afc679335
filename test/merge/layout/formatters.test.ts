import { PositionEncoding, Workspace } from '@astral-sh/ruff-wasm-nodejs';
import { format as clangFormat } from '@wasm-fmt/clang-format';
import { execaSync } from 'execa';
import { format as prettierFormat } from 'prettier';
import { expect, test } from 'vitest';
import { folderWith } from '../../support/folder.js';
import { merged } from '../support.js';

// `<<a|b>>` reads `a` in the base, and `b` once it is edited. Those edits are the template's, and `{{a|b}}` is the owner's.
const samples = {
  'a.tsx': `import { useState, type FC } from 'react';
import { load<<|, save>> } from './store';
<<|import { Badge } from './badge';\n>>
type Props = { title: string, count?: <<number|bigint>> }

export const limit = {{10|20}};

export const List: FC<Props> = ({ title }) => {
  const [items, setItems] = useState<string[]>(['one', 'two'<<|, 'three'>>]);
  const shown = items.filter(item => item.length > <<2|4>> && item !== title || item === 'always');
<<|  if (!shown.length) {\n    return null;\n  }\n>>  load(\`/api/\${title}\`, { retries: 3, <<|cache: false, >>onDone: setItems });
  return <ul className='<<list|menu>>' title={title}>It's <b><<sorted|ranked>></b> by name{shown.map(item => <li key={item}>{item}</li>)}</ul>;
};
`,
  'a.py': `import sys
import os
<<|import json\n>>
LIMIT = {{10|20}}

class Pool( Base ):
  '''Holds <<connections|sessions>>.'''
  def open(self, host, user<<|, lazy=True>>):
    if host and user and self.is_ready(host, user) and not self.is_closed(timeout=<<30|60>>):
      self.log('opening a connection to', host, 'as', user, level='<<info|debug>>')
<<|      self.count += 1\n>>    return {'host': host, 'user': user, <<'port': 80, |>>'options': self.options}
`,
  'a.cpp': `#include <vector>
#include <string>
<<|#include <map>\n>>
const int limit = {{10|20}};

namespace shop {
// Adds up the prices of all the <<items|articles>> that the customer has put in the cart so far today.
int total(const std::vector<std::vector<int> >& carts, int* discount<<|, bool round>>)
{
    int sum = <<0|1>>;
    for (auto& cart : carts) { sum += price_of(cart, *discount, "a rather long label"); }
<<|    log(sum);\n>>    return sum;
}
}
`,
  'a.css': `a{color:{{#F00|#00F}}}

h1,h2>b{margin:.5em <<0|1em>>;font-family:'Fira Sans',serif<<|;padding:0>>}
@media (min-width:<<600|800>>px){p{display:none}}
`,
  'a.md': `Title {{one|two}}
=====

* Open an issue *before* you start on a <<large|major>> change, so that nobody else works on it too.
    * Say why.
<<|* Add a test.\n>>
|key|value|
|-|-|
|a|<<1|a longer one>>|
`,
};

const prettier = (options) => (path, text) => prettierFormat(text, { filepath: path, ...options });
const ruff = (options) => (_, text) => new Workspace(options, PositionEncoding.Utf16).format(text);
const clang = (style) => (path, text) => clangFormat(text, path, style);
const biome = (path, input) =>
  execaSync('biome', ['check', '--write', '--linter-enabled=false', `--stdin-file-path=${path}`], {
    input,
    cwd: folderWith({}),
    preferLocal: true,
    localDir: import.meta.dirname,
    stripFinalNewline: false,
  }).stdout;

const styles = [
  ['a.tsx', 'Prettier', prettier({})],
  ['a.tsx', 'Prettier, narrow', prettier({ printWidth: 40, semi: false, useTabs: true, trailingComma: 'none' })],
  ['a.tsx', 'Biome', biome],
  ['a.py', 'Ruff', ruff({})],
  ['a.py', 'Ruff, narrow', ruff({ 'line-length': 40, format: { 'indent-style': 'tab', 'quote-style': 'single' } })],
  ['a.cpp', 'clang-format', clang('LLVM')],
  ['a.cpp', 'clang-format, as GNU', clang('GNU')],
  ['a.css', 'Prettier', prettier({})],
  ['a.md', 'Prettier', prettier({ proseWrap: 'always', printWidth: 40 })],
];

const EDIT = /<<([^|<]*)\|([\s\S]*?)>>(?!>)/g;

/** The sample with the owner's edit or without, and with those of the template's that `picks` takes by their number. */
function version(sample, isOwners, picks) {
  let number = 0;
  return sample
    .replace(EDIT, (_, old, changed) => (picks(number++) ? changed : old))
    .replace(/\{\{([^|]*)\|(.*?)\}\}/, isOwners ? '$2' : '$1');
}

test.each(styles)('%s merges after %s, on either side', async (path, name, format) => {
  const sample = samples[path];
  const [base, edited] = [version(sample, false, () => false), version(sample, true, () => false)];
  const mine = await format(path, edited);
  // A formatter keeps some of the line breaks that it finds.
  const bare = async (text) => (await format(path, text)).replace(/,(?=\s*[)\]}])|\s/g, '');
  const each = name === 'Biome' ? [] : sample.match(EDIT).map((_, one) => (number) => number === one);

  for (const picks of [() => true, ...each]) {
    const template = version(sample, false, picks);
    const wanted = await bare(version(sample, true, picks));
    expect(await bare(merged(path, base, mine, template))).toBe(wanted);
    expect(await bare(merged(path, base, edited, await format(path, template)))).toBe(wanted);
  }
});
