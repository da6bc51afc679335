import type { Catalog } from '../../catalog/catalog.js';
import { own } from '../../tree/data.js';
import { contentOf } from '../../tree/tree.js';
import type { Request } from '../request.js';
import type { Choices, Plan } from '../session.js';

/** The choices with what a migration has made of the template's own record. What the user gave in this run stays. */
export function migratedChoices(
  { project, chosen, files }: Plan,
  catalog: Catalog,
  request: Request,
  recorded: Choices['answers'] = {},
): Choices {
  const { choices, secrets } = chosen;
  const earlier = (path: string) => {
    const entry = files.find((file) => file.path === path)?.before ?? project.disk.at(path);
    return entry?.kind === 'file' ? contentOf(entry) : undefined;
  };
  const news = catalog.reread?.(secrets.input, earlier);
  if (!news) return choices;
  const isGiven = (key: string) =>
    own(request.answers, key) !== undefined ||
    JSON.stringify(own(choices.answers, key)) !== JSON.stringify(own(recorded, key));
  const kept = Object.entries(choices.answers).filter(([key]) => isGiven(key) || !news.removed.includes(key));
  const taken = Object.entries(news.answers).filter(([key]) => !isGiven(key));
  return { ...choices, answers: Object.fromEntries([...kept, ...taken]) };
}
