import type { Catalog, Finding } from '../../catalog/catalog.js';
import { shellWord } from '../../catalog/command-text.js';
import { parseRef, pick } from '../../catalog/picks.js';
import { hasBlock } from '../../catalog/selection.js';
import { writeValue } from '../../catalog/values.js';
import { describeError, FormworkError } from '../../errors.js';
import { checkKeys } from '../../session/choose/initial-choices.js';
import type { Context } from '../../session/context.js';
import { coverPairs, decidersOf } from './cover-pairs.js';
import { casesOf, choicesOf, requestOf } from './golden.js';
import { EXAMPLE, failureOr, openCatalog } from './open-catalog.js';
import { type Choices, ITEM, inputFor, type Space, type State, spaceOf } from './selections.js';
import { givenFolders, strayEdits } from './stray-edits.js';

export interface Problem extends Finding {
  /** A command that shows it. */
  command?: string;
}

export interface CheckReport {
  name: string;
  selections: number;
  pairs: number;
  problems: Problem[];
}

const AWKWARD = `Tom's "R&D": <tool> #1 \\o`;

/** Renders a catalog, in memory, with every pair of choices that can go together. */
export async function checkTemplate(context: Context, directory?: string): Promise<CheckReport> {
  const { catalog, folder, source } = await openCatalog(context, directory);
  const problems = new Map<string, Problem>();
  const add = (problem: Problem, command?: () => string) => {
    // One fault may show in many selections, at another line of the output each time.
    const key = `${problem.where?.file}:${problem.where?.line}:${problem.message.replace(/ does not parse.*/s, '')}`;
    if (!problems.has(key)) problems.set(key, { ...problem, command: command?.() });
  };
  const commandOf = (choices: Choices) => commandFor(choices, source, context.trust);
  const findingOf = ({ message, where, hint }: FormworkError): Finding => ({ severity: 'error', message, where, hint });

  const presets = Object.entries(catalog.presets);
  // `template test` reports a case that cannot be read.
  const cases = casesOf(folder).flatMap((name) => {
    const choices = failureOr(() => choicesOf(catalog, requestOf(folder, name)));
    return choices instanceof FormworkError ? [] : choices;
  });
  const examples = [...cases, ...Object.values(catalog.presets)].map(({ answers }) => answers);
  const space = spaceOf(catalog, examples, (choices, error) => add(findingOf(error), () => commandOf(choices)));
  const none: Choices = { blocks: [], without: [], answers: {} };
  const seeds = presets.map(([, { blocks, without, answers }]) =>
    blocks.reduce((choices, ref) => pick(catalog, choices, ref), { ...none, without, answers }),
  );
  const { states, pairs } = coverPairs(catalog, space, [none, ...seeds, ...cases]);
  const isReached = (id: string) => states.some(({ interview }) => hasBlock(interview.selection.active, id));
  const unreached = states.length > 0 ? catalog.blocks.filter(({ id }) => !isReached(id)) : [];

  // Two items of one block clash unless their names are in their paths; a hidden block can be named on the command line.
  const extra = catalog.blocks.flatMap(({ id, multiple, group, when }) => {
    const hidden = !group && !isReached(id) && (!when || multiple);
    const host = hidden ? states[0] : states.findLast(({ choices }) => choices.blocks.includes(`${id}:${ITEM}`));
    const refs = multiple ? [`${id}:${ITEM}`, `${id}:second-${ITEM}`] : [id];
    return (host && space.stateOf({ ...host.choices, blocks: [...new Set([...host.choices.blocks, ...refs])] })) || [];
  });

  const renderOf = (choices: Choices) => failureOr(() => catalog.render(inputFor(choices)));
  const smallest = (state: State, error: FormworkError) =>
    shrink(space, state, ({ choices }) => describeError(renderOf(choices)) === describeError(error));
  // Awkward text is tried with every choice, not with every pair.
  const awkward: State[] = [];
  const metAwkward = new Set<string>();
  const given = givenFolders(folder);
  for (const state of [...states, ...extra]) {
    const result = renderOf(state.choices);
    if (result instanceof FormworkError) add(findingOf(result), () => commandOf(smallest(state, result)));
    else {
      for (const message of result.warnings) add({ severity: 'warning', message }, () => commandOf(state.choices));
      for (const finding of strayEdits(result.edits, given)) add(finding, () => commandOf(state.choices));
      const novel = [...state.facts, ...state.interview.selection.active.map(({ id }) => [id])].map(String);
      if (awkward.length === 0 || novel.some((fact) => !metAwkward.has(fact))) awkward.push(state);
      for (const fact of novel) metAwkward.add(fact);
    }
    for (const { key, problem } of state.interview.questions.filter((question) => question.problem)) {
      const hint = 'Give it a default that fits, or an answer in tests/CASE/answers.yaml.';
      add({ severity: 'warning', message: `No answer for ${key} was found to check with. ${problem}`, hint });
    }
  }
  for (const state of awkward) {
    const choices = failureOr(() => space.withText(state, AWKWARD));
    if (choices instanceof FormworkError || JSON.stringify(choices) === JSON.stringify(state.choices)) continue;
    const result = renderOf(choices);
    if (!(result instanceof FormworkError)) continue;
    const message = `With quotes and other signs in an answer: ${result.message}`;
    add({ ...findingOf(result), severity: 'warning', message }, () =>
      commandOf(smallest({ ...state, choices }, result)),
    );
  }

  for (const [index, [name, { answers }]] of presets.entries()) {
    const message = presetProblem(catalog, seeds[index] ?? none, answers);
    if (message)
      add(
        { severity: 'error', message: `The preset "${name}": ${message}`, where: { file: 'formwork.yaml' } },
        () => `${commandOf(none)} --preset ${shellWord(name)}`,
      );
  }
  for (const block of unreached)
    add(
      neverChosen(catalog, block, states),
      () =>
        `formwork template explain --from ${shellWord(source)} --with ${block.id}${block.multiple ? `:${ITEM}` : ''}`,
    );
  for (const finding of (await catalog.lint?.()) ?? []) add(finding);

  const sorted = [...problems.values()].sort((a, b) => a.severity.localeCompare(b.severity));
  return { name: catalog.name, selections: states.length + extra.length, pairs, problems: sorted };
}

