import { accessSync, constants, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, isAbsolute, join, relative, resolve, sep } from 'node:path';

const WINDOWS = process.platform === 'win32';
const USUAL_PATH = WINDOWS ? '' : '/usr/bin:/bin';
const USUAL_ENDINGS = '.COM;.EXE;.BAT;.CMD';
/** Git sets these for its hooks. They would turn any git that is started from there on that repository. */
const GIT_REPOSITORY =
  /^GIT_(DIR|COMMON_DIR|(IMPLICIT_)?WORK_TREE|INDEX_FILE|(ALTERNATE_)?OBJECT_DIRECTOR(Y|IES)|QUARANTINE_PATH|NAMESPACE|(INTERNAL_SUPER_)?PREFIX|(SHALLOW|GRAFT)_FILE|REPLACE_REF_BASE|NO_REPLACE_OBJECTS|CONFIG)$/i;

/**
 * An environment in which no bare name finds a program in the working folder, nor anywhere in `project`. It holds for
 * what that program starts in turn, as `#!/usr/bin/env node` does.
 */
export function programEnv(env: NodeJS.ProcessEnv = process.env, project?: string): NodeJS.ProcessEnv {
  // An environment that the user has activated is their choice, and without it `pip` would install into the system.
  const activated = [env.VIRTUAL_ENV, env.CONDA_PREFIX].flatMap((folder) => folder || []);
  // In a project that is the home folder, or above it, lie the user's own tools.
  const barred = project !== undefined && !isInside(homedir(), project) ? project : undefined;
  const folders = foldersOf(env).filter(
    (folder) => !barred || !isInside(folder, barred) || activated.some((each) => isInside(folder, each)),
  );
  const others = Object.entries(env).filter(([key]) => !isNamed(key, 'PATH'));
  const quoted = folders.map((folder) => (folder.includes(delimiter) ? `"${folder}"` : folder));
  return {
    ...Object.fromEntries(others),
    // To a shell, an empty PATH is the working folder.
    PATH: quoted.join(delimiter) || (WINDOWS ? '' : '/dev/null'),
    ...(WINDOWS && { NoDefaultCurrentDirectoryInExePath: '1' }),
  };
}

/** An environment in which git finds the repository by its working folder, also when formwork runs in a git hook. */
export function withoutRepository(env: NodeJS.ProcessEnv = process.env): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(env).filter(([key]) => !GIT_REPOSITORY.test(key)));
}

/** Where the PATH has a program. Windows itself would look in the working folder first. A path stays as it is. */
export function findProgram(name: string, env: NodeJS.ProcessEnv = process.env): string | undefined {
  if (name.includes('/') || name.includes(sep)) return name;
  const endings = WINDOWS ? (variable(env, 'PATHEXT') || USUAL_ENDINGS).toLowerCase().split(';').filter(Boolean) : [''];
  const names = endings.some((each) => name.toLowerCase().endsWith(each)) ? [name] : endings.map((each) => name + each);
  return foldersOf(env)
    .flatMap((folder) => names.map((each) => join(folder, each)))
    .find(isProgram);
}

/**
 * A line for the shell that is started in `cwd`, or `undefined` if its program is only there. cmd.exe is told by the
 * environment not to look in that folder, which Wine's does not heed.
 */
export function shellLine(line: string, env: NodeJS.ProcessEnv, cwd: string): string | undefined {
  const [first = '', name] = /^\s*"?([\w.+-]+)"?(?=[\s&|<>]|$)/.exec(line) ?? [];
  if (!WINDOWS || !name || !findProgram(name, { ...env, PATH: `"${cwd}"` })) return line;
  const file = findProgram(name, env);
  return file && `"${file}"${line.slice(first.length)}`;
}

/** An empty entry, `.` and any other relative one mean wherever the program happens to be started. */
function foldersOf(env: NodeJS.ProcessEnv): string[] {
  const path = variable(env, 'PATH') ?? USUAL_PATH;
  const entries = WINDOWS ? (path.match(/(?:"[^"]*"|[^;])+/g) ?? []) : path.split(delimiter);
  return entries.map((entry) => (WINDOWS ? entry.replaceAll('"', '') : entry)).filter(isAbsolute);
}

function variable(env: NodeJS.ProcessEnv, name: string): string | undefined {
  return Object.entries(env).findLast(([key]) => isNamed(key, name))?.[1];
}

function isNamed(key: string, name: string): boolean {
  return (WINDOWS ? key.toUpperCase() : key) === name;
}

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    // An app's alias on Windows, such as that of the store's Python, is there and yet cannot be looked at.
    return WINDOWS || statSync(file).isFile();
  } catch {
    return false;
  }
}

function isInside(path: string, folder: string): boolean {
  return [resolve, realPath].some((spell) => {
    const way = relative(spell(folder), spell(path));
    return way.split(sep)[0] !== '..' && !isAbsolute(way);
  });
}

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}
