import { RunError } from '../errors.js';
import { limits } from '../limits.js';

/** Counts an entry before it is written, and refuses the one that goes past a limit. */
export type Tally = (path: string, size: number) => void;

export function mebibytes(bytes: number): string {
  return `${Math.floor(bytes / 2 ** 20)} MiB`;
}

export function pastLimit(source: string, what: string): RunError {
  return new RunError(`${source} ${what}, which is past formwork's limit.`, {
    hint: 'Use a source that holds only the template.',
  });
}

export function tallyFor(source: string): Tally {
  let count = 0;
  let total = 0;
  return (path, size) => {
    total += size;
    if (++count > limits.files) throw pastLimit(source, `holds more than ${limits.files} files`);
    if (size > limits.fileBytes) {
      throw pastLimit(source, `holds a file larger than ${mebibytes(limits.fileBytes)}, ${JSON.stringify(path)}`);
    }
    if (total > limits.templateBytes)
      throw pastLimit(source, `unpacks to more than ${mebibytes(limits.templateBytes)}`);
    if (path.split('/').length > limits.folderDepth) {
      throw pastLimit(source, `is more than ${limits.folderDepth} folders deep`);
    }
  };
}
