import { defineConfig } from 'vitest/config';
import usual from '../../vitest.config.js';

// `npm run test:windows` readies Wine, and then uses this.
export default defineConfig({ test: { ...usual.test, include: ['test/windows/*.wine.ts'], testTimeout: 600_000 } });
