export { load, render, select } from './api/in-memory.js';
export { merge } from './api/merge.js';
export { apply, plan } from './api/on-disk.js';
export type * from './api/types.js';
export { Cancelled, ConflictError, FormworkError, RunError, TemplateError, UsageError } from './errors.js';
