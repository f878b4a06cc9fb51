// Saves coefficients and predictions. They are fetched, not linked, because a link cannot carry the key.
import { call, fitPath } from '../api.js';
import { byId, element, onFile } from '../dom.js';
import { clearErrors, showingErrors } from '../errors.js';

const section = byId('downloads');
let fit;
let point;

export function offerDownloads(newFit, newPoint) {
  fit = newFit;
  point = newPoint;
  clearErrors(section);
}

function save(name, part, { query, ...options } = {}) {
  const download = `${name}-point-${point}.csv`;
  showingErrors(section, async () => {
    const headers = { Accept: 'text/csv', ...(options.body && { 'Content-Type': 'application/octet-stream' }) };
    const response = await call(`${fitPath(fit.id)}/${part}`, { ...options, query: { ...query, point }, headers });
    const href = URL.createObjectURL(await response.blob());
    element('a', { href, download }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  });
}

/** Rows with missing cells are treated as they were in the fit. */
const predict = ({ query, body }) => save('predictions', 'predictions',
  { method: 'POST', body, query: { ...query, missing: fit.request.missing } });

byId('download-coefficients').addEventListener('click', () => save('coefficients', 'result'));
byId('download-fitted').addEventListener('click', () => predict({ query: { datasetId: fit.datasetId } }));
onFile(byId('new-rows'), (file) => predict({ body: file }));
