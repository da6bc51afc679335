import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { writeFiles } from '../../support/folder.js';
import { tarGz } from './archives.js';
import { serve, setEnvironment } from './setting.js';

/** A registry on loopback with one package, which becomes the only registry that `me`'s npm knows. */
export async function registryFor(me, name) {
  const packument = { name, 'dist-tags': {}, versions: {} };
  const tarballs = new Map();
  const server = await serve(({ url }, response) => {
    if (tarballs.has(url)) return response.end(tarballs.get(url));
    response.writeHead(decodeURIComponent(url) === `/${name}` ? 200 : 404, { 'content-type': 'application/json' });
    response.end(JSON.stringify(response.statusCode === 200 ? packument : { error: 'Not found' }));
  });
  useRegistry(me, server.url);
  return {
    ...server,
    publish(version, files, { tag = 'latest', ...fields } = {}) {
      const manifest = { name, version, ...fields };
      const all = Object.entries({ 'package.json': JSON.stringify(manifest), ...files });
      const bytes = tarGz(Object.fromEntries(all.map(([path, text]) => [`package/${path}`, text])));
      const integrity = `sha512-${createHash('sha512').update(bytes).digest('base64')}`;
      tarballs.set(`/-/${version}.tgz`, bytes);
      packument.versions[version] = { ...manifest, dist: { tarball: `${server.url}/-/${version}.tgz`, integrity } };
      packument['dist-tags'][tag] = version;
    },
  };
}

export function useRegistry({ home }, url) {
  writeFiles(home, { npmrc: `registry=${url}\n`, 'global-npmrc': '' });
  setEnvironment({
    npm_config_userconfig: join(home, 'npmrc'),
    npm_config_globalconfig: join(home, 'global-npmrc'),
    npm_config_cache: join(home, 'npm-cache'),
  });
}
