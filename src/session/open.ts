import { diskOf } from '../plan/disk.js';
import type { Project } from '../project/project.js';
import { readDisk } from '../project/real-disk.js';
import { checkChoices } from './choose/check-choices.js';
import { folderProblem, openFolder } from './choose/folder.js';
import { checkKeys } from './choose/initial-choices.js';
import { namedQuestions } from './choose/named-questions.js';
import { repeatCommand } from './choose/repeat-command.js';
import { initialChoices } from './choose.js';
import type { Context } from './context.js';
import { keepsVersion } from './load/recorded.js';
import { describeSource, loadFetched, versionOf } from './load/template.js';
import { planMasker } from './mask.js';
import { checkPlan } from './reconcile/check-plan.js';
import type { Opening } from './request.js';
import type { Choices, Session } from './session.js';
import { openSteps } from './steps.js';

/** Puts the five steps behind the interface that the wizard, plain mode, the flags and the library all drive. */
export async function openSession(context: Context, opening: Opening): Promise<Session> {
  const { operation, request, layer } = opening;
  const steps = await openSteps(context, opening);
  const { template, project, recorded, rootOf, ask } = steps.loaded;
  const { catalog, fetched } = template;
  const interview = (choices: Choices) => ask(choices).interview;
  const initial = initialChoices(steps.loaded, opening);
  const asked = ask(initial);
  checkKeys(catalog, asked.interview, request);

  const { note, mask } = planMasker(project);
  const directoryProblem = (directory: string) =>
    project ? undefined : folderProblem(directory, rootOf({ ...initial, directory }));
  let previewed: Project | undefined;

  return {
    operation,
    catalog,
    source: describeSource({
      source: layer?.source === undefined || request.from ? (request.from ?? fetched.source) : layer.source,
      directory: fetched.directory,
    }),
    versions: {
      from: versionOf(layer),
      to: versionOf(keepsVersion(opening) ? layer : { ...fetched, version: template.version }),
    },
    initial,
    recorded: { blocks: recorded?.active ?? [], keys: layer ? [...Object.keys(layer.answers), ...layer.secrets] : [] },
    greeting: catalog.greeting?.(asked.input),
    localFolder: fetched.kind === 'folder' ? fetched.folder : undefined,
    isAskedFor: namedQuestions(request.ask ?? [], asked.interview.questions),
    interview,
    directoryProblem,
    mask,
    command: (choices) => repeatCommand(context, opening, steps.loaded, choices, interview(choices)),
    reload: async () =>
      openSession(context, { ...opening, template: await loadFetched(context, fetched, template.includes) }),
    preview(choices, { hurried = false } = {}) {
      const root = rootOf(choices);
      if (previewed?.root !== root) {
        const usable = choices.directory !== '' && !directoryProblem(choices.directory);
        const disk = project || usable ? readDisk(root, [fetched.folder]) : diskOf();
        previewed = { root, base: new Map(), stored: {}, ...project, disk };
      }
      return note(steps.plan(previewed, choices, hurried ? 'hurried' : undefined));
    },
    plan(choices) {
      // Whoever returns to a preview from here sees the disk as it is by then.
      previewed = undefined;
      if (!opening.removesLayer) checkChoices(catalog, opening, choices, interview(choices), choices === initial);
      const root = rootOf(choices);
      const target = project ?? openFolder(choices.directory, root, context.notify);
      const plan = note(steps.plan({ ...target, disk: readDisk(root, [fetched.folder]) }, choices));
      checkPlan(plan, request);
      return plan;
    },
    apply: (plan, options) => steps.apply(plan, { ...options, mask }),
  };
}
