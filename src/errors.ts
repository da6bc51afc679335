/** Where a problem is. `line` counts from 1. */
export interface Place {
  file: string;
  line?: number;
}

export interface ErrorDetails {
  where?: Place;
  /** What the user can do about it. */
  hint?: string;
  cause?: unknown;
}

/** An error that is meant for users: it says what is wrong, where, and what to do. */
export abstract class FormworkError extends Error {
  abstract readonly exitCode: 1 | 2 | 3 | 130;
  readonly where?: Place;
  readonly hint?: string;

  constructor(message: string, { where, hint, cause }: ErrorDetails = {}) {
    super(message, { cause });
    this.where = where;
    this.hint = hint;
  }
}

/** Conflicts, drift or a failed check. */
export class ConflictError extends FormworkError {
  override readonly name = 'ConflictError';
  readonly exitCode = 1;
}

/** Bad flags, answers or stored files. */
export class UsageError extends FormworkError {
  override readonly name = 'UsageError';
  readonly exitCode = 2;
}

/** A template that does not load or render. */
export class TemplateError extends FormworkError {
  override readonly name = 'TemplateError';
  readonly exitCode = 2;
}

/** A failed task, fetch or write. */
export class RunError extends FormworkError {
  override readonly name = 'RunError';
  readonly exitCode = 3;
}

export class Cancelled extends FormworkError {
  override readonly name = 'Cancelled';
  readonly exitCode = 130;

  constructor(message = 'Cancelled. Nothing was written.', details?: ErrorDetails) {
    super(message, details);
  }
}

/** The whole error as text: place, message, and the hint on its own line. */
export function describeError(error: unknown): string {
  if (!(error instanceof FormworkError)) return error instanceof Error ? error.message : String(error);
  const { where, message, hint } = error;
  const place = where ? `${where.file}${where.line ? `:${where.line}` : ''}: ` : '';
  return `${place}${message}${hint ? `\n${hint}` : ''}`;
}

/** The code of a system error, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}