/** Leaves out each choice that the fault does not need. */
function shrink(space: Space, state: State, fails: (state: State) => boolean): Choices {
  let { choices } = state;
  const attempt = (fewer: Choices) => {
    const next = space.stateOf(fewer);
    if (next && fails(next)) choices = next.choices;
  };
  for (const ref of state.choices.blocks.toReversed())
    attempt({ ...choices, blocks: choices.blocks.filter((other) => other !== ref) });
  for (const id of state.choices.without)
    attempt({ ...choices, without: choices.without.filter((other) => other !== id) });
  for (const key of Object.keys(state.choices.answers)) {
    const { [key]: _dropped, ...answers } = choices.answers;
    attempt({ ...choices, answers });
  }
  return choices;
}

function commandFor({ blocks, without, answers }: Choices, source: string, trust?: boolean): string {
  const words = [
    ...['formwork', 'create', EXAMPLE.name, '--from', source],
    ...blocks.flatMap((ref) => ['--with', ref]),
    ...without.filter((id) => !blocks.some((ref) => parseRef(ref).id === id)).flatMap((id) => ['--without', id]),
    ...Object.entries(answers).flatMap(([key, value]) => ['-d', `${key}=${writeValue('list', value)}`]),
    ...[trust ? '--trust' : '--no-tasks', '--dry-run', '--yes'],
  ];
  return words.map(shellWord).join(' ');
}

function presetProblem(catalog: Catalog, choices: Choices, answers: Choices['answers']): string | undefined {
  const result = failureOr(() => {
    const interview = catalog.interview(inputFor(choices));
    checkKeys(catalog, interview, { answers });
    const refused = interview.questions.find(({ from, problem }) => from === 'answer' && problem);
    return refused && `its answer for ${refused.key} is refused. ${refused.problem}`;
  });
  return result instanceof FormworkError ? result.message : result;
}

function neverChosen(catalog: Catalog, { id, group, when }: Catalog['blocks'][number], states: State[]): Finding {
  const where = { file: `blocks/${id}/block.yaml` };
  if (!group && !when) {
    const hint = 'Give it a group, a "when", or a block that needs it.';
    return {
      severity: 'warning',
      message: `The block "${id}" is never offered, and no block brings it along.`,
      where,
      hint,
    };
  }
  const why = states.map(({ interview }) => interview.selection.unavailable.get(id)).find(Boolean);
  const untried = [...decidersOf(catalog, id).variables].filter((name) => !states.some(({ facts }) => facts.has(name)));
  if (untried.length === 0)
    return { severity: 'error', message: `The block "${id}" can never be chosen.`, where, hint: why };
  const message = `The block "${id}" was not reached, since it depends on the value of ${untried.join(' and ')}.`;
  return { severity: 'warning', message, where, hint: 'A preset or a case in tests/ that chooses it gets it checked.' };
}
