// Step 3: follows a fit until it ends.
import { call, fitPath, json } from '../api.js';
import { byId, copyOnClick, showNotes } from '../dom.js';
import { clearErrors, showError, showingErrors } from '../errors.js';
import { fitSettings, fitTitle, number } from '../format.js';
import { latestOnly, pause } from '../latest.js';
import { isUnfinished, refreshFits } from './fit-list.js';
import { explore, hideSolution } from './path-explorer.js';

const problems = byId('fit-problem');
const nextSignal = latestOnly();
const INVITATION = byId('fit-status').textContent;

export function clearFit(status = INVITATION) {
  const signal = nextSignal();
  hideSolution();
  clearErrors(byId('result'));
  showNotes(byId('fit-warnings'));
  byId('fit-status').textContent = status;
  byId('fit-facts').textContent = '';
  byId('running').hidden = byId('copy-link').hidden = true;
  return signal;
}

/** Starts to show a stored fit. Gives undefined, and says why, if it cannot be had. */
export async function openFit(id, point) {
  const signal = clearFit('Loading…');
  try {
    const fit = await json(fitPath(id), { signal });
    followFit(fit, point);
    return fit;
  } catch (error) {
    signal.throwIfAborted();
    fail(error);
    return undefined;
  }
}

export async function followFit(started, point) {
  const signal = clearFit();
  byId('cancel').onclick = () => showingErrors(problems, () => call(`${fitPath(started.id)}/cancel`, { method: 'POST' }));
  try {
    let fit = started;
    show(fit);
    if (isUnfinished(fit)) refreshFits(0);
    while (isUnfinished(fit)) fit = await poll(fit, signal);
    refreshFits();
    if (fit.status === 'failed') fail(new Error(`The fit failed. ${fit.error}`));
    if (fit.status !== 'succeeded') return;
    await explore(fit, point, signal);
    byId('fit-status').textContent = '';
  } catch (error) {
    if (!signal.aborted) fail(error);
  }
}

/** A fit outlives a restart of the service, so the page waits for it. */
async function poll(fit, signal) {
  try {
    return show(await json(fitPath(fit.id), { query: { wait: 0.4 }, signal }));
  } catch (error) {
    if (![0, 429, 502, 503, 504].includes(error.status)) throw error;
    byId('fit-status').textContent = `${error.message} Trying again…`;
    await pause(2000, signal);
    return fit;
  }
}

function show(fit) {
  const status = {
    queued: 'Waiting for a worker…',
    running: `Fitting: ${Math.floor(100 * fit.progress)}%`,
    succeeded: 'Loading the path…',
    cancelled: 'The fit was cancelled.',
  };
  const time = fit.status === 'succeeded' ? ` · solved in ${number(fit.timings.solveSeconds, 2)} s` : '';
  byId('fit-facts').textContent = `${fitTitle(fit.request)} · ${fitSettings(fit.request)}${time}`;
  byId('fit-status').textContent = status[fit.status] ?? '';
  byId('progress').value = fit.progress;
  byId('running').hidden = !isUnfinished(fit);
  byId('copy-link').hidden = false;
  showNotes(byId('fit-warnings'), fit.warnings);
  return fit;
}

function fail(error) {
  byId('fit-status').textContent = '';
  byId('running').hidden = true;
  showError(problems, error);
}

copyOnClick(byId('copy-link'), () => location.href);
