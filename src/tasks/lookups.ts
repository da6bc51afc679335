import { existsSync } from 'node:fs';
import { readDocument } from '../catalog/document.js';
import type { Lookup } from '../catalog/question.js';
import { describeError } from '../errors.js';
import { type Data, isDataMap, own } from '../tree/data.js';
import { pathProblem } from '../tree/paths.js';
import { readUserText } from '../tree/user-text.js';

export type LookUp = (lookup: Lookup, root: string) => string[] | undefined;

interface Access {
  mayRun: boolean;
  cwd: string;
  notify(message: string): void;
  fileIn(root: string, path: string): Uint8Array | undefined;
}

/** Answers `choicesFrom`, each lookup once. A command runs only for a template whose code the user agreed to. */
export async function createLookUp({ mayRun, cwd, notify, fileIn }: Access): Promise<LookUp> {
  const runner = mayRun ? await import('./run-task.js') : undefined;
  const known = new Map<string, string[] | undefined>();

  function find(lookup: Lookup, folder: string, root: string): string[] | undefined {
    if ('file' in lookup) return choicesInFile(lookup.file, lookup.key, (path) => fileIn(folder, path));
    const lines = runner?.linesOf(lookup.run, folder, root);
    if (lines && 'problem' in lines) throw new Error(`${lookup.run.join(' ')}: ${lines.problem}`);
    return lines;
  }

  return (lookup, root) => {
    // A new project has no folder yet, and its command runs where the user is.
    const folder = 'run' in lookup && !existsSync(root) ? cwd : root;
    const key = JSON.stringify([lookup, folder]);
    if (!known.has(key)) {
      try {
        known.set(key, find(lookup, folder, root));
      } catch (error) {
        notify(`Cannot list the choices, so any answer is taken. ${describeError(error)}`);
        known.set(key, undefined);
      }
    }
    return known.get(key);
  };
}

/** A YAML or JSON file gives the list, or the map's keys, at a dotted key. Any other file gives its lines. */
function choicesInFile(
  path: string,
  key: string | undefined,
  read: (path: string) => Uint8Array | undefined,
): string[] | undefined {
  const problem = pathProblem(path);
  if (problem) throw new Error(`The path ${path} ${problem}.`);
  const bytes = read(path);
  if (!bytes) return undefined;
  if (key === undefined && !/\.(json|ya?ml)$/i.test(path)) {
    const lines = readUserText(bytes, path).split('\n');
    return lines.flatMap((line) => (line.trimStart().startsWith('#') ? [] : line.trim() || []));
  }
  let data: Data | undefined = readDocument(bytes, path).data;
  for (const step of key?.split('.') ?? []) data = isDataMap(data) ? own(data, step) : undefined;
  if (Array.isArray(data))
    return data.map((element) => String(isDataMap(element) ? (element.name ?? element.id) : element));
  return isDataMap(data) ? Object.keys(data) : undefined;
}
