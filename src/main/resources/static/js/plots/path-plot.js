// The norm of each group along the path of one p.
import { count, whole } from '../format.js';
import { COLOURS, linePlot, seriesColour } from './line-plot.js';

const MOST_CURVES = 200;

const normOf = ({ groupNorms }, name) => (Object.hasOwn(groupNorms, name) ? groupNorms[name] : 0);

/** The largest groups at the fit's default point get the colours, so a group keeps its colour from one p to the next. */
export function pathPlot(container, path, defaultPoint, axis, pick) {
  const peaks = new Map();
  for (const [name, norm] of path.flatMap(({ groupNorms }) => Object.entries(groupNorms))) {
    peaks.set(name, Math.max(norm, peaks.get(name) ?? 0));
  }
  const ranked = [...peaks.keys()]
    .sort((a, b) => normOf(defaultPoint, b) - normOf(defaultPoint, a) || peaks.get(b) - peaks.get(a));
  const curves = (ranked.length ? ranked.slice(0, MOST_CURVES) : ['No group']).map((name, rank) => ({
    label: name,
    colour: rank < COLOURS ? seriesColour(rank) : '--faint',
    points: path.map((point) => ({ x: axis.position(point), y: normOf(point, name), index: point.index })),
  }));
  const keys = curves.slice(0, COLOURS).map(({ label, colour }) => [label, colour]);
  if (ranked.length > COLOURS) {
    const drawn = ranked.length > MOST_CURVES ? `${whole(MOST_CURVES - COLOURS)} of ` : '';
    keys.push([drawn + count(ranked.length - COLOURS, 'other'), '--faint']);
  }
  const description = `The norms of ${count(ranked.length, 'group')} at ${count(path.length, 'point')}`;
  // Reversed, so that the coloured curves are drawn on top.
  return linePlot(container, { description, axis, yLabel: 'Group norm', curves: curves.reverse(), keys, pick });
}
