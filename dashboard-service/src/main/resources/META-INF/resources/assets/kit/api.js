// Calls to the service. A pasted token lasts as long as the tab; an OIDC session's cookie goes by itself.

const TOKEN = 'wallflux.token';

export const token = {
  get: () => sessionStorage.getItem(TOKEN),
  set: value => sessionStorage.setItem(TOKEN, value),
  forget: () => sessionStorage.removeItem(TOKEN),
};

/** A refusal with its problem document, or with status 0 no answer at all. */
export class Refusal extends Error {
  constructor(status, problem) {
    super(problem.detail ?? `The service answered with status ${status}.`);
    this.status = status;
    this.problem = problem;
  }
}

export function wallPath(id, rest = '') {
  return `/api/v1/walls/${encodeURIComponent(id)}${rest}`;
}

/** A query string, with its `?`, of the values that are not empty. A list repeats its name. */
export function query(values) {
  const pairs = Object.entries(values).flatMap(([name, value]) =>
    [value].flat().filter(each => each != null && each !== '').map(each => [name, each]));
  return pairs.length ? `?${new URLSearchParams(pairs)}` : '';
}

async function call(path, { method = 'GET', body, type, signal } = {}) {
  // X-Requested-With makes an OIDC session that has ended a 499, where it would be a redirect to another host.
  const headers = { 'X-Requested-With': 'JavaScript' };
  if (token.get()) headers.Authorization = `Bearer ${token.get()}`;
  if (type) headers['Content-Type'] = type;
  let response;
  try {
    response = await fetch(path, { method, body, headers, signal });
  } catch (error) {
    if (signal?.aborted) throw error;
    throw new Refusal(0, { detail: 'Wallflux does not answer.' });
  }
  if (response.ok) return response;
  throw new Refusal(response.status, await response.json().catch(() => ({})));
}

export async function get(path, signal) {
  return (await call(path, { signal })).json();
}

export async function send(method, path, value) {
  const response = await call(path, { method, body: JSON.stringify(value), type: value && 'application/json' });
  return response.status === 204 ? null : response.json();
}

export async function sendFile(path, body, signal) {
  return (await call(path, { method: 'POST', body, type: 'application/octet-stream', signal })).json();
}

/** Posts `{ file, options }` pairs as a form, in which each file is followed by its own options. */
export async function sendFiles(path, files, signal) {
  const body = new FormData();
  for (const { file, options } of files) {
    body.append('file', file);
    new URLSearchParams(query(options)).forEach((value, name) => body.append(name, value));
  }
  return (await call(path, { method: 'POST', body, signal })).json();
}

/** A wall's row, or undefined. */
export async function findWall(id, signal) {
  return (await get(`/api/v1/walls${query({ id })}`, signal)).items[0];
}

/** Saves a reply as a file. A link could not carry the token. */
export async function save(path, name, prefix = '') {
  const content = await (await call(path)).blob();
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([prefix, content], { type: content.type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
