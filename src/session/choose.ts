import { holdsPlaceholder } from '../catalog/secret.js';
import { requestedChoices } from './choose/initial-choices.js';
import { lostChoices, withUnknownKept } from './choose/lost-choices.js';
import { choiceWarnings, staleDefaults } from './choose/warnings.js';
import type { Loaded } from './load.js';
import type { Opening } from './request.js';
import type { Choices, Chosen } from './session.js';

/** Where the choices start: the request, over the preset, over what is recorded. */
export function initialChoices(
  { template, project, recorded }: Pick<Loaded, 'template' | 'project' | 'recorded'>,
  { request, directory, inherited }: Pick<Opening, 'request' | 'directory' | 'inherited'>,
): Choices {
  const start: Choices = {
    directory: project?.root ?? directory ?? '',
    blocks: recorded?.blocks ?? [],
    without: recorded?.declined ?? [],
    answers: { ...inherited?.answers, ...recorded?.layer.answers },
    skip: recorded?.layer.skip ?? inherited?.skip ?? [],
  };
  return requestedChoices(template.catalog, start, request);
}

/** Step 2: turns the choices from the wizard, the review file or the flags into a layer of the recipe. */
export function choose(
  { template, recorded, ask, originOf }: Pick<Loaded, 'template' | 'recorded' | 'ask' | 'originOf'>,
  opening: Pick<Opening, 'request' | 'layer' | 'removesLayer'>,
  choices: Choices,
): Chosen {
  const { catalog, includes } = template;
  const secrets = ask(choices);
  const interview = secrets.values.size > 0 ? catalog.interview(secrets.input) : secrets.interview;
  const { selection, questions } = interview;
  const { exclude, skipIfExists, answersFile } = secrets.input;
  const active = selection.active.map(({ ref }) => ref);
  const had = recorded?.active ?? [];
  // A default that is made from a secret is not recorded: it is made again each time.
  const answered = questions.filter(({ type, asked, from, value }) =>
    holdsPlaceholder(JSON.stringify(value)) ? from === 'answer' && type !== 'secret' : asked || from === 'answer',
  );
  const layer = {
    ...originOf(choices),
    includes,
    blocks: selection.active.flatMap(({ ref, reason }) => (reason === 'picked' || reason === 'default' ? ref : [])),
    answers: Object.fromEntries(answered.map(({ key, value }) => [key, value])),
    secrets: [...secrets.values.keys()],
    skip: choices.skip.toSorted(),
    exclude,
    skipIfExists,
    answersFile,
  };
  return {
    choices,
    secrets,
    layer: recorded?.held ? withUnknownKept(layer, catalog, recorded) : layer,
    added: active.filter((ref) => !had.includes(ref)),
    removed: had.filter((ref) => !active.includes(ref)),
    warnings: [
      ...choiceWarnings(catalog, opening, choices, interview),
      ...(recorded && !recorded.held && !opening.removesLayer ? lostChoices(catalog, recorded, questions) : []),
      ...(recorded ? staleDefaults(recorded, opening.request, questions) : []),
    ],
  };
}
