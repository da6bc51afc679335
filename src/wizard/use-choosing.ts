import { useEffect, useMemo, useRef, useState } from 'react';
import { describeError } from '../errors.js';
import type { Session } from '../session/session.js';
import { finalChoices, withoutSecrets } from './flow/final-choices.js';
import { type Action, keepTyped, reduce } from './flow/reducer.js';
import { type Context, interviewOf, type Notice, named, type State } from './flow/state.js';
import { useTerminal } from './kit/host.js';
import type { WizardOptions } from './options.js';
import { watchFolder } from './watch.js';

/** The reducer's state, and what reaches outside it: the draft, the editor, presets and a watched template. */
export function useChoosing(first: Session, start: State, options: WizardOptions, watching: boolean) {
  const { hold, handOver } = useTerminal();
  const [{ session, state }, setPresent] = useState({ session: first, state: start });
  const [loadError, setLoadError] = useState<string>();
  const { mode, dryRun, onChange, savePreset } = options;
  const context: Context = useMemo(() => ({ session, mode, dryRun }), [session, mode, dryRun]);
  const update = (change: (state: State) => State) =>
    setPresent((present) => ({ ...present, state: change(present.state) }));
  const dispatch = (action: Action) => update((present) => reduce(context, present, action));
  const notify = (tone: Notice['tone'], text: string, cursor?: string) =>
    dispatch({ type: 'notice', notice: { tone, text }, cursor });
  const attempt = (job: () => Promise<void>) =>
    void hold(() => job().catch((error) => notify('bad', describeError(error))));

  const reported = useRef(start.choices);
  useEffect(() => {
    if (reported.current === state.choices) return;
    reported.current = state.choices;
    onChange?.(withoutSecrets(state.choices, state));
  }, [state, onChange]);

  const latest = useRef(state);
  latest.current = state;
  useEffect(() => {
    if (!watching || first.localFolder === undefined) return;
    let turn = 0;
    return watchFolder(first.localFolder, async () => {
      const mine = ++turn;
      try {
        const reloaded = { session: await first.reload(), mode, dryRun };
        if (mine !== turn) return;
        interviewOf(reloaded, latest.current.choices);
        const action: Action = { type: 'replace', notice: { tone: 'good', text: 'Template reloaded.' } };
        setPresent((present) => ({ session: reloaded.session, state: reduce(reloaded, present.state, action) }));
        setLoadError(undefined);
      } catch (error) {
        if (mine === turn) setLoadError(describeError(error));
      }
    });
  }, [watching, first, mode, dryRun]);

  const editAll = () =>
    attempt(async () => {
      const [{ editChoices }, editor] = await Promise.all([import('./review-file/edit.js'), options.editor()]);
      const { choices } = keepTyped(context, state);
      let failure: string | undefined;
      const onFailure = (message: string) => {
        failure = message;
      };
      const unfinished = state.step.kind !== 'review';
      const edited = await handOver(() =>
        editChoices(session, named(choices), { editor, interactive: true, unfinished, onFailure }),
      );
      if (!edited) return notify(failure ? 'bad' : 'good', failure ?? 'The file was empty, so nothing changed.');
      dispatch({ type: 'replace', choices: { ...edited, directory: choices.directory } });
    });

  const save = (name: string) =>
    attempt(async () => {
      await savePreset?.(name, withoutSecrets(finalChoices(context, state.choices), state));
      dispatch({ type: 'back' });
      notify('good', `Saved. Use it with --preset ${name}`);
    });

  return { context, state, update, notify, loadError, editAll, savePreset: savePreset && save };
}
