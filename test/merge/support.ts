import { withMarkers } from '../../src/merge/markers.js';
import { mergeFile } from '../../src/merge/merge-file.js';

export function merge(path, base, mine, template, options) {
  return mergeFile(path, Buffer.from(base), Buffer.from(mine), Buffer.from(template), options);
}

/** The merged text, with markers around any conflict. */
export function merged(...words) {
  const result = merge(...words);
  return result.kind === 'clean' ? Buffer.from(result.bytes).toString() : withMarkers(result.regions);
}

export function conflict(mine, base, template) {
  return `<<<<<<< yours\n${mine}||||||| base\n${base}=======\n${template}>>>>>>> template\n`;
}
