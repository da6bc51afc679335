import type { InjectOptions } from 'fastify';
import { createApp } from '../src/app.js';

/** Sends a request to the app in memory, and gives the status and the parsed body. */
export async function request(method: InjectOptions['method'], path: string, json?: object) {
  const app = createApp();
  try {
    const response = await app.inject({ method, url: encodeURI(path), payload: json });
    return { status: response.statusCode, body: response.body ? response.json() : undefined };
  } finally {
    await app.close();
  }
}
