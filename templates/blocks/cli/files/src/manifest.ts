import { readFileSync } from 'node:fs';

interface Manifest {
  name: string;
  version: string;
  description: string;
}

/** package.json, which lies one folder above both src/ and dist/. */
export const manifest: Manifest = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
