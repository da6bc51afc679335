import { useEffect, useMemo, useReducer, useRef } from 'react';
import { describeError } from '../../errors.js';
import type { Choices, Plan, Session } from '../../session/session.js';
import { forOneSlice } from '../../slices.js';
import { asBuffer } from '../../tree/as-buffer.js';
import type { Prospect } from '../flow/prospect.js';
import { named } from '../flow/state.js';
import { compare, type FileChange, mostRelevant } from './changes.js';
import { diffOf } from './file-diff.js';

export interface Preview {
  changes: FileChange[];
  /** The file to show, and a line of it that the choice bears on. */
  picked?: string;
  line?: number;
  caption?: string;
  /** The template fails on these choices. The files are those of the last choices that it took. */
  error?: string;
}

type Result = ({ plan: Plan; error?: undefined } | { plan?: undefined; error: string }) & { superseded?: boolean };

/** A render that takes less than this follows each key at once. A slower one waits for a pause in the keys. */
const QUICK_MS = 20;
const LONGEST_PAUSE_MS = 300;
/** Keys get through between slices, and one that changes the choices ends the render. */
const SLICE_MS = 12;
const KEPT_PLANS = 8;

/**
 * The preview of a prospect, rendered after the key's own frame is on screen. Until then it gives the one before,
 * and `pending`. `plan` is that of the choices as they stand.
 */
export function usePreview(session: Session, prospect: Prospect, standing: Choices) {
  const cache = useMemo(() => ({ session, results: new Map<string, Result>(), cost: 0 }), [session]);
  const [, rendered] = useReducer((count: number) => count + 1, 0);
  const shown = useRef<{ preview?: Preview; plan?: Plan }>({});
  const keyOf = (choices: Choices) => JSON.stringify(named(choices));
  const resultOf = (choices?: Choices) => choices && cache.results.get(keyOf(choices));
  /** A plan whose hooks were still being tried stays on screen until the one that has them is made. */
  const currentOf = (choices: Choices) => (resultOf(choices)?.superseded ? undefined : resultOf(choices));

  const idle = keyOf(prospect.before) === keyOf(prospect.after);
  const probe = idle ? prospect.probe : undefined;
  const needed = [prospect.before, prospect.after, standing];
  const behind = needed.some((choices) => resultOf(choices)?.plan?.rendering.outdated);
  const pending = behind || !needed.every(resultOf);

  useEffect(() => {
    const wanted = pending || !probe || cache.cost > 5 * QUICK_MS ? needed : [...needed, probe];
    const next = wanted.find((choices) => !currentOf(choices));
    if (!next) return;
    // A rehearsal that has ended is no key, and has been waited for.
    const pause = cache.cost < QUICK_MS || resultOf(next) ? 0 : Math.min(LONGEST_PAUSE_MS, 4 * cache.cost);
    const work = (turn: number, spent: number) => {
      for (const choices of wanted) {
        const key = keyOf(choices);
        const known = currentOf(choices);
        const start = performance.now();
        const result = known ?? render(session, choices, turn);
        if (!known) cache.cost = spent + performance.now() - start;
        if (!result) {
          timer = setTimeout(work, 0, turn + 1, cache.cost);
          return;
        }
        if (!known) [turn, spent] = [0, 0];
        if (!known) {
          void result.plan?.rendering.outdated?.then(() => {
            result.superseded = true;
            rendered();
          });
        }
        cache.results.delete(key);
        cache.results.set(key, result);
      }
      for (const key of [...cache.results.keys()].slice(0, -KEPT_PLANS)) cache.results.delete(key);
      rendered();
    };
    let timer: NodeJS.Timeout = setTimeout(work, pause, 0, 0);
    return () => clearTimeout(timer);
  });

  const [before, after, probed] = [prospect.before, prospect.after, probe].map(resultOf);
  const { whole, caption, block, placeholder } = prospect;
  const hints = prospect.hints.join('\n');
  const skip = prospect.after.skip;
  const preview = useMemo((): Preview | undefined => {
    if (!before || !after) return undefined;
    const againstDisk = whole === true || session.operation !== 'create' || !before.plan;
    const plan = after.plan ?? before.plan;
    const changes = plan ? compare({ before: before.plan, after: plan, againstDisk, skip }) : [];
    const about = { hints: hints.split('\n'), block };
    const place = placeholder
      ? placeOfText(changes, placeholder)
      : plan && probed?.plan && placeOf(plan, probed.plan, about);
    const isBefore = !plan?.rendering.hooked && plan?.tasks.some(({ reshapes }) => reshapes);
    const remark = isBefore ? 'before its hooks' : undefined;
    return {
      changes,
      caption: caption ?? remark,
      error: after.error,
      picked: mostRelevant(changes, about)?.path,
      ...place,
    };
  }, [session, before, after, probed, whole, caption, block, placeholder, hints, skip]);

  shown.current = { preview: preview ?? shown.current.preview, plan: resultOf(standing)?.plan ?? shown.current.plan };
  return { ...shown.current, pending, slow: behind || cache.cost >= QUICK_MS };
}

function render(session: Session, choices: Choices, turn: number): Result | undefined {
  try {
    return forOneSlice(() => ({ plan: session.preview(named(choices), { hurried: true }) }), SLICE_MS, turn)?.value;
  } catch (error) {
    return { error: session.mask(describeError(error)) };
  }
}

function placeOfText(changes: FileChange[], text: string) {
  const file = changes.find(({ after }) => after?.kind === 'file' && asBuffer(after.bytes).includes(text));
  const line = file && diffOf(file, (each) => each).lines.find((each) => each.text.includes(text));
  return file && { picked: file.path, line: line?.newLine };
}

/** The file and line where another answer would make a difference. */
function placeOf(before: Plan, after: Plan, about: Parameters<typeof mostRelevant>[1]) {
  const changes = compare({ before, after, againstDisk: false, skip: [] });
  const file = mostRelevant(
    changes.filter((change) => change.touched && change.before),
    about,
  );
  if (!file) return undefined;
  const { lines, hunks } = diffOf(file, (text) => text);
  return { picked: file.path, line: file.after && lines[hunks[0] ?? 0]?.oldLine };
}
