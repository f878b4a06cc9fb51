// The earlier fits, newest first, each with a link.
import { json } from '../api.js';
import { badge, byId, element, fill } from '../dom.js';
import { showingErrors } from '../errors.js';
import { count, fitSettings, fitTitle } from '../format.js';
import { latestOnly, pause } from '../latest.js';
import { currentRoute, linkTo } from '../route.js';

const PAGE = 6;
const TONES = { queued: 'accent', running: 'accent', failed: 'bad' };
const TIME = new Intl.DateTimeFormat('en-GB', { day: 'numeric', month: 'short', hour: '2-digit', minute: '2-digit' });
const nextSignal = latestOnly();
let offset = 0;
let shown;

export const isUnfinished = (fit) => fit.status === 'queued' || fit.status === 'running';

function item(fit) {
  return element('li', {},
    element('a', { href: linkTo({ fit: fit.id }), 'aria-current': fit.id === currentRoute().fit && 'true' },
      element('strong', {}, fitTitle(fit.request)),
      element('span', { class: 'hint' }, `${fitSettings(fit.request)} · ${TIME.format(new Date(fit.createdAt))}`)),
    fit.status !== 'succeeded' && badge(fit.status, TONES[fit.status]));
}

function show({ items, total }) {
  // Rebuilding an unchanged list would take the keyboard's focus from it.
  const state = JSON.stringify([currentRoute().fit, items.map(({ id, status }) => [id, status])]);
  if (state !== shown) fill(byId('fits'), items.map(item));
  shown = state;
  byId('fit-range').textContent = total === 0 ? 'None yet.' : count(total, 'fit');
  byId('fits-back').hidden = byId('fits-on').hidden = total <= PAGE && offset === 0;
  byId('fits-back').disabled = offset === 0;
  byId('fits-on').disabled = offset + PAGE >= total;
}

/** Goes on refreshing while a listed fit is unfinished. */
export function refreshFits(newOffset = offset) {
  const signal = nextSignal();
  offset = Math.max(0, newOffset);
  showingErrors(byId('history'), async () => {
    for (;;) {
      const page = await json('fits', { query: { offset, limit: PAGE }, signal });
      show(page);
      if (!page.items.some(isUnfinished)) return;
      await pause(2000, signal);
    }
  });
}

byId('fits-back').addEventListener('click', () => refreshFits(offset - PAGE));
byId('fits-on').addEventListener('click', () => refreshFits(offset + PAGE));
