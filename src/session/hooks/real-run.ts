import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { RESCUED } from '../../project/layout.js';
import type { Project } from '../../project/project.js';
import type { Choices, Plan } from '../session.js';

const COPIES = `${RESCUED}/before-hooks`;

export type PlanAgain = (project: Project, choices: Choices, hooks?: 'off') => Plan;

/**
 * The real hooks expect the files as they are rendered, so that is what a run writes first. They would treat a file
 * of the user's as one of those, so where they would meet one, the plan shows what is written, and warns.
 */
export function withRealRun(plan: Plan, planUnhooked: () => Plan): Plan {
  const { rendering, tasks, project } = plan;
  if (!rendering.hooked || !tasks.some(({ hook }) => hook)) return plan;
  const met = [...rendering.hooked.before.keys()].filter(
    (path) => (project.disk.at(path)?.kind ?? 'folder') !== 'folder',
  );
  if (met.length === 0) return { ...plan, hooksRun: true };
  const unhooked = planUnhooked();
  const warnings = met.map(
    (path) => `${path}: a hook will change or delete your file. A copy goes to ${COPIES}/ first.`,
  );
  return { ...unhooked, metByHooks: met, warnings: [...unhooked.warnings, ...warnings] };
}

/** Plans the files that the real hooks must find, with the records of what they leave. Open conflicts skip the hooks. */
export function planForHooks({ hooksRun, files, records }: Plan, planAgain: PlanAgain): PlanAgain | undefined {
  if (!hooksRun || files.some(({ leftOpen }) => leftOpen)) return undefined;
  return (project, choices) => ({ ...planAgain(project, choices, 'off'), records });
}

/** What a hook does is no part of the undo history. */
export function keepCopies({ project: { root }, metByHooks = [] }: Plan): void {
  for (const path of metByHooks.filter((each) => existsSync(join(root, each)))) {
    let copy = join(root, COPIES, path);
    while (existsSync(copy)) copy += '~';
    cpSync(join(root, path), copy, { verbatimSymlinks: true });
  }
}
