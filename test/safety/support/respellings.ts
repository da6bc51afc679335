// Also bundled and run by Node for Windows, so it uses nothing of the test runner's.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { change, createQuickly, nextCommand, takeBack } from './in-process.js';

/** Each row is one name on some disk. */
const NAMES = [
  ['docs', 'Docs', 'DOCS'],
  ['caf\u00e9', 'cafe\u0301', 'CAF\u00c9'],
  ['οδος', 'ΟΔΟΣ', 'οδοσ'],
];
const row = fc.nat(NAMES.length - 1);
const rows = fc.array(row, { minLength: 1, maxLength: 3 });
const spelling = fc.array(fc.nat(2), { minLength: 3, maxLength: 3 });
/** A version spells each name in one way at each depth, as a template must. */
const spellings = fc.array(spelling, { minLength: 3, maxLength: 3 });
const pathOf = (path, spelled) => path.map((name, depth) => NAMES[name][spelled[depth][name]]).join('/');

const file = fc.record({
  path: rows,
  fate: fc.constantFrom('stays', 'stays', 'changes', 'is rewritten', 'goes', 'comes', 'moves', 'is an empty folder'),
  to: rows,
});
const deed = fc.record({
  kind: fc.constantFrom('edit', 'edit', 'add', 'move', 'respell', 'delete'),
  pick: fc.nat(20),
  path: rows,
  spellings,
});
const story = fc.record({
  files: fc.array(file, { minLength: 1, maxLength: 6 }),
  versions: fc.tuple(spellings, spellings),
  deeds: fc.array(deed, { maxLength: 4 }),
  side: fc.constantFrom('mine', 'markers', 'template'),
  crashAt: fc.nat(45),
});

/** Path → text, or `null` for an empty folder. */
function versionOf({ files, versions }, index) {
  const tree = new Map([['keep', 'keep\n']]);
  files.forEach(({ path, fate, to }, id) => {
    if (fate === (index ? 'goes' : 'comes')) return;
    const place = pathOf(index && fate === 'moves' ? to : path, versions[index]);
    if ([...tree.keys()].some((other) => `${other}/`.startsWith(`${place}/`) || place.startsWith(`${other}/`))) return;
    const word = index && fate === 'is rewritten' ? 'anew' : 'line';
    const lines = Array.from({ length: 8 }, (_, line) => `${word} ${id}.${line}\n`).join('');
    tree.set(place, fate === 'is an empty folder' ? null : (index && fate === 'changes' ? 'top\n' : '') + lines);
  });
  return tree;
}

function publish(folder, tree) {
  for (const [path, text] of tree) {
    mkdirSync(join(folder, 'files', text === null ? path : dirname(path)), { recursive: true });
    if (text !== null) writeFileSync(join(folder, 'files', path), text);
  }
  writeFileSync(join(folder, 'formwork.yaml'), 'format: 1\nname: t\n');
  return folder;
}

/** Every name as the disk lists it, with each file's text. */
function listing(root, folder = '') {
  const entries = readdirSync(join(root, folder), { withFileTypes: true }).flatMap((child) => {
    const path = folder + child.name;
    if (path === '.formwork/local') return [];
    if (!child.isDirectory()) return [[path, readFileSync(join(root, path), 'utf8')]];
    return [[`${path}/`, ''], ...Object.entries(listing(root, `${path}/`))];
  });
  return Object.fromEntries(entries);
}

const withoutRecords = (files) => Object.fromEntries(Object.entries(files).filter(([path]) => !path.startsWith('.')));

/** Does what an owner might, where the disk lets them. */
function live(root, { kind, pick, path, spellings: spelled }, index) {
  const paths = Object.keys(withoutRecords(listing(root))).filter((each) => kind === 'respell' || !each.endsWith('/'));
  const chosen = paths.sort()[pick % paths.length]?.replace(/\/$/, '');
  const line = `mine ${index}\n`;
  if (kind === 'add' || kind === 'move' || !chosen) {
    const place = join(root, pathOf(path, spelled));
    const isFile = (each) => each !== root && ((existsSync(each) && statSync(each).isFile()) || isFile(dirname(each)));
    if (existsSync(place) || isFile(place)) return;
    mkdirSync(dirname(place), { recursive: true });
    if (kind === 'move' && chosen) renameSync(join(root, chosen), place);
    else writeFileSync(place, line);
  } else if (kind === 'edit') writeFileSync(join(root, chosen), line, { flag: 'a' });
  else if (kind === 'delete') rmSync(join(root, chosen));
  else {
    const name = chosen.split('/').at(-1);
    const to = join(root, dirname(chosen), NAMES.find((each) => each.includes(name))?.[spelled[0][0]] ?? name);
    renameSync(join(root, chosen), join(root, 'aside'));
    renameSync(join(root, 'aside'), existsSync(to) ? join(root, chosen) : to);
  }
}

/**
 * Templates that respell, move and swap files and folders, and owners who do too. Projects are made in `projects`.
 * `disk` is a stand-in from `mount`, with which each update and undo also crashes once.
 */
export function checkRespellings({ templates, projects, disk, runs, seed }) {
  let count = 0;
  const property = fc.asyncProperty(story, async (told) => {
    const [root, fresh] = [join(projects, `p${++count}`), join(projects, `fresh${count}`)];
    const [one, two] = [0, 1].map((index) => publish(join(templates, `${count}-${index}`), versionOf(told, index)));
    await createQuickly(root, { from: one });
    told.deeds.forEach((each, index) => void live(root, each, index));
    const before = listing(root);

    /** Whether the work was done in spite of the crash. If not, nothing of it may show. */
    async function survives(work, old) {
      if (!disk) return false;
      disk.changesLeft = told.crashAt;
      await (async () => work())().catch(() => {});
      disk.changesLeft = Number.POSITIVE_INFINITY;
      nextCommand(root);
      const now = listing(root);
      if (now['.formwork/recipe.yaml'] !== old['.formwork/recipe.yaml']) return true;
      assert.deepEqual(now, old, 'after a crash');
      return false;
    }

    const update = () => change('update', root, { from: two }, told.side);
    if (!(await survives(update, before))) await update();
    const after = listing(root);
    const [had, has] = [before, after].map((files) => Object.values(files).join(''));
    if (told.side !== 'template')
      for (const line of had.match(/^mine \d+$/gm) ?? []) assert.ok(has.includes(line), `lost ${line}`);
    if (told.deeds.length === 0) {
      await createQuickly(fresh, { from: two });
      assert.deepEqual(withoutRecords(after), withoutRecords(listing(fresh)), 'an untouched project');
    }
    if (!(await survives(() => takeBack(root), after))) takeBack(root);
    assert.deepEqual(listing(root), before, 'after the undo');
  });
  return fc.assert(property, { numRuns: runs, seed, includeErrorInReport: true });
}
