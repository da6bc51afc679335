import type { Preset } from '../catalog/catalog.js';
import type { SourceRequest } from '../sources/types.js';
import type { DataMap } from '../tree/data.js';

/** The default answers that most people set need no prefix. */
export const COMMON_DEFAULTS = ['author', 'email', 'license', 'package_manager'];

/** What a user keeps for all of their projects. The command line reads and writes it. */
export interface Settings {
  editor?: string;
  /** `false` leaves the mouse to the terminal. */
  mouse?: boolean;
  /** Default answers, by option. */
  defaults: DataMap;
  presets: Record<string, Preset>;
  catalogs: Record<string, SourceRequest>;
  /** Digest of a source and its commands → that source. */
  trusted: Record<string, string>;
}

/** A setting that is on or off, in any of the usual words. */
export function readSwitch(value: unknown): boolean | undefined {
  if (/^(on|true|yes|1)$/i.test(String(value))) return true;
  return /^(off|false|no|0)$/i.test(String(value)) ? false : undefined;
}
