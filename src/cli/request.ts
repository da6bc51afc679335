import { UsageError } from '../errors.js';
import { readAnswers } from '../session/choose/answers-file.js';
import type { Request } from '../session/request.js';
import type { Flags } from './flags.js';

/** What the flags ask for, with the answers file read in under them. */
export function requestOf(flags: Flags, cwd: string): Request {
  const { from, ref, directory, layer, skip, restore, exclude, skipIfExists, answersFile, prereleases, ask } = flags;
  const file = flags.answers === undefined ? {} : readAnswers(flags.answers, cwd);
  const answers = { ...file.answers, ...Object.fromEntries((flags.data ?? []).map(splitAnswer)) };
  const dropped = (file.without ?? []).filter((ref) => !flags.with?.includes(ref));
  return {
    from,
    ref,
    directory,
    layer,
    preset: flags.preset ?? file.preset,
    listed: file.listed ?? [],
    with: flags.with,
    without: dropped.length > 0 ? [...dropped, ...(flags.without ?? [])] : flags.without,
    skip,
    restore,
    exclude,
    skipIfExists,
    answersFile,
    prereleases,
    ask,
    asIs: flags.watch,
    answers: Object.keys(answers).length > 0 ? answers : undefined,
  };
}

function splitAnswer(text: string): [string, string] {
  const equals = text.indexOf('=');
  if (equals > 0) return [text.slice(0, equals).trim(), text.slice(equals + 1)];
  // A value is not repeated, since it may be a secret.
  throw new UsageError(equals < 0 ? `-d ${text} has no value.` : 'A -d has no key before its =.', {
    hint: 'Write it as -d KEY=VALUE.',
  });
}
