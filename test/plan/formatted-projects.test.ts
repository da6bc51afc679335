import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withMarkers } from '../../src/merge/markers.js';
import { diskOf } from '../../src/plan/disk.js';
import { planChanges } from '../../src/plan/plan-changes.js';
import { regionsOf } from '../../src/plan/resolve.js';
import { textFile } from '../../src/tree/tree.js';
import { inputOf, textsOf } from '../support/native.js';
import { catalog } from '../templates/built-in.js';
import { formatters, styles } from './formatters.js';

const RUNS = Number(process.env.FORMWORK_FORMATTED_RUNS ?? 8);
const SEED = Number(process.env.FORMWORK_FORMATTED_SEED ?? 1);

const NODE = ['library', 'cli', 'api hono', 'api fastify', 'web blank', 'web sidebar', 'workspace hono top-bar'];
const STACKS = { prettier: NODE, biome: NODE, ruff: ['python'], 'clang-format': ['cpp'] };
const ITEMS = [
  'route:users',
  'route:a',
  'entity:book',
  'entity:stock-movement',
  'page:orders',
  'page:zone',
  'command:sync',
];
const FEATURES = catalog.blocks.filter(({ group }) => group === 'features').map(({ id }) => id);
const EXTRAS = [...ITEMS, ...FEATURES, 'github-actions'];

const answers = fc.record({
  description: fc.constantFrom('A shop', "Tom's tool for keeping track of all that is in the warehouse"),
  port: fc.constantFrom(3000, 8080),
  package_manager: fc.constantFrom('npm', 'pnpm'),
  console_script: fc.boolean(),
  cpp_kind: fc.constantFrom('library', 'program'),
  'entity.book.fields': fc.constantFrom(['title'], ['title', 'pages:integer:optional'], ['published:datetime']),
  'page.orders.kind': fc.constantFrom('blank', 'list', 'form'),
});

const changes = (stacks) =>
  fc.record({
    stack: fc.constantFrom(...stacks),
    command: fc.constantFrom('add', 'remove', 'update'),
    blocks: fc.subarray(EXTRAS),
    moving: fc.subarray(EXTRAS, { minLength: 3 }),
    answers: fc.tuple(answers, answers),
    release: fc.nat(),
  });

function render(stack, blocks, given) {
  const without = FEATURES.filter((id) => !blocks.includes(id));
  const input = {
    blocks: [...stack.split(' '), ...blocks],
    without,
    answers: { app_secret: 's'.repeat(32), ...given },
  };
  return catalog.render(inputOf(input)).tree;
}

/** A later version of the template, in which every source file calls something by another name. */
function released(tree, release) {
  const entries = [...tree].map(([path, entry]) => {
    const text = /\.(tsx?|py|[ch]pp)$/.test(path) ? Buffer.from(entry.bytes).toString() : '';
    const calls = [
      ...text.matchAll(
        /(?<=[ .:])(?!async|constructor|super|default|import|return|while|switch|catch)[a-z]\w{3,}(?=\()/g,
      ),
    ];
    const call = calls[release % calls.length];
    if (!call) return [path, entry];
    return [path, { ...entry, ...textFile(text.replace(new RegExp(`\\b${call[0]}\\b`, 'g'), '$&Anew'), entry.mode) }];
  });
  return new Map(entries);
}

function treesOf({ stack, command, blocks, moving, answers: [first, second], release }) {
  if (command === 'update') return [render(stack, blocks, first), released(render(stack, blocks, second), release)];
  const few = render(
    stack,
    blocks.filter((block) => !moving.includes(block)),
    first,
  );
  const many = render(stack, [...new Set([...blocks, ...moving])], first);
  return command === 'add' ? [few, many] : [many, few];
}

const only = (files, paths) =>
  Object.fromEntries(paths.flatMap((path) => (path in files ? [[path, files[path]]] : [])));

test.each(Object.keys(formatters))(
  'after a run of %s, a built-in project changes as it would have without',
  async (name) => {
    const format = formatters[name];
    const property = fc.asyncProperty(changes(STACKS[name]), styles, async (change, style) => {
      const [base, tree] = treesOf(change);
      const [before, wanted] = [textsOf(base), textsOf(tree)];
      const changed = Object.keys({ ...before, ...wanted }).filter((path) => before[path] !== wanted[path]);
      const mine = { ...before, ...(await format(only(before, changed), style)) };
      const disk = diskOf(new Map([...base].map(([path, { mode }]) => [path, textFile(mine[path], mode)])));

      const { files } = planChanges({ tree: base, edits: [] }, disk, { tree, edits: [] }, {});

      const conflicts = files.flatMap(({ path, conflict }) =>
        conflict ? `${path}: ${conflict.reason ?? withMarkers(regionsOf(conflict))}` : [],
      );
      expect(conflicts).toEqual([]);
      const result = textsOf(new Map(files.flatMap(({ path, after }) => (after ? [[path, after]] : []))));
      expect(Object.keys(result).sort()).toEqual(Object.keys(wanted).sort());
      const merged = Object.keys(wanted).filter((path) => changed.includes(path) && result[path] !== wanted[path]);
      const settled = async (texts) => format(await format(only(texts, merged), style), style, true);
      expect(await settled(result)).toEqual(await settled(wanted));
    });
    await fc.assert(property, { seed: SEED, numRuns: RUNS, endOnFailure: true });
  },
  120_000 + RUNS * 10_000,
);
