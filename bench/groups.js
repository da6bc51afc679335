// What is measured. Each group's jobs run in turn, and its targets are ratios between them.
import assert from 'node:assert';
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ANSWERS, pathOf, templates, textOf, write } from './workload.js';

export const FORMWORK = [process.execPath, fileURLToPath(new URL('../bin/formwork.js', import.meta.url))];
export const BARE_NODE = { command: [process.execPath, '-e', '0'] };

const run = ([program, ...words], cwd) => execFileSync(program, words, { cwd, stdio: 'ignore' });

export function groupsFor(rivals, newFolder) {
  const template = (format, count, version) => {
    const folder = newFolder();
    templates[format](folder, count, version);
    return folder;
  };
  const wrote = (count, version) => (cwd) => {
    for (const index of [0, count - 1]) {
      const expected = textOf(index, (key) => ANSWERS[key], version);
      assert.equal(readFileSync(join(cwd, 'out', pathOf(index)), 'utf8').trim(), expected.trim());
    }
  };
  const create = (format, count) => ({
    command: [...FORMWORK, 'create', 'out', '--from', template(format, count), '--yes'],
    check: wrote(count),
  });
  const others = (count) => ({
    ...Object.fromEntries(
      Object.entries(rivals).map(([name, { job }]) => [name, { ...job(template(name, count)), check: wrote(count) }]),
    ),
    'cp -r': { command: ['cp', '-r', template('plain', count), 'out'], check: wrote(count) },
  });

  return {
    start: () => ({
      rounds: 21,
      jobs: {
        node: BARE_NODE,
        '--help': { command: [...FORMWORK, '--help'] },
        '--version': { command: [...FORMWORK, '--version'] },
      },
      targets: [
        ['--help', 'node', 1.5],
        ['--version', 'node', 1.5],
      ],
    }),
    '30 files': () => ({
      rounds: 15,
      jobs: { node: BARE_NODE, create: create('formwork', 30), ...others(30) },
      targets: [['create', 'hygen', 0.75]],
    }),
    '2,000 files': () => {
      const first = create('formwork', 2000);
      return {
        rounds: 7,
        jobs: {
          create: first,
          'create, Cookiecutter format': create('cookiecutter', 2000),
          'create, Copier format': create('copier', 2000),
          update: {
            prepare: (cwd) => run(first.command, cwd),
            command: [...FORMWORK, 'update', 'out', '--from', template('formwork', 2000, 2), '--yes'],
            check: wrote(2000, 2),
          },
          ...others(2000),
        },
        targets: [
          ['create', 'hygen', 0.33],
          ['create, Cookiecutter format', 'cookiecutter', 0.15],
          ['update', 'create', 1.5],
        ],
      };
    },
    '20,000 files': () => ({
      rounds: 3,
      jobs: { '2,000': create('formwork', 2000), '20,000': create('formwork', 20_000) },
      targets: [['20,000', '2,000', 11]],
      memory: ['20,000', 400],
    }),
    'merging 20,000 lines': () => {
      const merge = (lineOf) => {
        const folder = newFolder();
        const side = (name, at) =>
          Array.from({ length: 20_000 }, (_, index) => (index % 1000 === at ? `${name} ${index}\n` : lineOf(index)));
        for (const [name, at] of Object.entries({ base: -1, ours: 100, theirs: 600 }))
          write(folder, name, side(name, at).join(''));
        return {
          command: [...FORMWORK, '-C', folder, 'merge-file', 'base', 'ours', 'theirs', '--name', 'long.txt'],
          check: (_cwd, output) => assert.equal(output.match(/^(ours|theirs) /gm).length, 40),
        };
      };
      return {
        rounds: 9,
        jobs: {
          node: BARE_NODE,
          distinct: merge((index) => `line ${index}\n`),
          repeated: merge((index) => `line ${index % 7}\n`),
        },
        targets: [
          ['distinct', 'node', 5],
          ['repeated', 'node', 5],
        ],
      };
    },
    status: () => {
      const folder = newFolder();
      run(create('formwork', 30).command, folder);
      const names = Array.from({ length: 200 }, (_, index) => `project${index}`);
      for (const name of names) cpSync(join(folder, 'out'), join(folder, name), { recursive: true });
      const status = (some) => ({ command: [...FORMWORK, '-C', folder, 'status', '--check', ...some] });
      return {
        rounds: 7,
        jobs: { '1 project': status(names.slice(0, 1)), '200 projects': status(names) },
        targets: [['200 projects', '1 project', 20]],
      };
    },
  };
}
