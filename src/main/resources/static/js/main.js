// Joins the three steps, data, model and result, to each other and to the address.
import { startFit } from './api.js';
import { onDatasetUploaded, openDataset } from './data/data-panel.js';
import { byId } from './dom.js';
import { suggestedRequest } from './model/defaults.js';
import { onFitRequested, showModel } from './model/model-form.js';
import { refreshFits } from './result/fit-list.js';
import { clearFit, followFit, openFit } from './result/fit-panel.js';
import { currentRoute, pushRoute } from './route.js';

function moveToResult() {
  byId('result-title').focus({ preventScroll: true });
  byId('result').scrollIntoView();
}

async function showRoute() {
  const route = currentRoute();
  refreshFits();
  if (route.fit) {
    const fit = await openFit(route.fit, Number(route.point));
    if (!fit) return;
    showModel(await openDataset(fit.datasetId), fit.request);
    moveToResult();
  } else {
    clearFit();
    if (!route.dataset) return;
    const dataset = await openDataset(route.dataset);
    showModel(dataset, dataset && suggestedRequest(dataset));
  }
}

onDatasetUploaded((dataset, request) => {
  pushRoute({ dataset: dataset.id });
  clearFit();
  refreshFits();
  showModel(dataset, request ?? suggestedRequest(dataset));
});

onFitRequested(async (request) => {
  const fit = await startFit(request);
  pushRoute({ fit: fit.id });
  followFit(fit);
  moveToResult();
});

/** A route that was left before it had loaded is no error. */
const navigate = () => showRoute().catch((error) => {
  if (error.name !== 'AbortError') throw error;
});

addEventListener('hashchange', navigate);
navigate();
