import type { Input } from '../../catalog/catalog.js';
import { holdsPlaceholder } from '../../catalog/secret.js';
import { fromData } from '../../jinja/data/convert.js';
import { createEnvironment } from '../../jinja/environment.js';
import { Dict, sequence, type Value } from '../../jinja/values.js';
import { asBuffer } from '../../tree/as-buffer.js';
import { cached } from '../foreign/cached.js';
import { attempt, type Decision } from '../foreign/decide.js';
import { readJinjaOptions } from '../foreign/jinja-options.js';
import { keptValue, unasked } from '../foreign/kept.js';
import { textsSetting } from '../foreign/manifest.js';
import type { SourceNode } from '../foreign/template-files.js';
import type { CopierTemplate } from './template.js';

const UNSEARCHED = /(^|\/)(\.git|\.venv|node_modules)$/;
const variables = new WeakMap<CopierTemplate, { texts: Buffer[]; known: Map<string, boolean> }>();

/**
 * Copier's files see answers for which there is no question. Those count that came with an adopted record, or that the
 * template reads. Any other is a slip, or the answer to a question that is gone.
 */
export function undeclaredAnswers(template: CopierTemplate, { answers }: Input): Decision[] {
  return Object.entries(answers).flatMap(([key, data]): Decision[] => {
    if (key.startsWith('_') || template.questions.some((question) => question.key === key)) return [];
    // It would be stored as any other answer.
    if (textsSetting(template.manifest, '_secret_questions')?.includes(key)) return [];
    const kept = keptValue(answers, key);
    if (kept === undefined && (holdsPlaceholder(JSON.stringify(data)) || !reads(template, key))) return [];
    return [
      { question: unasked(key, data), value: kept === undefined ? fromData(data) : kept, kept: kept !== undefined },
    ];
  });
}

/** Copier records no such answer, so whoever gives one may count on that. */
export function undeclaredWarnings(template: CopierTemplate, input: Input): string[] {
  return undeclaredAnswers(template, input).flatMap(({ question: { key } }) =>
    input.flagged?.includes(key)
      ? `The template reads ${key} and has no question for it. Your answer goes into the recipe.`
      : [],
  );
}

function reads(template: CopierTemplate, name: string): boolean {
  const { files, manifest } = template;
  const { texts, known } = variables.get(template) ?? {
    texts: [
      ...textsOfValue(manifest.data),
      ...textsOfFiles(files.list('', { keepLinks: true, skip: (path) => UNSEARCHED.test(path) }) ?? []),
    ],
    known: new Map(),
  };
  variables.set(template, { texts, known });
  return cached(known, name, () => {
    const tags = ['do', 'break', 'continue', 'now', 'yield'] as const;
    const jinja = createEnvironment({ ...readJinjaOptions(manifest, '_envops'), tags });
    const namesIn = (text: Buffer) => attempt(() => jinja.compile(text.toString(), '').names()).value;
    return texts.some((text) => text.includes(name) && namesIn(text)?.has(name));
  });
}

function textsOfValue(value: Value): Buffer[] {
  if (typeof value === 'string') return [Buffer.from(value)];
  return (value instanceof Dict ? value.values() : (sequence(value) ?? [])).flatMap(textsOfValue);
}

function textsOfFiles(nodes: readonly SourceNode[]): Buffer[] {
  return nodes.flatMap(({ name, entry, children }) => [
    Buffer.from(name),
    ...(entry.kind === 'file' ? [asBuffer(entry.bytes)] : textsOfFiles(children)),
  ]);
}
