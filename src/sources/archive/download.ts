import { setMaxListeners } from 'node:events';
import { open } from 'node:fs/promises';
import { type Dispatcher, request } from 'undici';
import { describeError, errorCode, FormworkError, RunError } from '../../errors.js';
import { harmless } from '../../tree/harmless.js';
import { scrub, splitCredentials } from '../credentials.js';
import { progressOf } from '../progress.js';
import { TIMEOUT_HINT, timeoutOf } from '../timeout.js';
import type { FetchOptions } from '../types.js';
import { decodeContent } from './content-encoding.js';
import { dispatcherFor } from './proxy.js';
import { checkArchiveSize } from './unpack.js';

const MOST_REDIRECTS = 10;

/** Saves what a URL gives as `file`. */
export async function download(url: string, source: string, file: string, options: FetchOptions): Promise<void> {
  const seconds = timeoutOf(options);
  const silence = new AbortController();
  const timer = setTimeout(() => silence.abort(), seconds * 1000);
  const signal = AbortSignal.any([silence.signal, ...(options.signal ? [options.signal] : [])]);
  // Each redirect's socket listens too.
  setMaxListeners(0, signal);
  const output = await open(file, 'w');
  const opened: Dispatcher[] = [];
  let encoding: string;
  try {
    const { body, headers } = await follow(url, source, opened, signal);
    encoding = String(headers['content-encoding'] ?? '');
    checkArchiveSize(source, Number(headers['content-length'] ?? 0));
    const report = progressOf(options);
    let size = 0;
    for await (const chunk of body) {
      timer.refresh();
      size += chunk.length;
      checkArchiveSize(source, size);
      await output.writeFile(chunk);
      report(`Downloading ${source}: ${(size / 2 ** 20).toFixed(1)} MiB`);
    }
  } catch (error) {
    if (error instanceof FormworkError) throw error;
    if (silence.signal.aborted) {
      throw new RunError(`Timed out fetching ${source}: no answer for ${seconds} s.`, { hint: TIMEOUT_HINT });
    }
    throw new RunError(`Cannot fetch ${source}: ${harmless(scrub(describeError(error), url)) || errorCode(error)}`, {
      hint: 'Check the address, the network and any proxy (HTTPS_PROXY, HTTP_PROXY, NO_PROXY).',
    });
  } finally {
    clearTimeout(timer);
    await output.close();
    await Promise.all(opened.map((dispatcher) => dispatcher.destroy()));
  }
  await decodeContent({ file, source, signal: options.signal }, encoding);
}

async function follow(address: string, source: string, opened: Dispatcher[], signal: AbortSignal) {
  const { user, password = '' } = splitCredentials(address);
  const first = new URL(address);
  let url = first;
  for (let hop = 0; hop <= MOST_REDIRECTS; hop++) {
    const headers: Record<string, string> = { 'user-agent': 'formwork', 'accept-encoding': 'identity' };
    if ((user || password) && url.origin === first.origin) {
      headers.authorization = `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`;
    }
    const dispatcher = dispatcherFor(url, signal);
    opened.push(dispatcher);
    const response = await request(url.origin + url.pathname + url.search, { dispatcher, signal, headers });
    // Closing the connection under a body that nobody reads is no failure; a reader still sees the error.
    response.body.on('error', () => {});
    const status = response.statusCode;
    if (status === 200) return response;
    await response.body.dump();
    const { location } = response.headers;
    if (status < 300 || status > 399 || typeof location !== 'string') throw badStatus(source, status);
    const next = new URL(location, url);
    if (next.protocol !== 'https:' && next.protocol !== url.protocol) {
      throw new Error(`it redirects from ${url.protocol} to ${next.protocol}, which is not safe`);
    }
    url = next;
  }
  throw new Error(`it redirects more than ${MOST_REDIRECTS} times`);
}

function badStatus(source: string, status: number): RunError {
  const hint = [401, 403].includes(status)
    ? 'It needs credentials, which formwork never stores. Give them in the URL: --from https://user:password@host/…'
    : 'Check the address.';
  return new RunError(`Cannot fetch ${source}: the server answered with status ${status}.`, { hint });
}
