import { join, relative, resolve } from 'node:path';
import type { Catalog, Input, Interview } from '../../catalog/catalog.js';
import { MASK, PLACEHOLDER, placeholderFor } from '../../catalog/secret.js';
import { describeError, FormworkError, UsageError } from '../../errors.js';
import { findProject } from '../../project/project.js';
import { checkKeys, requestedChoices, tidyPath } from '../../session/choose/initial-choices.js';
import type { Context } from '../../session/context.js';
import { activate } from '../../session/load/activate.js';
import { freeze } from '../../session/load/freeze.js';
import { layerNamed } from '../../session/load/layers.js';
import { recordedInput } from '../../session/load/recorded.js';
import { loadRecorded, loadTemplate, requestFor } from '../../session/load/template.js';
import type { Request } from '../../session/request.js';
import type { Data } from '../../tree/data.js';
import { suggest } from '../../tree/nearest.js';
import { isWithin } from '../../tree/paths.js';
import type { Policy } from '../../tree/tree.js';
import { catalogAround, EXAMPLE, failureOr } from './open-catalog.js';

export interface Explanation {
  catalog: string;
  variables: { name: string; value: Data; from: string; problem?: string }[];
  blocks: { ref: string; active: boolean; why: string }[];
  /** An empty ref is the catalog itself. `edit`: no block renders the file, and these blocks edit it. */
  files: { path: string; blocks: string[]; policy?: Policy; edit?: boolean }[];
  /** Why there are no files. */
  problem?: string;
}

/** Explains each layer of the project around the working folder, or with `from` or outside a project a new one. */
export async function explainTemplate(
  context: Context,
  path: string | undefined,
  request: Request,
): Promise<Explanation[]> {
  const project = request.from === undefined ? findProject(context.cwd, context.notify) : undefined;
  const around = catalogAround(context.cwd);
  const explanations: Explanation[] = [];
  let wanted = path && tidyPath(path);
  if (project?.recipe && !(around && isWithin(around, project.root))) {
    const { root, recipe } = project;
    wanted = path && tidyPath(relative(root, resolve(context.cwd, path)));
    for (const layer of request.layer ? [layerNamed(project, request.layer)] : recipe.layers) {
      const { catalog } = await activate(context, await loadRecorded(context, root, layer));
      explanations.push(explain(catalog, recordedInput(catalog, recipe, layer, root), request));
    }
  } else {
    const source = requestFor(context, { ...request, from: request.from ?? around });
    const { catalog } = await activate(context, await loadTemplate(context, source));
    const frozen = { ...freeze(context), name: EXAMPLE.name };
    const run = { root: join(context.cwd, frozen.name), operation: 'create' as const };
    explanations.push(
      explain(catalog, { blocks: [], without: [], answers: {}, saved: context.saved, frozen, run }, request),
    );
  }
  if (!wanted || wanted === '.') return explanations;

  const below = wanted;
  const narrowed = explanations.map((each) => ({
    ...each,
    files: each.files.filter((file) => isWithin(file.path, below)),
  }));
  const found = narrowed.filter(({ files, problem }) => files.length > 0 || problem);
  if (found.length > 0) return found;
  const paths = explanations.flatMap(({ files }) => files.map((file) => file.path));
  throw new UsageError(`No chosen block writes ${wanted}.`, { hint: suggest(wanted, paths) });
}

function explain(catalog: Catalog, start: Input, request: Request): Explanation {
  const given: Input = { ...start, ...requestedChoices(catalog, { ...start, directory: '', skip: [] }, request) };
  const { questions } = catalog.interview(given);
  const secrets = questions.flatMap(({ type, key, value, generate }) =>
    type === 'secret' && (value || generate) ? [[key, placeholderFor(key)]] : [],
  );
  const input = { ...given, answers: { ...given.answers, ...Object.fromEntries(secrets) } };
  const interview = catalog.interview(input);
  checkKeys(catalog, interview, request);

  const { date, user } = input.frozen;
  const variables: Explanation['variables'] = [
    ...interview.questions.map(({ key, type, value, from, asked, problem }) => ({
      name: key,
      value: type === 'secret' && value ? MASK : masked(value),
      from: asked ? from : 'skipped',
      problem: problem ?? questions.find((question) => question.key === key)?.problem,
    })),
    ...Object.entries(interview.computed ?? {}).map(([name, value]) => ({
      name,
      value: masked(value),
      from: 'computed',
    })),
    ...Object.entries(
      catalog.dialect === 'native'
        ? { year: Number(date.slice(0, 4)), date: date.slice(0, 10), 'user.name': user.name, 'user.email': user.email }
        : {},
    ).map(([name, value]) => ({ name, value, from: 'frozen' })),
  ];
  const explanation = { catalog: catalog.name, variables, blocks: blocksOf(catalog, input, interview) };
  const rendering = failureOr(() => catalog.render(input));
  if (rendering instanceof FormworkError) return { ...explanation, files: [], problem: describeError(rendering) };
  const own = catalog.describe().files;
  const edited = [...new Set(rendering.edits.map((edit) => edit.path))].map((path) => {
    const blocks = rendering.edits.flatMap((edit) => (edit.path === path && edit.block) || []);
    return { path, blocks: [...new Set(blocks)], edit: true };
  });
  return {
    ...explanation,
    files: [
      ...[...rendering.tree].map(([path, { blocks, policy }]) => ({
        path,
        blocks: own.includes(path) ? ['', ...blocks] : blocks,
        policy,
      })),
      ...edited,
    ],
  };
}

function masked(value: Data): Data {
  return JSON.parse(JSON.stringify(value).replace(PLACEHOLDER, MASK));
}

function blocksOf({ blocks, groups }: Catalog, { without }: Input, { selection }: Interview): Explanation['blocks'] {
  const { active, unavailable, refused } = selection;
  return blocks.flatMap((block) => {
    const { id, group, when } = block;
    const chosen = active
      .filter((each) => each.id === id)
      .map(({ ref, reason, neededBy }) => {
        const needed = neededBy.length > 0 ? `needed by ${neededBy.join(', ')}` : undefined;
        const why = { picked: 'picked', default: 'a default', glue: `glue, since ${when}`, needed: undefined }[reason];
        return { ref, active: true, why: [why, needed].filter(Boolean).join('; ') };
      });
    const declined = refused
      .filter(({ ref }) => ref === id || ref.startsWith(`${id}:`))
      .map(({ ref, why }) => ({ ref, active: false, why: `picked, and refused: ${why}` }));
    if (chosen.length + declined.length > 0) return [...chosen, ...declined];
    const single = groups.some((each) => each.id === group && each.choose !== 'any');
    const rival =
      single && active.find((each) => blocks.some((other) => other.id === each.id && other.group === group));
    const otherwise = rival
      ? `${rival.id} is chosen instead`
      : block.default
        ? 'it conflicts with another default'
        : group
          ? 'not picked'
          : 'no block needs it';
    return { ref: id, active: false, why: unavailable.get(id) ?? (without.includes(id) ? 'dropped' : otherwise) };
  });
}
