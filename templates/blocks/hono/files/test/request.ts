import { createApp } from '../src/app.js';

/** Sends a request to the app in memory, and gives the status and the parsed body. */
export async function request(method: string, path: string, json?: object) {
  const content = json && { body: JSON.stringify(json), headers: { 'content-type': 'application/json' } };
  const response = await createApp().request(path, { method, ...content });
  const text = await response.text();
  return { status: response.status, body: text ? JSON.parse(text) : undefined };
}
