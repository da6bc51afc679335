import { posix } from 'node:path';
import { TemplateError } from '../errors.js';
import { limits } from '../limits.js';
import type { Entry } from './tree.js';

// File systems take these spellings for the same folder: other letter case, a trailing dot or space, a short name.
const GIT = /^(\.git|git~1)[. ]*(:.*)?$/i;
const FORMWORK = /^(\.formwork|formwo~1)[. ]*(:.*)?$/i;
const IGNORED_BY_MACOS = /[\u200C-\u200F\u202A-\u202E\u206A-\u206F\uFEFF]/g;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com[1-9]|lpt[1-9]) *(\.|$)/i;
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters to catch
const CONTROL = /[\u0000-\u001F\u007F]/;

/** Most paths are a few short names that start with no dot, and need none of the slower checks. */
const PLAIN = /^\w[\w.-]{0,99}(\/\w[\w.-]{0,99}){0,15}$/;

/** Why a template may not write this path, if there is a reason. */
export function pathProblem(path: string): string | undefined {
  if (PLAIN.test(path)) return undefined;
  if (CONTROL.test(path)) return 'holds a control character';
  if (/^([/\\]|[a-z]:[/\\])/i.test(path)) return 'leads outside the project';
  const segments = path.replace(IGNORED_BY_MACOS, '').split(/[/\\]/);
  if (segments.includes('..')) return 'leads outside the project';
  if (segments.includes('') || segments.includes('.')) return 'has an empty segment';
  if (segments.some((segment) => GIT.test(segment))) return 'leads into .git';
  if (segments.some((segment) => FORMWORK.test(segment))) return 'leads into .formwork';
  if (segments.length > limits.folderDepth) return `is more than ${limits.folderDepth} folders deep`;
  if (segments.some((segment) => segment.length > 63 && Buffer.byteLength(segment) > 255)) return 'has too long a name';
  return undefined;
}

export function windowsProblem(path: string): string | undefined {
  const character = /[<>:"|?*\\]/.exec(path)?.[0];
  if (character) return `Windows does not allow ${character} in a name`;
  if (/[. ](\/|$)/.test(path)) return 'Windows does not allow a name to end in a dot or a space';
  const device = path.split('/').find((segment) => WINDOWS_DEVICE.test(segment));
  return device && `Windows reserves the name ${device}`;
}

/** The folders above a path, nearest first. */
export function parentsOf(path: string): string[] {
  const parents: string[] = [];
  for (let end = path.lastIndexOf('/'); end > 0; end = path.lastIndexOf('/', end - 1)) parents.push(path.slice(0, end));
  return parents;
}

/** Whether `path` is `folder` or lies below it. */
export function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(`${folder}/`);
}

/** The same for all spellings that some disk takes for one name: other letter case, accents composed or not. */
export function foldPath(path: string): string {
  if (!/[^ -~]/.test(path)) return path.toLowerCase();
  // By way of capitals, so that ς meets σ and ß meets ss. No disk takes the dotless ı for an i.
  const fold = (text: string) => text.toLowerCase().toUpperCase().toLowerCase();
  return path.normalize('NFD').replace(/[^ı]/gu, fold).normalize();
}

/** An order that is the same in every locale. */
export function comparePaths(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

/** Where a path ends up once every link on its way is followed; `undefined` if it leaves the tree or loops. */
export function followLinks(entries: ReadonlyMap<string, Entry>, path: string): string | undefined {
  const reached: string[] = [];
  const ahead = path.split('/');
  for (let hops = 0, segment = ahead.shift(); segment !== undefined; segment = ahead.shift()) {
    if (segment === '' || segment === '.') continue;
    if (segment === '..') {
      if (reached.pop() === undefined) return undefined;
      continue;
    }
    const entry = entries.get([...reached, segment].join('/'));
    if (entry?.kind !== 'link') reached.push(segment);
    else if (++hops > 40 || posix.isAbsolute(entry.target) || /^[a-z]:|\\/i.test(entry.target)) return undefined;
    else ahead.unshift(...entry.target.split('/'));
  }
  return reached.join('/');
}

/** Refuses a tree that cannot be written safely everywhere, and gives warnings for names that Windows cannot hold. */
export function checkPaths(tree: ReadonlyMap<string, Entry>, platform: string): string[] {
  if (tree.size > limits.files) throw new TemplateError(`The template gives more than ${limits.files} files.`);
  const warnings: string[] = [];
  const spellings = new Map<string, string>();
  const refuse = (path: string, why: string): never => {
    throw new TemplateError(`The path ${JSON.stringify(path)} ${why}.`, {
      hint: 'Change the answer that it is made from, or the template.',
    });
  };
  for (const [path, entry] of tree) {
    const problem = pathProblem(path);
    if (problem) refuse(path, problem);
    if (entry.kind === 'link') {
      const end = followLinks(tree, path);
      const linkProblem = end === undefined ? 'leads outside the project' : end && pathProblem(end);
      if (linkProblem) refuse(path, `is a link that ${linkProblem}`);
    }
    const unfit = windowsProblem(path);
    if (unfit && platform === 'win32') refuse(path, `cannot be written: ${unfit}`);
    if (unfit) warnings.push(`${path}: ${unfit}.`);
    for (const each of [path, ...parentsOf(path)]) {
      if (each !== path && (tree.get(each)?.kind ?? 'folder') !== 'folder') {
        refuse(path, `lies below ${each}, which is not a folder`);
      }
      const folded = foldPath(each);
      const other = spellings.get(folded);
      if (other === each) break;
      if (other !== undefined) {
        const how = other.normalize() === each.normalize() ? 'how its accents are encoded' : 'letter case';
        refuse(each, `differs from ${JSON.stringify(other)} only in ${how}`);
      }
      spellings.set(folded, each);
    }
  }
  return warnings;
}
