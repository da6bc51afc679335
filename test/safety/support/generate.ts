import { chmodSync, lstatSync, mkdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { readFiles } from '../../support/folder.js';

// Few names, so that files, folders and links keep running into each other.
const path = fc.constantFrom(
  'a',
  'b',
  'a/a',
  'a/b',
  'a/a/a',
  'c/a',
  'c/b',
  'd.json',
  'c/d.json',
  'e.yaml',
  '.env',
  'f.ini',
);
const keys = fc.subarray([0, 1, 2, 3, 4, 5, 6, 7], { minLength: 3 });
const content = fc.record({ keys, changed: fc.nat(9) });

export const trees = fc.array(
  fc.record({
    path,
    content,
    kind: fc.constantFrom('text', 'text', 'text', 'text', 'text', 'executable', 'binary', 'link', 'folder'),
  }),
  { minLength: 2, maxLength: 8 },
);

/** What a template's author does between two versions. */
export const revisions = fc.record({
  dropped: fc.array(fc.nat(7), { maxLength: 2 }),
  renamed: fc.array(fc.tuple(fc.nat(7), path), { maxLength: 1 }),
  rewritten: fc.array(fc.tuple(fc.nat(7), content), { maxLength: 5 }),
  added: fc.oneof(fc.constant([]), trees),
});

export function revise(tree, { dropped, renamed, rewritten, added }) {
  const next = tree.map((entry) => ({ ...entry }));
  for (const [index, to] of renamed) next[index % next.length].path = to;
  for (const [index, to] of rewritten) next[index % next.length].content = to;
  return [...added.slice(0, 3), ...next.filter((_, index) => !dropped.includes(index))];
}

function lineFor(name, key, value) {
  if (name.endsWith('.json')) return `  "${key}": "${value}",`;
  if (name.endsWith('.yaml')) return `${key}: ${value}`;
  return `${key}=${value}`;
}

function textFor(name, { keys, changed }) {
  const lines = keys.map((key) => lineFor(name, `key${key}`, key === changed ? 'changed' : 'usual'));
  if (name.endsWith('.json')) return `{\n${lines.join('\n')}\n  "last": 1\n}\n`;
  return `${name.endsWith('.ini') ? '[main]\n' : ''}${lines.join('\n')}\n`;
}

/** Does what can be done: a step that something is in the way of is left out. */
function attempt(step) {
  try {
    step();
  } catch (error) {
    if (!['EEXIST', 'ENOTDIR', 'EISDIR', 'ENOENT', 'ENOTEMPTY', 'EINVAL'].includes(error.code)) throw error;
  }
}

/** Never through a link. */
function makeWayTo(root, name) {
  const folder = dirname(name);
  if (folder === '.') return;
  makeWayTo(root, folder);
  if (!lstatSync(join(root, folder), { throwIfNoEntry: false })?.isDirectory()) mkdirSync(join(root, folder));
}

export function writeTree(root, tree) {
  mkdirSync(root, { recursive: true });
  for (const { path: name, kind, content } of tree) {
    attempt(() => {
      makeWayTo(root, name);
      const [file, text] = [join(root, name), textFor(name, content)];
      if (kind === 'folder') mkdirSync(file);
      else if (kind === 'link') symlinkSync(`nowhere-${content.changed}`, file);
      else
        writeFileSync(file, kind === 'binary' ? `\0${text}` : text, {
          flag: 'wx',
          mode: kind === 'executable' ? 0o755 : 0o644,
        });
    });
  }
}

export const userSteps = fc.array(
  fc.record({
    kind: fc.constantFrom(
      'line',
      'line',
      'line',
      'line',
      'comment',
      'delete',
      'move',
      'crlf',
      'mode',
      'folder mode',
      'own',
    ),
    file: fc.nat(20),
    at: fc.nat(20),
    path,
  }),
  { minLength: 1, maxLength: 6 },
);

/** Works on a project as its owner might. Each line that it adds holds a word like `mine7`. */
export function work(root, steps) {
  steps.forEach(({ kind, file: pick, at, path: other }, count) => {
    const names = Object.keys(readFiles(root)).sort();
    const name = names[pick % names.length];
    const [file, word] = [join(root, name ?? 'absent'), `mine${count}`];
    attempt(() => {
      if (kind === 'own' || kind === 'move') makeWayTo(root, other);
      if (kind === 'own') writeFileSync(join(root, other), textFor(other, { keys: [word] }), { flag: 'wx' });
      else if (kind === 'move') renameSync(file, join(root, other));
      else if (kind === 'delete') rmSync(file);
      else if (kind === 'mode') chmodSync(file, [0o600, 0o755, 0o664, 0o700][at % 4]);
      else if (kind === 'folder mode') chmodSync(dirname(file), [0o700, 0o775][at % 2]);
      else if (kind === 'crlf') writeFileSync(file, readFileSync(file, 'utf8').replace(/\r?\n/g, '\r\n'));
      else {
        const text = readFileSync(file, 'utf8');
        const json = name.endsWith('.json');
        const eol = text.includes('\r') ? '\r\n' : '\n';
        const lines = text.split(eol);
        const line = kind === 'comment' ? `${json ? '  //' : '#'} ${word}` : lineFor(name, word, 'yes');
        lines.splice(json ? 1 + (at % Math.max(1, lines.length - 3)) : at % lines.length, 0, line);
        writeFileSync(file, lines.join(eol));
      }
    });
  });
}

/** The words of the user's that are in any file of a project. */
export function wordsIn(root) {
  return [
    ...new Set(
      Object.values(readFiles(root))
        .join('\n')
        .match(/mine\d+/g),
    ),
  ].sort();
}

/** What a block may do, to files that the catalog renders and to those that the user wrote. */
const CONTRIBUTIONS = [
  (id) => ({ files: { [`${id}/deep/file`]: `${id}\n` } }),
  (id) => ({ files: { [`shared/${id}.hbs`]: '{{name}}\n' } }),
  (id) => ({ fills: { list: `use(${id});` } }),
  (id) => ({ edits: [{ merge: 'package.json', data: { dependencies: { [id]: '1' } } }] }),
  (id) => ({ edits: [{ merge: 'package.json', data: { files: [id] } }] }),
  (id) => ({ edits: [{ merge: 'ci.yaml', data: { jobs: { [id]: { run: id } } } }] }),
  (id) => ({ edits: [{ insert: 'app.txt', after: 'start', text: `start ${id}`.toUpperCase() }] }),
  (id) => ({ edits: [{ section: 'README.md', name: id, text: `About ${id}` }] }),
  (id) => ({ edits: [{ merge: 'own.json', data: { tools: { [id]: true } } }] }),
  (id) => ({ edits: [{ merge: 'own.toml', data: { tool: { [id]: { on: true } } } }] }),
  (id) => ({ edits: [{ insert: 'own.txt', text: `own ${id}` }] }),
  (id) => ({ edits: [{ merge: '.gitignore', data: [`${id}.log`] }] }),
];

export const OWN_FILES = {
  'own.json': '{\n  "own": 1,\n  "last": 1\n}\n',
  'own.toml': 'own = 1\n',
  'own.txt': 'own\n',
};

export const BLOCKS = ['one', 'two', 'three'];

export const catalogs = fc
  .tuple(...BLOCKS.map(() => fc.subarray(CONTRIBUTIONS, { minLength: 1, maxLength: 5 })))
  .map((picked) => {
    const catalog = {
      'formwork.yaml': 'format: 1\nname: shop\ngroups: [{ id: parts, choose: any }]\n',
      'files/app.txt.hbs': 'start\nmiddle\n{{slot "list"}}\nend\n',
      'files/package.json': '{\n  "name": "app",\n  "files": ["dist"],\n  "last": 1\n}\n',
      'files/ci.yaml': 'name: ci\njobs:\n  test:\n    run: test\n',
      'files/README.md': '# App\n',
    };
    BLOCKS.forEach((id, order) => {
      const parts = picked[order].map((contribution) => contribution(id));
      const fills = Object.assign({}, ...parts.map((part) => part.fills));
      const edits = parts.flatMap((part) => part.edits ?? []);
      catalog[`blocks/${id}/block.yaml`] = JSON.stringify({ group: 'parts', order, fills, edits });
      for (const [name, text] of parts.flatMap((part) => Object.entries(part.files ?? {})))
        catalog[`blocks/${id}/files/${name}`] = text;
    });
    return catalog;
  });
