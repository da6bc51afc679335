import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import envPaths from 'env-paths';
import type { Preset, Setup } from '../catalog/catalog.js';
import type { Frozen } from '../catalog/recipe.js';
import type { SourceRequest } from '../sources/types.js';
import type { Consents } from '../tasks/consent.js';
import type { DataMap } from '../tree/data.js';
import { findProgram } from '../tree/programs.js';

/** All that a command needs from whoever runs it. Commands themselves know no terminal and no settings file. */
export interface Context {
  cwd: string;
  offline?: boolean;
  /** Any template may run code. */
  trust?: boolean;
  noTasks?: boolean;
  /** Named sources. */
  catalogs: Record<string, SourceRequest>;
  /** Default answers. */
  saved: DataMap;
  presets: Record<string, Preset>;
  consents: Consents;
  /** Absent where there is nobody to ask. */
  ask?: {
    consent(source: string, code: Setup['code']): Promise<boolean>;
    choose(title: string, items: { label: string; description?: string; unavailable?: string }[]): Promise<number>;
  };
  notify(message: string): void;
  onProgress?(message: string): void;
  /** The output of a template's code that runs before there is a plan. */
  onOutput?(text: string): void;
  /** Lets a hook that asks have standard input and the screen. Absent where they are not ours to give. */
  lendTerminal?<T>(work: () => Promise<T>): Promise<T>;
  signal?: AbortSignal;
  /** Runs work that has something to end or tidy at a signal. At any other time, a signal may end the process. */
  interruptible<T>(work: () => Promise<T>): Promise<T>;
}

export function contextOf(given: Partial<Context> = {}): Context {
  return {
    catalogs: {},
    saved: {},
    presets: {},
    consents: { has: () => false, add: async () => {} },
    notify: () => {},
    interruptible: (work) => work(),
    ...given,
    cwd: resolve(given.cwd ?? '.'),
  };
}

/** Where the settings and the cache are kept. */
export function homeFolders(): { config: string; cache: string } {
  const home = process.env.FORMWORK_HOME;
  return home ? { config: resolve(home), cache: join(resolve(home), 'cache') } : envPaths('formwork', { suffix: '' });
}

/** The user as git knows them here. Both parts are empty where git, or that setting, is absent. */
export function gitUser(cwd: string): Frozen['user'] {
  // Node's own spawn, since loading execa would cost more than this call.
  const words = ['config', '--null', '--get-regexp', '^user\\.(name|email)$'];
  const git = findProgram('git');
  const stdout = git && spawnSync(git, words, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'ignore'] }).stdout;
  const values = new Map((stdout ?? '').split('\0').map((entry) => entry.split('\n', 2) as [string, string]));
  return { name: values.get('user.name') ?? '', email: values.get('user.email') ?? '' };
}
