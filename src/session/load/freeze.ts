import { randomBytes } from 'node:crypto';
import type { Frozen } from '../../catalog/recipe.js';
import { UsageError } from '../../errors.js';
import { type Context, gitUser } from '../context.js';

/** Takes the clock, the user and a seed for a new project. Nothing else in a rendering reads them. */
export function freeze({ cwd, saved }: Pick<Context, 'cwd' | 'saved'>): Omit<Frozen, 'name'> {
  const { author, email } = saved;
  const known = typeof author === 'string' && typeof email === 'string' ? { name: author, email } : gitUser(cwd);
  return {
    date: localTime(now()),
    user: {
      name: typeof author === 'string' ? author : known.name,
      email: typeof email === 'string' ? email : known.email,
    },
    seed: randomBytes(12).toString('hex'),
  };
}

function now(): Date {
  const epoch = process.env.SOURCE_DATE_EPOCH?.trim();
  if (!epoch) return new Date();
  if (/^\d{1,11}$/.test(epoch)) return new Date(Number(epoch) * 1000);
  throw new UsageError(`SOURCE_DATE_EPOCH is ${JSON.stringify(epoch)}.`, {
    hint: 'Give whole seconds since 1970, or unset it.',
  });
}

function localTime(date: Date): string {
  // SOURCE_DATE_EPOCH asks for the same result in every time zone.
  const offset = process.env.SOURCE_DATE_EPOCH?.trim() ? 0 : -date.getTimezoneOffset();
  const two = (count: number) => String(Math.floor(count)).padStart(2, '0');
  const zone = `${offset < 0 ? '-' : '+'}${two(Math.abs(offset) / 60)}:${two(Math.abs(offset) % 60)}`;
  return new Date(date.getTime() + offset * 60_000).toISOString().slice(0, 19) + zone;
}
