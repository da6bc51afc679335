import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readDocument } from '../catalog/document.js';
import { describeError, errorCode, FormworkError, RunError, UsageError } from '../errors.js';
import { withJsonCommentsOf } from '../project/yaml/comments.js';
import { homeFolders } from '../session/context.js';
import { readSwitch, type Settings } from '../session/settings.js';
import { type Data, isDataMap } from '../tree/data.js';
import { readUserText } from '../tree/user-text.js';

export function settingsFile(): string {
  return join(homeFolders().config, 'config.json');
}

/** Every command reads the settings, so this goes without `conf`, which takes as long to load as the rest of a run. */
export function readSettings(): Settings {
  const file = settingsFile();
  const hint = 'Mend this settings file, or delete it to start afresh.';
  let document: ReturnType<typeof readDocument>;
  try {
    document = readDocument(readFileSync(file), file);
  } catch (cause) {
    if (errorCode(cause) === 'ENOENT' || errorCode(cause) === 'ENOTDIR')
      return { defaults: {}, presets: {}, catalogs: {}, trusted: {} };
    const known = cause instanceof FormworkError ? cause : undefined;
    throw new UsageError(`Cannot read the settings. ${known?.message ?? describeError(cause)}`, {
      where: known?.where ?? { file },
      hint,
      cause,
    });
  }
  const wrong = (path: string[], kind: string): never => {
    throw new UsageError(`${path.join('.') || 'The settings'} must be ${kind}.`, {
      where: document.placeOf(path),
      hint,
    });
  };
  const map = (value: Data | undefined, path: string[]) =>
    isDataMap(value) ? value : value === undefined || value === null ? {} : wrong(path, 'a map');
  const text = (value: Data | undefined, path: string[]) =>
    value === undefined || typeof value === 'object' ? wrong(path, 'text') : String(value);
  const optional = (value: Data | undefined, path: string[]) => (value === undefined ? undefined : text(value, path));
  const list = (value: Data = [], path: string[] = []) =>
    Array.isArray(value) ? value.map((each) => text(each, path)) : wrong(path, 'a list');
  const data = map(document.data, []);
  const each = <T>(key: string, read: (value: Data, path: string[]) => T): Record<string, T> =>
    Object.fromEntries(Object.entries(map(data[key], [key])).map(([name, value]) => [name, read(value, [key, name])]));

  return {
    // Settings of a later formwork stay as they are when this one writes.
    ...data,
    editor: optional(data.editor, ['editor']),
    mouse: data.mouse === undefined ? undefined : (readSwitch(data.mouse) ?? wrong(['mouse'], 'true or false')),
    defaults: map(data.defaults, ['defaults']),
    presets: each('presets', (value, path) => {
      const { description, blocks, without, answers } = map(value, path);
      return {
        description: optional(description, [...path, 'description']),
        blocks: list(blocks, [...path, 'blocks']),
        without: list(without, [...path, 'without']),
        answers: map(answers, [...path, 'answers']),
      };
    }),
    catalogs: each('catalogs', (value, path) => {
      const { source, ref, directory } = map(value, path);
      return {
        source: text(source, [...path, 'source']),
        ref: optional(ref, [...path, 'ref']),
        directory: optional(directory, [...path, 'directory']),
      };
    }),
    trusted: each('trusted', text),
  };
}

export async function changeSettings(change: (settings: Settings) => void): Promise<void> {
  const { default: Conf } = await import('conf');
  const settings = readSettings();
  change(settings);
  const file = settingsFile();
  const earlier = existsSync(file) ? readUserText(readFileSync(file), file) : '';
  try {
    const conf = new Conf({
      cwd: homeFolders().config,
      configFileMode: 0o600,
      serialize: (data) => withJsonCommentsOf(earlier, JSON.stringify(data, undefined, '\t')),
      deserialize: () => ({ ...readSettings() }),
    });
    conf.store = { ...settings };
  } catch (cause) {
    throw new RunError(`Cannot save the settings: ${describeError(cause)}`, { where: { file }, cause });
  }
}
