import { TemplateError } from '../errors.js';
import { limits } from '../limits.js';
import type { Entry } from './tree.js';

/** Takes each entry that a rendering gives, with the one that it is made from and that one's name. */
export type SizeMeter = (given: Entry, source: Entry, file: string) => void;

/** Stops a rendering as soon as its files are too much together, before they can fill the memory or the disk. */
export function sizeMeter(): SizeMeter {
  let [all, rendered] = [0, 0];
  return (given, source, file) => {
    if (given.kind !== 'file' || source.kind !== 'file') return;
    all += given.bytes.length;
    if (given.bytes !== source.bytes) rendered += given.bytes.length;
    if (rendered <= limits.allRenderedBytes && all <= limits.templateBytes) return;
    const [what, limit] =
      all > limits.templateBytes ? ['files', limits.templateBytes] : ['rendered text', limits.allRenderedBytes];
    throw new TemplateError(`With this, the template gives more than ${limit / 2 ** 20} MiB of ${what}.`, {
      where: { file },
      hint: 'Look for a loop or a list that is far too long.',
    });
  };
}
