import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readDocument } from '../../catalog/document.js';
import { isDataMap } from '../../tree/data.js';

/** The version in a catalog's manifest. What is wrong with that file is for the catalog's loader to report. */
export function declaredVersion(folder: string): string | undefined {
  try {
    const { data } = readDocument(readFileSync(join(folder, 'formwork.yaml')), 'formwork.yaml');
    return isDataMap(data) && data.version ? String(data.version) : undefined;
  } catch {
    return undefined;
  }
}
