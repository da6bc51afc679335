export { load, render, select } from './commands/api/in-memory.js';
export { merge } from './commands/api/merge.js';
export { apply, plan } from './commands/api/on-disk.js';
export type * from './commands/api/types.js';
export { Cancelled, ConflictError, FormworkError, RunError, TemplateError, UsageError } from './errors.js';
