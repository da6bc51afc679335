import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { onTestFinished, vi } from 'vitest';
import { describeError } from '../../../src/errors.js';
import { fetchSource } from '../../../src/sources/fetch.js';
import { folderWith, readFiles, writeFiles } from '../../support/folder.js';

export const onPosix = process.platform !== 'win32';

export function setEnvironment(variables) {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  onTestFinished(() => vi.unstubAllEnvs());
}

/** Someone with a working folder, an empty cache, git settings of their own and no proxy. */
export function user(files = {}) {
  const cwd = folderWith(files);
  const home = folderWith({ gitconfig: '' });
  const inherited = Object.keys(process.env).filter((name) => /_proxy$|^npm_config_|askpass$/i.test(name));
  setEnvironment({
    ...Object.fromEntries(inherited.map((name) => [name, undefined])),
    GIT_CONFIG_GLOBAL: join(home, 'gitconfig'),
    FORMWORK_HOME: home,
  });
  const cacheFolder = join(home, 'cache');
  const fetch = (source, { ref, commit, directory, ...options } = {}) =>
    fetchSource({ source, ref, commit, directory }, { cwd, cacheFolder, ...options });
  return {
    cwd,
    home,
    cacheFolder,
    fetch,
    files: async (...words) => readFiles((await fetch(...words)).folder),
    /** The exit code and the whole text of the error. */
    failure: (...words) =>
      fetch(...words).then(
        () => 'no failure',
        (error) => `${error.exitCode} ${describeError(error)}`,
      ),
    configure: (key, value) => git(home, 'config', '--global', '--add', key, value),
  };
}

export function git(cwd, ...words) {
  return execFileSync('git', words, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();
}

export function repository(root = folderWith(), ...flags) {
  writeFiles(root, { '.git/description': '' });
  git(root, 'init', '--quiet', '--initial-branch=main', ...flags);
  return {
    root,
    url: `git+${pathToFileURL(root)}`,
    git: (...words) => git(root, ...words),
    commit(files, ...tags) {
      writeFiles(root, files);
      if (Object.keys(files).length > 0) git(root, 'add', '--', ...Object.keys(files));
      git(root, 'commit', '--quiet', '--allow-empty', '--message=Change');
      for (const tag of tags) git(root, 'tag', tag);
      return git(root, 'rev-parse', 'HEAD');
    },
  };
}

/** An HTTP server on loopback that notes its requests. */
export async function serve(handle) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request);
    handle(request, response);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const stop = () => {
    server.closeAllConnections();
    return new Promise((resolve) => server.close(() => resolve()));
  };
  onTestFinished(stop);
  const host = `127.0.0.1:${server.address().port}`;
  return { host, url: `http://${host}`, requests, stop, server };
}

export function needing(login, handle) {
  return (request, response) => {
    if (request.headers.authorization === `Basic ${btoa(login)}`) handle(request, response);
    else response.writeHead(401, { 'www-authenticate': 'Basic realm="test"' }).end();
  };
}

/** Every name and every byte below a folder, to search for what must not be there. */
export function everythingIn(root) {
  const contentOf = (path) => (statSync(path).isFile() ? readFileSync(path, 'latin1') : '');
  return readdirSync(root, { recursive: true })
    .map((name) => `${name}\n${contentOf(join(root, name))}`)
    .join('\n');
}
