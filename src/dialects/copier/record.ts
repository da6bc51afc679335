import type { Input, Reread } from '../../catalog/catalog.js';
import { fromData } from '../../jinja/data/convert.js';
import { readYaml } from '../../jinja/data/read-yaml.js';
import { repr, str } from '../../jinja/print.js';
import { Dict } from '../../jinja/values.js';
import type { Tree } from '../../tree/tree.js';
import { readUserText } from '../../tree/user-text.js';
import { attempt } from '../foreign/decide.js';
import { KEPT, keptAnswers, keptTexts } from '../foreign/kept.js';
import { placeAnswersFile, startScope } from './context.js';
import { overridesIn } from './interview.js';
import type { CopierTemplate } from './template.js';

/** What Copier, a migration or the owner has changed in the answers file. One that cannot be read says nothing. */
export function reread(template: CopierTemplate, input: Input, earlier: Input['readFile']): Reread | undefined {
  const scope = startScope(template, input);
  for (const [key, data] of Object.entries(input.answers)) if (key[0] !== '_') scope.watched.set(key, fromData(data));
  const file = attempt(() => placeAnswersFile(template, input, scope)).value;
  if (file === undefined) return undefined;
  const [before, now] = [earlier, input.readFile].map((read) => recordIn(read?.(file), file));
  if (!before || !now) return undefined;

  // A rendered record leaves the overrides out, so what an older one says of them is no news.
  const overrides = overridesIn(input);
  const changed = differing(now, before).filter((key) => !key.startsWith('_') && !overrides.includes(key));
  const taken = keptAnswers(new Dict(changed.map((key) => [key, now.get(key) ?? null])));
  const kept = { ...keptTexts(input.answers), ...keptTexts(taken) };
  const commit = now.get('_commit') ?? null;
  return {
    file,
    changed,
    removed: before.keys().flatMap((key) => (now.has(key) ? [] : str(key))),
    answers: changed.length > 0 ? { ...taken, [KEPT]: kept } : {},
    ref: commit !== null && str(commit) !== str(before.get('_commit') ?? '') ? str(commit) : undefined,
  };
}

/**
 * Where flags contradict the record that is being adopted, that record stands in the base as it is. It would
 * otherwise look changed since then, and win over those flags in the next update.
 */
export function keepContradicted(tree: Tree, file: string, { readFile, origin }: Input): void {
  const [entry, bytes] = [tree.get(file), readFile?.(file)];
  if (entry?.kind !== 'file' || !bytes) return;
  const [rendered, found] = [recordIn(entry.bytes, file), recordIn(bytes, file)];
  if (!rendered || !found) return;
  const contradicts = (key: string) =>
    key === '_commit' ? str(found.get(key) ?? '') !== origin?.ref : key[0] !== '_' && rendered.has(key);
  if (differing(found, rendered).some(contradicts)) tree.set(file, { ...entry, bytes });
}

function differing(record: Dict, other: Dict): string[] {
  return record
    .entries()
    .flatMap(([key, value]) => (other.has(key) && repr(other.get(key) ?? null) === repr(value) ? [] : str(key)));
}

function recordIn(bytes: Uint8Array | undefined, file: string): Dict | undefined {
  const record = bytes && attempt(() => readYaml(readUserText(bytes, file), file)).value;
  return record instanceof Dict && record.has('_src_path') ? record : undefined;
}
