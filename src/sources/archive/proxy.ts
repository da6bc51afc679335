import { Agent, type Dispatcher, ProxyAgent } from 'undici';

function variable(name: string): string {
  return process.env[name] || process.env[name.toUpperCase()] || '';
}

function isExempt({ hostname, port, protocol }: URL): boolean {
  const ownPort = port || (protocol === 'https:' ? '443' : '80');
  const entries = variable('no_proxy')
    .toLowerCase()
    .split(/[\s,]+/);
  return entries.some((entry) => {
    const host = entry.replace(/^\*?\./, '').replace(new RegExp(`:${ownPort}$`), '');
    return (
      entry === '*' || (host !== '' && (hostname === host || hostname === `[${host}]` || hostname.endsWith(`.${host}`)))
    );
  });
}

/** The way to a URL: straight, or through the proxy that the environment names. The caller keeps the time. */
export function dispatcherFor(url: URL): Dispatcher {
  const patient = { headersTimeout: 0, bodyTimeout: 0, connectTimeout: 0 };
  const proxy = variable(url.protocol === 'https:' ? 'https_proxy' : 'http_proxy') || variable('all_proxy');
  if (!proxy || isExempt(url)) return new Agent(patient);
  // Many proxies allow a tunnel only for https, so plain http goes as an ordinary request.
  return new ProxyAgent({ ...patient, uri: proxy.includes('://') ? proxy : `http://${proxy}`, proxyTunnel: false });
}
