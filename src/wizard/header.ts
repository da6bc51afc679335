import { basename, resolve } from 'node:path';
import type { Choices } from '../session/session.js';
import type { Context, State, Step } from './flow/state.js';
import { stepsOf } from './flow/steps.js';
import { clickable, cut, type Line, lineWidth, type Span, spread } from './kit/line.js';

/** The command and its project, at the left of every screen's first row. */
export function heading({ session, mode }: Context, { directory }: Choices, nameWidth = 32): Span[] {
  const { operation, versions } = session;
  const project = directory && basename(resolve(directory));
  const moves = operation === 'update' && versions.from && versions.to && versions.from !== versions.to;
  return [
    { text: 'formwork', bold: true, tone: 'accent' },
    { text: `  ${operation === 'add' && mode === 'full' ? 'change' : operation} ` },
    ...cut([{ text: project, bold: true }], nameWidth),
    { text: moves ? `  ${versions.from} → ${versions.to}` : '', tone: 'muted' },
  ];
}

export function stepTitle({ session }: Context, step: Step): string {
  if (step.kind === 'group') return session.catalog.groups.find(({ id }) => id === step.id)?.title ?? step.id;
  return { name: 'Name', preset: 'Preset', question: 'Options', review: 'Review' }[step.kind];
}

/** The heading, and as much of the trail of steps as fits beside it. */
export function header(context: Context, state: State, columns: number, go: (step: Step) => void): Line {
  const left = heading(context, state.choices);
  const steps = [...stepsOf(context, state), state.step];
  const titles = [...new Set(steps.map((step) => stepTitle(context, step)))];
  const here = titles.indexOf(stepTitle(context, state.step));
  const current = cut([{ text: `[${titles[here]}]`, bold: true, tone: 'accent' }], Math.floor(columns / 2));
  const link = (line: Line, title?: string) =>
    clickable(line, ({ once }) => {
      const step = steps.find((each) => stepTitle(context, each) === title);
      once();
      if (step) go(step);
    });
  const crumb = (title: string, index: number): Span[] =>
    index === here
      ? current
      : link([{ text: title, tone: 'muted' }, index < here && { text: ' ✓', tone: 'good' }], title);
  const room = columns - 4 - lineWidth(left);
  for (let reach = titles.length; reach > 0; reach--) {
    const trail = titles.flatMap((title, index): Span[] => {
      const distance = Math.abs(index - here);
      if (distance > reach + 1) return [];
      return [
        { text: '  ' },
        ...(distance > reach ? link([{ text: '…', tone: 'muted' }], title) : crumb(title, index)),
      ];
    });
    if (lineWidth(trail) <= room) return spread(left, trail, columns - 2);
  }
  return spread(left, [{ text: `step ${here + 1} of ${titles.length}  `, tone: 'muted' }, ...current], columns - 2);
}
