import { Agent, type Dispatcher, ProxyAgent } from 'undici';
import { isExempt } from './no-proxy.js';

function variable(name: string): string {
  return process.env[name] || process.env[name.toUpperCase()] || '';
}

/** The way to a URL: straight, or through the proxy that the environment names. The caller keeps the time. */
export function dispatcherFor(url: URL, signal: AbortSignal): Dispatcher {
  // A request heeds its signal only once it is connected, so the sockets get the signal too.
  const connect = { signal, timeout: 0 };
  const patient = { headersTimeout: 0, bodyTimeout: 0, connect };
  const proxy = variable(url.protocol === 'https:' ? 'https_proxy' : 'http_proxy') || variable('all_proxy');
  if (!proxy || isExempt(url, variable('no_proxy'))) return new Agent(patient);
  const uri = proxy.includes('://') ? proxy : `http://${proxy}`;
  if (!/^https?:/i.test(uri)) throw new Error(`a download cannot go through a ${uri.split(':', 1)[0]} proxy`);
  // Many proxies allow a tunnel only for https, so plain http goes as an ordinary request.
  return new ProxyAgent({ ...patient, uri, proxyTls: connect, requestTls: connect, proxyTunnel: false });
}
