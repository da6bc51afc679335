import { DRAWN_KEY } from '../../catalog/secret.js';
import type { Project } from '../../project/project.js';
import { veilBase } from '../../secrets/steady.js';
import { own } from '../../tree/data.js';
import { textOf } from '../../tree/text.js';
import type { Recorded } from '../load/recorded.js';
import type { Rendered } from '../render.js';
import type { Chosen } from '../session.js';

const REPLACE =
  'It keeps its value. If it guards anything, put a new one in the file (`openssl rand -hex 32` makes one); updates will keep that.';

/**
 * For a layer whose records give a key or a secret away: the project with placeholders in its base, and what the owner
 * must hear. Once such a plan is applied there is nothing more to find, so they hear it once.
 */
export function hideExposed(
  project: Project,
  recorded: Recorded | undefined,
  { secrets }: Chosen,
  { tree, rendering: { drawn } }: Rendered,
): { project: Project; warnings: string[]; veiled: boolean } {
  if (!recorded) return { project, warnings: [], veiled: drawn !== undefined };
  const { layer, held } = recorded;
  const { questions } = secrets.interview;
  const warnings = questions.flatMap(({ key, value, embedsSecret }) =>
    embedsSecret && JSON.stringify(own(layer.answers, key)) === JSON.stringify(value)
      ? `The answer for ${key} had a secret in it, which anyone with the history of .formwork/ can read. It is no longer recorded. Change that secret in your files.`
      : [],
  );
  const base = project.base.get(layer.id);
  const isVeiled = layer.secrets.includes(DRAWN_KEY);
  if (isVeiled || held || !drawn || !base)
    return { project, warnings, veiled: drawn !== undefined && (isVeiled || !held) };

  const veiled = veilBase(base.tree, tree, drawn);
  const defaults = questions.flatMap(({ type, drawn: sample }) => (type === 'secret' && sample) || []);
  for (const path of base.tree.keys()) {
    const [mine, keys = []] = [textOf(project.disk.at(path))?.text, veiled.keys.get(path)];
    // A clone lacks an ignored file, whose key is given away all the same.
    const inUse = mine === undefined ? keys.length > 0 : [...keys, ...defaults].some((key) => mine.includes(key));
    if (inUse)
      warnings.push(`${path}: its random key can be worked out by anyone with the history of .formwork/. ${REPLACE}`);
  }
  const bases = new Map(project.base).set(layer.id, { ...base, tree: veiled.tree });
  return { project: { ...project, base: bases }, warnings, veiled: true };
}
