// Calls the public API. Addresses are relative, so the page also works under a path prefix.
import { askForKey, currentKey } from './key.js';

/** A refusal by the service or by the page. Status 0 means that no answer came. */
export class Problem extends Error {
  constructor(detail, field, status) {
    super(detail);
    this.field = field;
    this.status = status;
  }
}

export function address(path, query = {}) {
  const url = new URL(`api/v1/${path}`, document.baseURI);
  for (const [name, values] of Object.entries(query)) {
    for (const value of [values].flat()) if (value !== undefined && value !== '') url.searchParams.append(name, value);
  }
  return url;
}

export const datasetPath = (id) => `datasets/${encodeURIComponent(id)}`;

export const fitPath = (id) => `fits/${encodeURIComponent(id)}`;

/** The successful response. Asks for a key, and tries again, when the service wants one. */
export async function call(path, { query, headers, ...options } = {}) {
  for (;;) {
    const key = currentKey();
    const response = await fetch(address(path, query), {
      ...options,
      headers: { ...headers, ...(key && { Authorization: `Bearer ${key}` }) },
    }).catch(() => {
      options.signal?.throwIfAborted();
      throw new Problem('The service does not answer.', undefined, 0);
    });
    if (response.ok) return response;
    if (response.status === 401 && (key !== currentKey() || await askForKey())) continue;
    const problem = await response.json().catch(() => ({}));
    throw new Problem(problem.detail ?? `The service answered ${response.status}.`, problem.field, response.status);
  }
}

export const json = async (path, options) => (await call(path, options)).json();

export const startFit = (request) =>
  json('fits', { method: 'POST', body: JSON.stringify(request), headers: { 'Content-Type': 'application/json' } });

/** Of very wide data, a dataset comes with only its first columns. */
export async function withAllColumns(dataset, signal) {
  while (dataset.columns.length < dataset.columnCount) {
    const query = { offset: dataset.columns.length, limit: 10000 };
    dataset.columns.push(...(await json(`${datasetPath(dataset.id)}/columns`, { query, signal })).items);
  }
  return dataset;
}
