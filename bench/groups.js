// What is measured. A group runs its jobs in turn, and gives rows of the table: what, the figure, its unit, the target.
import assert from 'node:assert';
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hookRows } from './hooks.js';
import { keyedRows } from './keyed-files.js';
import { measure } from './measure.js';
import { resolverRows } from './resolver.js';
import { measureWizard } from './wizard.js';
import { ANSWERS, pathOf, templates, textOf, write } from './workload.js';

const NAMES = { cookiecutter: 'Cookiecutter', copier: 'Copier' };

const run = ([program, ...words], cwd) => execFileSync(program, words, { cwd, stdio: 'ignore' });

const wrote = (count, version) => (cwd) => {
  for (const index of [0, count - 1]) {
    const expected = textOf(index, (key) => ANSWERS[key], version);
    assert.equal(readFileSync(join(cwd, 'out', pathOf(index)), 'utf8').trim(), expected.trim());
  }
};

/** `bare` and `formwork` are commands, under the Node that `peers` run on. */
export function groupsFor({ bare, formwork, peers, newFolder }) {
  const template = (format, count, version) => {
    const folder = newFolder();
    templates[format](folder, count, version);
    return folder;
  };
  const create = (format, count) => ({
    command: [...formwork, 'create', 'out', '--from', template(format, count), '--yes'],
    check: wrote(count),
  });
  const peer = (name, count, rounds) => {
    if (!peers[name]) return {};
    const { words, ...job } = peers[name].job(template(name, count));
    return { [name]: { ...job, command: [...peers[name].program, ...words], check: wrote(count), rounds } };
  };
  const compare = (jobs, rounds) => {
    const results = measure(jobs, rounds, newFolder);
    console.error(
      Object.entries(results)
        .map(([name, { ms }]) => `    ${name}: ${ms.toFixed(0)} ms`)
        .join('\n'),
    );
    const ratio = (what, job, other, target) => ({
      what,
      value: results[job].ms / results[other]?.ms,
      unit: `× ${NAMES[other] ?? other}`,
      target,
    });
    return { results, ratio };
  };
  const node = { 'bare Node': { command: bare } };

  return {
    start() {
      const flags = ['--help', '--version'];
      const jobs = Object.fromEntries(flags.map((flag) => [flag, { command: [...formwork, flag] }]));
      const { ratio } = compare({ ...node, ...jobs }, 15);
      return flags.map((flag) => ratio(`\`${flag}\``, flag, 'bare Node', 1.5));
    },
    small() {
      const { ratio } = compare({ create: create('formwork', 30), ...peer('hygen', 30), ...peer('plop', 30, 3) }, 15);
      return [ratio('`create`, 30 files', 'create', 'hygen', 0.9), ratio('`create`, 30 files', 'create', 'plop')];
    },
    large() {
      const first = create('formwork', 2000);
      const update = {
        prepare: (cwd) => run(first.command, cwd),
        command: [...formwork, 'update', 'out', '--from', template('formwork', 2000, 2), '--yes'],
        check: wrote(2000, 2),
        rounds: 3,
      };
      const { ratio } = compare({ create: first, ...peer('hygen', 2000), update, ...peer('plop', 2000, 1) }, 5);
      return [
        ratio('`create`, 2,000 files', 'create', 'hygen', 0.33),
        ratio('`create`, 2,000 files', 'create', 'plop'),
        ratio('`update`, 2,000 files', 'update', 'create', 1.5),
      ];
    },
    foreign() {
      return Object.entries({ cookiecutter: 0.15, copier: undefined }).map(([name, target]) => {
        const { ratio } = compare({ create: create(name, 2000), ...peer(name, 2000, 1) }, 3);
        return ratio(`\`create\`, 2,000 files in ${NAMES[name]}'s format`, 'create', name, target);
      });
    },
    huge() {
      const huge = { ...create('formwork', 20_000), rounds: 1, weigh: true };
      const { results, ratio } = compare({ '2,000 files': create('formwork', 2000), huge }, 3);
      return [
        ratio('`create`, 20,000 files', 'huge', '2,000 files', 11),
        { what: '`create`, 20,000 files: peak memory', value: results.huge.mb, unit: 'MB', target: 400 },
      ];
    },
    merge() {
      const merge = (lineOf) => {
        const folder = newFolder();
        const side = (name, at) =>
          Array.from({ length: 20_000 }, (_, index) => (index % 1000 === at ? `${name} ${index}\n` : lineOf(index)));
        for (const [name, at] of Object.entries({ base: -1, ours: 100, theirs: 600 }))
          write(folder, name, side(name, at).join(''));
        return {
          command: [...formwork, '-C', folder, 'merge-file', 'base', 'ours', 'theirs', '--name', 'long.txt'],
          check: (_cwd, output) => assert.equal(output.match(/^(ours|theirs) /gm).length, 40),
        };
      };
      const jobs = { distinct: merge((index) => `line ${index}\n`), repeated: merge((index) => `line ${index % 7}\n`) };
      const { ratio } = compare({ ...node, ...jobs }, 7);
      return Object.keys(jobs).map((name) => ratio(`Merging 20,000 ${name} lines`, name, 'bare Node', 5));
    },
    keyed: () => keyedRows({ formwork, node, compare, newFolder }),
    status() {
      const folder = newFolder();
      run(create('formwork', 30).command, folder);
      const names = Array.from({ length: 200 }, (_, index) => `project${index}`);
      for (const name of names) cpSync(join(folder, 'out'), join(folder, name), { recursive: true });
      const status = (some) => ({ command: [...formwork, '-C', folder, 'status', '--check', ...some] });
      const { ratio } = compare({ 'one project': status(names.slice(0, 1)), all: status(names) }, 3);
      return [ratio('`status`, 200 projects of 30 files', 'all', 'one project', 20)];
    },
    hooks: () => hookRows({ formwork, newFolder }),
    resolver: () => resolverRows({ formwork, newFolder }),
    async wizard() {
      const { node, firstFrame, keys } = await measureWizard({ bare, formwork, newFolder });
      return [
        { what: "The wizard's first frame", value: firstFrame / node, unit: '× bare Node', target: 5 },
        ...Object.entries(keys).map(([name, value]) => ({
          what: `Key to frame, p95: ${name}`,
          value,
          unit: 'ms',
          target: 50,
        })),
      ];
    },
  };
}
