import { ZodError } from 'zod';

/** Thrown from a handler, it becomes a response with this status and message. */
export class HttpError extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

interface ErrorResponse {
  status: number;
  body: { error: string; issues?: { path: string; message: string }[] };
}

/** What the client is told. An unexpected error gives away nothing of its cause. */
export function toResponse(error: unknown): ErrorResponse {
  if (error instanceof HttpError) return { status: error.status, body: { error: error.message } };
  if (error instanceof ZodError) {
    const issues = error.issues.map(({ path, message }) => ({ path: path.join('.'), message }));
    return { status: 400, body: { error: 'Invalid request', issues } };
  }
  return { status: 500, body: { error: 'Internal server error' } };
}
