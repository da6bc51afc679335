import { withMarkers } from '../merge/markers.js';
import { mergeFile } from '../merge/merge-file.js';
import { encodeText } from '../tree/text.js';

/**
 * Merges two changed versions of a file, by lines and then by keys; `path` tells the format. With conflicts, the bytes
 * hold markers, or for a binary file are `mine`.
 */
export function merge(
  path: string,
  sides: Record<'base' | 'mine' | 'template', string | Uint8Array>,
): { clean: boolean; bytes: Uint8Array } {
  const bytesOf = (side: string | Uint8Array) => (typeof side === 'string' ? Buffer.from(side) : side);
  const result = mergeFile(path, bytesOf(sides.base), bytesOf(sides.mine), bytesOf(sides.template));
  if (result.kind === 'clean') return { clean: true, bytes: result.bytes };
  return {
    clean: false,
    bytes: result.kind === 'binary' ? bytesOf(sides.mine) : encodeText(withMarkers(result.regions), result.form),
  };
}
