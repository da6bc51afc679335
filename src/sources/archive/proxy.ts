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
export function dispatcherFor(url: URL, signal: AbortSignal): Dispatcher {
  // A request heeds its signal only once it is connected, so the sockets get the signal too.
  const connect = { signal, timeout: 0 };
  const patient = { headersTimeout: 0, bodyTimeout: 0, connect };
  const proxy = variable(url.protocol === 'https:' ? 'https_proxy' : 'http_proxy') || variable('all_proxy');
  if (!proxy || isExempt(url)) return new Agent(patient);
  const uri = proxy.includes('://') ? proxy : `http://${proxy}`;
  // Many proxies allow a tunnel only for https, so plain http goes as an ordinary request.
  return new ProxyAgent({ ...patient, uri, proxyTls: connect, requestTls: connect, proxyTunnel: false });
}
