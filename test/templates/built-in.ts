import { fileURLToPath } from 'node:url';
import { loadNative } from '../../src/dialects/native/load.js';

export const folder = fileURLToPath(new URL('../../templates', import.meta.url));
export const catalog = await loadNative(folder, { builtIn: true });

export const types = catalog.blocks.filter(({ group }) => group === 'type').map(({ id }) => id);

function inputFor({ name = 'my-app', blocks = [], without = [], answers = {} }) {
  const frozen = { name, date: '2026-03-01T09:30:00Z', user: { name: '', email: '' }, seed: 'seed' };
  return { blocks, without, answers: { app_secret: 's'.repeat(32), ...answers }, frozen };
}

/** Why answers are refused, by option. */
export function problemsOf(choices) {
  const { questions } = catalog.interview(inputFor(choices));
  return Object.fromEntries(questions.filter(({ problem }) => problem).map(({ key, problem }) => [key, problem]));
}

/** The project as path → text. A block that its type does not offer is passed over. */
export function render(choices) {
  const problems = problemsOf(choices);
  if (Object.keys(problems).length > 0) throw new Error(JSON.stringify(problems));
  const { tree, edits, warnings } = catalog.render(inputFor(choices));
  if (edits.length > 0 || warnings.length > 0) throw new Error(JSON.stringify({ edits, warnings }));
  return Object.fromEntries([...tree].map(([path, { bytes }]) => [path, Buffer.from(bytes).toString()]));
}

export const features = catalog.blocks.filter(({ group }) => group === 'features').map(({ id }) => id);
