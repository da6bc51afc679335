import type { Rendering } from '../catalog/catalog.js';
import { DRAWN_PLACEHOLDER, holdsPlaceholder, holdsSecret, PLACEHOLDER, placeholderFor } from '../catalog/secret.js';
import { differences } from '../merge/differences.js';
import { applyEdit } from '../merge/edits.js';
import { mapStrings } from '../tree/data.js';
import { encodeText, textOf } from '../tree/text.js';
import { type Entry, sameContent } from '../tree/tree.js';
import { literalsOf } from './embedded.js';
import type { Secrets } from './hide.js';

/** A file that is about to be written. */
interface Written {
  path: string;
  before?: Entry;
  after?: Entry;
}

/** A plan whose text and tasks hold real secrets. It is written and run, and never shown. */
interface Filled {
  files: Written[];
  rendering: Rendering;
}

interface Hidden extends Filled {
  secrets: Secrets;
}

/**
 * Puts the known secrets in place of their placeholders. The template is rendered again with them, so that each comes
 * out quoted or transformed as the template says.
 */
export function fillSecrets({ secrets, files, rendering }: Hidden, more: Record<string, string> = {}): Filled {
  const values = {
    ...Object.fromEntries([...secrets.values].filter(([, value]) => value !== undefined)),
    ...more,
  } as Record<string, string>;
  if (Object.keys(values).length === 0) return { files, rendering };
  const literal = literalsOf(Object.entries(values));
  const answers = mapStrings(secrets.input.answers, (text) =>
    text.replace(PLACEHOLDER, (each) => literal.get(each) ?? each),
  );
  const { questions } = secrets.catalog.interview(secrets.input);
  const confidential = questions.flatMap(({ key, value }) => (holdsSecret(JSON.stringify(value)) ? key : []));
  const real = secrets.catalog.render({ ...secrets.input, answers, confidential });

  const fill = (file: Written): Entry | undefined => {
    const { path, after } = file;
    const [hidden, shown] = [rendering.tree.get(path), real.tree.get(path)];
    if (after?.kind !== 'file') return after;
    if (shown?.kind === 'file' && sameContent(after, hidden))
      return sameContent(hidden, shown) ? after : { kind: 'file', bytes: shown.bytes, mode: after.mode };
    const decoded = textOf(after);
    if (!decoded) return after;
    const lines = sameContent(hidden, shown) ? new Map<string, string>() : changedLines(hidden, shown);
    let text = decoded.text.replace(/^([ \t]*)(.*?)(,?[ \t]*)$/gm, (line, indent: string, core: string, end: string) =>
      lines.has(core) ? `${indent}${lines.get(core)}${end}` : line,
    );
    rendering.edits.forEach((outside, index) => {
      const edit = real.edits[index]?.edit;
      if (outside.path !== path || edit?.kind !== 'merge') return;
      const fresh = JSON.stringify(outside.edit)
        .match(PLACEHOLDER)
        ?.some((placeholder) => text.includes(placeholder));
      const result = fresh ? applyEdit(path, text, edit, { overwrite: true }) : undefined;
      if (result?.ok) text = result.text;
    });
    text = text.replace(PLACEHOLDER, (placeholder) => literal.get(placeholder) ?? placeholder);
    return text === decoded.text ? after : { kind: 'file', bytes: encodeText(text, decoded.form), mode: after.mode };
  };
  return { files: files.map((file) => ({ ...file, after: fill(file) })), rendering: real };
}

/** Puts random text in place of its placeholders: what the project has already, or else text that is drawn now. */
export function fillDrawn({ files, rendering }: Filled, seed: () => string, found: () => ReadonlyMap<string, string>) {
  const { drawn } = rendering;
  let values: ReadonlyMap<string, string> | undefined;
  const valueFor = (placeholder: string) => {
    if (!values) {
      const known = found();
      values = new Map([...(drawn?.draw(seed(), known) ?? []), ...known]);
    }
    return values.get(placeholder) ?? placeholder;
  };
  const fill = (text: string) => text.replace(DRAWN_PLACEHOLDER, valueFor);
  const fillFile = (file: Written): Written => {
    const decoded = textOf(file.after);
    if (file.after?.kind !== 'file' || !decoded?.text.match(DRAWN_PLACEHOLDER)) return file;
    return {
      ...file,
      after: { kind: 'file', bytes: encodeText(fill(decoded.text), decoded.form), mode: file.after.mode },
    };
  };
  return {
    files: drawn ? files.map(fillFile) : files,
    tasks: drawn ? mapStrings(rendering.tasks, fill) : rendering.tasks,
    values: () => values?.values() ?? [],
  };
}

/** The keys of the unknown secrets that would make a difference to what is written, or to the tasks at these places. */
export function missingSecrets(hidden: Hidden, taskIndexes: number[]): string[] {
  const unknown = [...hidden.secrets.values].flatMap(([key, value]) => (value === undefined ? key : []));
  if (unknown.length === 0 || (hidden.files.length === 0 && taskIndexes.length === 0)) return [];
  const without = fillSecrets(hidden);
  const tasksOf = ({ rendering }: Filled) => JSON.stringify(taskIndexes.map((index) => rendering.tasks[index]));
  return unknown.filter((key) => {
    const probed = fillSecrets(hidden, { [key]: placeholderFor(`another ${key}`) });
    return (
      tasksOf(probed) !== tasksOf(without) ||
      probed.files.some((file, index) => !sameContent(file.after, without.files[index]?.after))
    );
  });
}

/** The first path that would get a placeholder which it does not have now. */
export function leakedPlaceholder(files: Written[]): string | undefined {
  const holds = (entry?: Entry) =>
    holdsPlaceholder(entry?.kind === 'link' ? entry.target : (textOf(entry)?.text ?? ''));
  return files.find((file) => holdsPlaceholder(file.path) || (holds(file.after) && !holds(file.before)))?.path;
}

/** Line → what stands for it, without the indentation and trailing comma that a merge may change. */
function changedLines(hidden: Entry | undefined, shown: Entry | undefined): Map<string, string> {
  const core = (line = '') => line.replace(/^[ \t]*|,?[ \t]*$/g, '');
  const changed = new Map<string, string>();
  for (const region of differences({
    base: '',
    mine: textOf(hidden)?.text ?? '',
    template: textOf(shown)?.text ?? '',
  })) {
    if (region.kind !== 'conflict' || !region.mine || !region.template) continue;
    const [from = [], to = []] = [region.mine, region.template].map((text) => text.replace(/\n$/, '').split('\n'));
    from.forEach((line, index) => {
      // A secret may take several lines, up to where the next line begins.
      const [next] = from[index + 1]?.split(PLACEHOLDER) ?? [];
      const spare = to.length - (from.length - index);
      const end =
        next === undefined ? to.length : to.findIndex((each, at) => at > 0 && (at > spare || each.startsWith(next)));
      changed.set(core(line), core(to.splice(0, end).join('\n')));
    });
  }
  return changed;
}
