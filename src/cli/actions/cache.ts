import { clean as cleanCache } from '../../commands/cache.js';
import type { Action } from '../action.js';
import { counted, print, printJson } from '../output.js';

export const clean: Action = (_words, { dryRun, json }) => {
  const cleaning = cleanCache({ dryRun });
  const { folder, sources, bytes, inUse } = cleaning;
  if (json) printJson({ applied: !dryRun, ...cleaning });
  else {
    const what = `${sizeText(bytes)} in ${folder}${sources > 0 ? `: ${counted(sources, 'fetched source')}` : ''}.`;
    print(bytes + sources === 0 ? `Nothing to free in ${folder}.` : `${dryRun ? 'Would free' : 'Freed'} ${what}`);
    if (inUse > 0) print('What a running formwork is fetching or using stays. Clean again once it has ended.');
  }
  return 0;
};

function sizeText(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return power === 0 ? counted(bytes, 'byte') : `${(bytes / 1024 ** power).toFixed(1)} ${' KMG'[power]}iB`;
}
