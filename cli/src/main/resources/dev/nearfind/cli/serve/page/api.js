// Calls the server. A failure is an ApiError with the server's code, or an abort.

import { rewordAnswer, reworded } from './messages.js';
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
  throw new ApiError(refusal.code, reworded(refusal.error));
}

/** The answer gains `commit`, which changes whenever the index does. */
async function json(path, body, signal) {
  const response = await call(path, body, signal);
  const answer = rewordAnswer(await response.json());
  signal?.throwIfAborted();
  return Object.assign(answer, { commit: response.headers.get('Nearfind-Commit') });
}

const withParameters = (path, parameters) => `${path}?${new URLSearchParams(Object.entries(parameters).filter(([, value]) => value !== undefined))}`;

function cutShort(error) {
  throw isAbort(error) ? error : new ApiError('timedOut', 'it was cut short, so no file was saved');
}

export const status = () => json('status');

export const search = (request, signal) => json('search', request, signal);

export const tally = (request, signal) => json('tally', request, signal);

export const list = (file, parameters, signal) => json(`list?${new URLSearchParams(parameters)}`, file, signal);

export const notices = (kind, start) => json(`notices?${new URLSearchParams({ kind, start })}`);

export const documentText = (place, signal) => json(withParameters('document', place), undefined, signal);

export const originalFile = async (doc) => (await call(withParameters('original', { doc }))).blob();

/** Resolves to a picture of a page, and the number of pages. */
export async function originalPage(doc, page, signal) {
  const response = await call(withParameters('original', { doc, page }), undefined, signal);
  return { picture: await response.blob(), pages: Number(response.headers.get('Nearfind-Pages')) };
}

/** Resolves to the CSV file of all matches. */
export const csv = async (request) => (await call('export', { ...request, format: 'csv' })).blob().catch(cutShort);

/** Yields all matches as they arrive, and throws if the export is cut short. */
export async function* allMatches(request) {
  const reader = (await call('export', request)).body.pipeThrough(new TextDecoderStream()).getReader();
  try {
    let rest = '';
    for (let chunk; !(chunk = await reader.read().catch(cutShort)).done;) {
      const lines = (rest + chunk.value).split('\n');
      rest = lines.pop();
      for (const match of lines.map((line) => JSON.parse(line))) {
        if (match.error) throw new ApiError(match.code, match.error);
        yield match;
      }
    }
  } finally {
    reader.cancel().catch(() => {});
  }
}
