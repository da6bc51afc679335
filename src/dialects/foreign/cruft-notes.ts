import type { Input } from '../../catalog/catalog.js';
import { Dict, type Value } from '../../jinja/values.js';
import { type DataMap, own } from '../../tree/data.js';
import type { Decision } from './decide.js';
import { unasked } from './kept.js';

/** The answer that lists which of `NOTES` the files of a project from cruft see. */
const CRUFT = '_cruft';
const NOTES = ['_template', '_commit', '_output_dir', '_repo_dir', '_checkout'];

/** cruft adds other notes to the variables than Cookiecutter does, and a file may print them all. Its record has those. */
export function cruftNotes(record: Value | undefined): DataMap {
  return { [CRUFT]: NOTES.filter((key) => key === '_template' || (record instanceof Dict && record.has(key))) };
}

export function cruftDecisions({ answers }: Input): Decision[] {
  const seen = own(answers, CRUFT);
  return Array.isArray(seen) ? [{ question: unasked(CRUFT, seen) }] : [];
}

export function keepCruftNotes(context: Dict, { answers, origin }: Input): void {
  const seen = own(answers, CRUFT);
  if (!Array.isArray(seen)) return;
  context.set('_commit', origin?.commit ?? '');
  for (const key of NOTES) if (!seen.includes(key)) context.delete(key);
}
