import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { UsageError } from '../errors.js';
import { splitCredentials, withoutCredentials } from './credentials.js';

export interface GitAddress {
  kind: 'git';
  /** What git is given, credentials included. */
  url: string;
  /** What is stored and printed. */
  source: string;
  local?: boolean;
  ref?: string;
  directory?: string;
  /** A bare `owner/repo`, which may as well be a misspelt folder. */
  guessed?: boolean;
}

export type Address =
  | { kind: 'path'; path: string }
  | { kind: 'download'; url: string; source: string }
  | { kind: 'npm'; name: string; ref?: string }
  | GitAddress;

export const ARCHIVE_NAME = /\.(zip|tar\.gz|tgz|tar)$/i;
const FORMS = 'A source is a folder, a git URL, gh:owner/repo, gl:owner/repo, a .zip or .tar.gz, or npm:package.';
const WEB_PAGE =
  /^(https:\/\/(?:[^/]*@)?github\.com\/[^/]+\/[^/]+|.+(?=\/-\/))(?:\/-)?\/tree\/([^/?#]+)(?:\/([^?#]*))?/;
const SCP_LIKE = /^(\w[\w.+-]*@)?(\w[\w.-]+|\[[\da-f:]+\]):(?![-:]|\/\/|[^/]*@)./i;

/** Whether git would reach this over https, ssh or its own protocol, and take no part of it for an option. */
export function isRemoteGitUrl(url: string): boolean {
  return /^(https?|ssh|git):\/\/(?![^/]*@-)[^-/]/i.test(url) || SCP_LIKE.test(url);
}

/** Says what kind of source a text names. It looks at the disk only to tell a path from a short form. */
export function readAddress(typed: string, cwd: string): Address {
  const text = typed.trim();
  if (text === '' || /\p{Cc}/u.test(text)) throw notASource(text);
  if (text.startsWith('npm:')) return npmAddress(text);
  if (/^(gh|gl|github|gitlab):/.test(text)) return hostedAddress(text);
  if (/^(git\+)?file:\/\//i.test(text)) return fileAddress(text);
  if (/^[a-z][a-z\d+.-]+:\/\//i.test(text)) return urlAddress(text);
  if (existsSync(resolve(cwd, typed)) && !/^~([/\\]|$)/.test(text)) return { kind: 'path', path: resolve(cwd, typed) };
  const path = resolve(cwd, text.replace(/^~(?=[/\\]|$)/, homedir));
  if (isAbsolute(text) || /^[.~]/.test(text) || existsSync(path)) return { kind: 'path', path };
  if (SCP_LIKE.test(text)) return gitAddress(text);
  if (/^[^/\\]*:/.test(text)) throw notASource(text);
  const hosted = /^[a-z\d][\w-]*\/[\w.-]+(#.+)?$/i.test(text) && !ARCHIVE_NAME.test(text);
  return hosted ? { ...hostedAddress(`gh:${text}`), guessed: true } : { kind: 'path', path };
}

function notASource(text: string): UsageError {
  // Text that is no URL cannot be taken apart, so whatever stands before an @ is left out.
  const shown = withoutCredentials(text).replace(/[^/]*:[^/]*@/, '');
  return new UsageError(`${JSON.stringify(shown)} is not a source that formwork can fetch.`, { hint: FORMS });
}

function splitRef(text: string): [string, string | undefined] {
  const [address = '', ref] = text.split(/#(.*)/);
  return [address, ref || undefined];
}

function gitAddress(text: string, prefix = ''): GitAddress {
  const [url, ref] = splitRef(text);
  if (!isRemoteGitUrl(url)) throw notASource(text);
  return { kind: 'git', url, source: prefix + withoutCredentials(url), ref };
}

function urlAddress(text: string): Address {
  const prefix = /^git\+/i.test(text) ? 'git+' : '';
  const url = text.slice(prefix.length).replace(/^[^:]+/, (scheme) => scheme.toLowerCase());
  if (!/^https?:/.test(url)) return gitAddress(url, prefix);
  if (!URL.canParse(url)) {
    if (splitCredentials(url).user === undefined) throw notASource(text);
    throw new UsageError(`The credentials for ${withoutCredentials(text)} do not make a valid URL.`, {
      hint: 'In a password, write / as %2F, # as %23 and ? as %3F.',
    });
  }
  const source = withoutCredentials(url);
  if (!prefix && isDownload(new URL(source))) return { kind: 'download', url, source };
  // The address of a folder's web page, as copied from a browser.
  const [, repository, ref, directory] = WEB_PAGE.exec(url) ?? [];
  return repository ? { ...gitAddress(repository, prefix), ref, directory } : gitAddress(url, prefix);
}

/** A repository's URL has no query, and hosting services name the format in the path when it has no ending. */
function isDownload({ pathname, search }: URL): boolean {
  if (ARCHIVE_NAME.test(pathname)) return true;
  return (
    !pathname.includes('/tree/') && (search !== '' || /^\/.+\/.+\/(tarball|zipball|tar\.gz|zip)\/./.test(pathname))
  );
}

function hostedAddress(text: string): GitAddress {
  const [address, ref] = splitRef(text);
  const [, host, path = ''] = /^(\w+):\/?(\w[\w.-]*(?:\/[\w.-]+)+)\/?$/.exec(address) ?? [];
  const segments = path.split('/');
  if (!host || segments.some((segment) => /^\.+$/.test(segment))) throw notASource(text);
  const github = host === 'gh' || host === 'github';
  // GitLab nests groups, so only on GitHub can the rest of the path name a folder.
  const directory = github ? segments.splice(2).join('/') : '';
  const repository = segments.join('/').replace(/\.git$/, '');
  const url = `https://${github ? 'github' : 'gitlab'}.com/${repository}.git`;
  return { kind: 'git', url, source: `${github ? 'gh' : 'gl'}:${repository}`, ref, directory };
}

function fileAddress(text: string): Address {
  const [source, ref] = splitRef(text);
  let path: string;
  try {
    path = resolve(fileURLToPath(source.replace(/^git\+/i, '')));
  } catch (cause) {
    const hint = 'A file URL has three slashes and an absolute path, as in git+file:///home/me/template.';
    throw new UsageError(`${source.replace(/\/\/[^/]*@/, '//')} names no file on this machine.`, { hint, cause });
  }
  const isGit = /^git\+/i.test(text) || ref || existsSync(resolve(path, '.git'));
  return isGit ? { kind: 'git', url: path, source, local: true, ref } : { kind: 'path', path };
}

function npmAddress(text: string): Address {
  const [, name, ref] = /^npm:((?:@\w[\w.-]*\/)?\w[\w.-]*)(?:@(.*))?$/.exec(text) ?? [];
  if (!name) throw notASource(text);
  return { kind: 'npm', name, ref: ref || undefined };
}
