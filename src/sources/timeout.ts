import { UsageError } from '../errors.js';
import type { FetchOptions } from './types.js';

const LONGEST = 24 * 60 * 60;

export const TIMEOUT_HINT = 'Check the address and the network. FORMWORK_FETCH_TIMEOUT sets how many seconds to wait.';

/** How many seconds a server may stay silent. A slow transfer that still moves is never cut off. */
export function timeoutOf(options: FetchOptions): number {
  const setting = process.env.FORMWORK_FETCH_TIMEOUT;
  const seconds = options.timeoutSeconds ?? Number(setting || 60);
  if (seconds > 0) return Math.min(seconds, LONGEST);
  throw new UsageError(
    `The fetch timeout must be a number of seconds above 0, not "${options.timeoutSeconds ?? setting}".`,
    {
      hint: 'Change FORMWORK_FETCH_TIMEOUT.',
    },
  );
}
