// Calls the server. A failure is an ApiError with the server's code, or an abort.

import { askForToken, storedToken } from './token.js';

export class ApiError extends Error {
  constructor(code, message) {
    super(message);
    this.code = code;
  }
}

export const isAbort = (error) => error.name === 'AbortError';

async function call(path, body, signal) {
  const token = storedToken();
  const isJson = body && !(body instanceof Blob);
  const response = await fetch(`api/${path}`, {
    method: body ? 'POST' : 'GET',
    headers: {
      ...(isJson && { 'Content-Type': 'application/json' }),
      ...(token && { Authorization: `Bearer ${token}` }),
    },
    body: isJson ? JSON.stringify(body) : body,
    signal,
  }).catch((error) => {
    throw isAbort(error) ? error : new ApiError('unreachable', 'the server did not answer');
  });
  if (response.ok) return response;
  if (response.status === 401 && (token !== storedToken() || await askForToken())) {
    return call(path, body, signal);
  }
  const refusal = await response.json().catch(() => ({ error: `the server answered ${response.status}` }));
  signal?.throwIfAborted();
  throw new ApiError(refusal.code, refusal.error);
}

async function json(path, body, signal) {
  const answer = await (await call(path, body, signal)).json();
  signal?.throwIfAborted();
  return answer;
}

export const status = () => json('status');

export const search = (request, signal) => json('search', request, signal);

export const tally = (request, signal) => json('tally', request, signal);

export const list = (file, name, layout, signal) => json(`list?${new URLSearchParams({ name, layout })}`, file, signal);

export const notices = (kind, start) => json(`notices?${new URLSearchParams({ kind, start })}`);

export function text({ doc, recordNumber, field }, start, end, signal) {
  const given = Object.entries({ doc, recordNumber, field, start, end }).filter(([, value]) => value !== undefined);
  return json(`text?${new URLSearchParams(given)}`, undefined, signal);
}

/** Returns the CSV file of the route `export` or `tally`. */
export async function csv(route, request) {
  const response = await call(route, { ...request, format: 'csv' });
  return response.blob().catch(() => {
    throw new ApiError('timedOut', 'it was cut short, so no file was saved');
  });
}
