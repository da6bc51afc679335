import { Cancelled } from '../errors.js';
import type { Choices, Session } from '../session/session.js';
import type { WizardResult } from '../wizard/options.js';
import { behindScreen, type Driving } from './context.js';
import { editor, screens } from './screens.js';
import { changeSettings } from './settings.js';
import { unfinishedFor } from './unfinished.js';

/** Runs the wizard, with an offer to resume one that was left unfinished here. */
export async function guide(
  session: Session,
  choices: Choices,
  { flags, context, full }: Driving,
): Promise<WizardResult> {
  const unfinished = unfinishedFor(session, context.cwd);
  const earlier = flags.edit || flags.yes ? undefined : unfinished.read();
  let start = choices;
  if (earlier) {
    const picks = [earlier.choices.directory, ...earlier.choices.blocks].filter(
      (word) => word && word !== session.initial.directory,
    );
    const items = [
      { label: 'Resume', description: `From ${earlier.when}${picks.length > 0 ? `: ${picks.join(', ')}` : ''}` },
      { label: 'Start afresh', description: 'The unfinished choices are dropped.' },
    ];
    if ((await context.ask?.choose('You left this wizard unfinished', items)) === 0) start = earlier.choices;
    else unfinished.clear();
  }

  const { runWizard } = await screens(flags).wizard();
  let kept = start !== choices;
  try {
    const result = await behindScreen(() =>
      runWizard(session, {
        start,
        mode: flags.yes ? 'named' : full ? 'full' : 'needed',
        dryRun: flags.dryRun || flags.diff,
        watch: flags.watch,
        onConflict: flags.onConflict === 'stop' ? undefined : flags.onConflict,
        editor,
        onChange(changed) {
          kept = unfinished.write(changed);
        },
        savePreset: (name, saved) => savePreset(session, name, saved),
      }),
    );
    unfinished.clear();
    return result;
  } catch (error) {
    if (kept && error instanceof Cancelled && !error.hint)
      throw new Cancelled(error.message, { hint: 'Run the same command to resume.' });
    throw error;
  }
}

/** A preset is for other projects too, so it leaves out this one's name. */
function savePreset(session: Session, name: string, choices: Choices): Promise<void> {
  const { selection, questions } = session.interview(choices);
  const given = questions.filter(
    ({ key, type, from, embedsSecret }) => from === 'answer' && type !== 'secret' && !embedsSecret && key !== 'name',
  );
  return changeSettings(({ presets }) => {
    presets[name] = {
      description: 'Your own preset',
      blocks: selection.active.flatMap(({ ref, reason }) => (reason === 'picked' || reason === 'default' ? ref : [])),
      without: choices.without,
      answers: Object.fromEntries(given.map(({ key, value }) => [key, value])),
    };
  });
}
