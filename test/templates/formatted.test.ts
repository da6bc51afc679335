import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { folderWith } from '../support/folder.js';
import { features, render } from './built-in.js';

const biome = fileURLToPath(new URL('../../node_modules/@biomejs/biome/bin/biome', import.meta.url));
const stacks = [
  'library',
  'cli',
  'api hono',
  'api fastify',
  'web blank',
  'workspace hono',
  'workspace fastify sidebar',
];

// Names whose order by line is not their order by module, and the longest that the docs promise.
const itemNames = ['a', 'user', 'user-zone', 'v2', 'v10', 'class', 'w'.repeat(31), 'MixedCase_name'];
const pageKinds = ['blank', 'list', 'form', 'settings'];

const crowded = {
  name: `A very long name ${'x'.repeat(43)}`,
  blocks: [
    ...features,
    'github-actions',
    ...itemNames.flatMap((name) => [`route:${name}`, `entity:${name}x`, `command:${name}`]),
    ...itemNames.flatMap((name) => pageKinds.map((_, index) => `page:${name}${'abcd'[index]}`)),
  ],
  answers: {
    description: `Tom's "R&D" <tool> *and* ${'more '.repeat(30)}`,
    package_manager: 'pnpm',
    'entity.ax.fields': ['a', 'b:datetime:optional', 'c_d:integer', 'eF:url'],
    ...Object.fromEntries(
      itemNames.flatMap((name) => pageKinds.map((kind, index) => [`page.${name}${'abcd'[index]}.kind`, kind])),
    ),
  },
};

const variants = {
  'a short name and no tests': { name: 'a', blocks: ['editor', 'devcontainer'], without: ['vitest'] },
  'one item of each kind': { blocks: ['route:a', 'entity:b', 'command:c', 'page:d', 'gitlab-ci'] },
  'long names and everything': crowded,
};

test.each(stacks.flatMap((stack) => Object.keys(variants).map((variant) => [stack, variant])))(
  '%s with %s passes its own lint',
  async (stack, variant) => {
    const { blocks, ...rest } = variants[variant];
    const cwd = folderWith(render({ ...rest, blocks: [...stack.split(' '), ...blocks] }));

    const args = [biome, 'check', '--error-on-warnings', '--colors=off'];
    const { all } = await execa(process.execPath, args, { cwd, reject: false, all: true });

    expect(all).toMatch(/^Checked \d+ files in \S+ No fixes applied\.$/);
  },
);
