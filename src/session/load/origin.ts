import type { Layer } from '../../catalog/recipe.js';
import { recordedSource } from '../../sources/record.js';
import { CURRENT, type Opening } from '../request.js';
import { keepsVersion } from './recorded.js';
import { BUILT_IN, type Template } from './template.js';

export type Origin = Pick<Layer, 'source' | 'directory' | 'ref' | 'follow' | 'commit' | 'version'>;

/** The source as a recipe in `root` records it. */
export function originOf(
  template: Template,
  root: string,
  { operation, request, layer }: Pick<Opening, 'operation' | 'request' | 'layer'>,
): Origin {
  const { source, directory, ref, commit, pinned } = template.fetched;
  const isRecorded = commit && commit === layer?.commit && ref === layer.ref && directory === layer.directory;
  if (
    layer &&
    (keepsVersion({ operation, layer }) || (isRecorded && (request.ref ?? CURRENT) === CURRENT && !request.from))
  ) {
    const { source, directory, ref, follow, commit, version } = layer;
    return { source, directory, ref, follow, commit, version };
  }
  const recorded = source === BUILT_IN ? source : recordedSource(source, root);
  const follow = pinned === 'branch' || (layer?.follow === true && ref === layer.ref);
  return { source: recorded, directory, ref, follow, commit, version: template.version };
}
