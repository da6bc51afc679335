import { type Outline, type Part, textValue } from '../syntax/outline.js';
import type { Format } from './format.js';
import { isJson, json } from './json.js';

const plain = json({ comments: false, npm: false });

/** What Jupyter writes whenever a notebook is run or saved. */
const GENERATED = new Set([
  ...['id', 'execution_count', 'outputs'].map((key) => `cells/${key}`),
  ...['execution', 'ExecuteTime', 'executionInfo', 'outputId', 'collapsed'].map((key) => `cells/metadata/${key}`),
  ...['language_info', 'widgets', 'kernelspec/display_name'].map((key) => `metadata/${key}`),
]);

/** A Jupyter notebook: JSON in which cells go by their id, and a cell's source is one text. */
export const notebook: Format = {
  name: 'JSON',
  comment: plain.comment,
  strictFault: plain.strictFault,
  isPlainlySound: plain.isPlainlySound,
  outline: (source) => (isJson(source) ? revised(plain.outline(source), '') : plain.outline(source)),
};

function revised(outline: Outline, at: string): Outline {
  const end = outline.kind === 'scalar' ? outline.end : (outline.bracket as number) + 1;
  if (GENERATED.has(at)) return { kind: 'scalar', end, data: null, meaning: '', generated: true, indented: true };
  if (outline.kind === 'scalar') return outline;
  if (at === 'cells/source') return { ...textValue(textIn(outline), end), indented: true };
  const parts = outline.parts.map((part): Part => {
    const value = revised(part.value, [at, ...part.path].filter(Boolean).join('/'));
    if (at !== 'cells' || part.value.kind !== 'map') return { ...part, value };
    const { parts: fields } = part.value;
    const field = (key: string) => textIn(fields.find(({ path }) => path[0] === key)?.value);
    return { ...part, value, identity: { kind: field('cell_type'), name: field('id') || field('source') } };
  });
  return { ...outline, parts };
}

/** A text may be written as a list of its lines. */
function textIn(outline: Outline | undefined): string {
  if (!outline) return '';
  return outline.kind === 'scalar' ? String(outline.data) : outline.parts.map(({ value }) => textIn(value)).join('');
}
