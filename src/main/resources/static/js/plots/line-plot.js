// Curves along the path, drawn by uPlot: follows the theme and the width, and marks the chosen point.
import uPlot from '../../webjars/uplot/1.6.30/dist/uPlot.esm.js';
import { element, fill, legend } from '../dom.js';
import { number } from '../format.js';

export const COLOURS = 8;
const HEIGHT = 270;
/** A curve with so few points shows them, since the lines between them are only a guess. */
const MOST_DOTS = 12;
const darkScheme = matchMedia('(prefers-color-scheme: dark)');

export const seriesColour = (position) => `--series-${position % COLOURS}`;

const theme = (variable) => getComputedStyle(document.documentElement).getPropertyValue(variable).trim();

/**
 * A curve is {label, colour, points: [{x, y, index, error, ringed}]}, where colour names a CSS variable and an error
 * gives a band. `keys` are the legend's [label, colour]. A click calls `pick` with the index of the nearest point.
 */
export function linePlot(container, { description, axis, yLabel, curves, keys, pick }) {
  const xs = [...new Set(curves.flatMap(({ points }) => points.map(({ x }) => x)))].sort((a, b) => a - b);
  const frame = element('div', { class: 'plot', role: 'img', 'aria-label': description });
  const tooltip = element('div', { class: 'tooltip', hidden: true });
  fill(container, frame, legend(keys.map(([label, colour]) => [label, `var(${colour})`])));
  let marked;

  const plot = new uPlot({
    width: frame.clientWidth,
    height: HEIGHT,
    padding: [8, 14, 0, 0],
    legend: { show: false },
    cursor: { x: false, y: false, points: { show: false }, drag: { x: false, y: false } },
    scales: {
      x: { time: false, range: (_, from, to) => padded(from, to, 0.01) },
      y: { range: () => verticalRange(curves) },
    },
    axes: [horizontalAxis(axis), verticalAxis(yLabel)],
    series: [{}, ...curves.map(({ colour }) => ({
      stroke: () => theme(colour), width: colour === '--faint' ? 1 : 2, pxAlign: 0, spanGaps: true, points: { show: false },
    }))],
    hooks: {
      drawAxes: [(self) => curves.forEach((curve) => drawBand(self, curve))],
      draw: [(self) => drawMarks(self, curves, marked)],
    },
  }, [xs, ...curves.map(({ points }) => {
    const heights = new Map(points.map(({ x, y }) => [x, y]));
    return xs.map((x) => heights.get(x) ?? null);
  })], frame);

  plot.over.append(tooltip);
  plot.over.addEventListener('pointermove', (event) => {
    const { curve, point } = nearest(plot, curves, event);
    tooltip.textContent = `${curve.label}: ${number(point.y, 4)} at ${axis.text(point.x)}`;
    tooltip.hidden = false;
  });
  plot.over.addEventListener('pointerleave', () => { tooltip.hidden = true; });
  plot.over.addEventListener('click', (event) => pick(nearest(plot, curves, event).point.index));

  const redraw = () => plot.redraw(false, true);
  const resizing = new ResizeObserver(() => plot.setSize({ width: frame.clientWidth, height: HEIGHT }));
  resizing.observe(frame);
  darkScheme.addEventListener('change', redraw);
  return {
    mark(position) {
      marked = position;
      redraw();
    },
    destroy() {
      resizing.disconnect();
      darkScheme.removeEventListener('change', redraw);
      plot.destroy();
    },
  };
}

function padded(from, to, share) {
  const margin = share * (to - from) || 0.1 * Math.abs(to) || 1;
  return [from - margin, to + margin];
}

function verticalRange(curves) {
  let [low, high] = [Infinity, -Infinity];
  for (const { y, error = 0 } of curves.flatMap(({ points }) => points)) {
    low = Math.min(low, y - error);
    high = Math.max(high, y + error);
  }
  return padded(low, high, 0.03);
}

const axisStyle = (label) => ({
  label,
  labelSize: 20,
  labelFont: `12px ${theme('--font')}`,
  font: `11px ${theme('--font')}`,
  stroke: () => theme('--muted'),
  grid: { stroke: () => theme('--line'), width: 1 },
  ticks: { show: false },
});

const horizontalAxis = ({ label, text, ticks }) => ({
  ...axisStyle(label),
  size: 24,
  values: (_, positions) => positions.map((position) => text(position)),
  ...(ticks && { splits: (plot, _, from, to) => ticks(from, to, Math.floor(plot.width / 62)) }),
});

const verticalAxis = (label) => ({
  ...axisStyle(label),
  space: 40,
  size: (_, labels) => 12 + 6.5 * Math.max(3, ...(labels ?? []).map(({ length }) => length)),
  values: (_, heights) => heights.map((height) => number(height, 5)),
});

const onCanvas = (plot, x, y) => [plot.valToPos(x, 'x', true), plot.valToPos(y, 'y', true)];

function drawBand(plot, { points, colour }) {
  if (points[0].error === undefined) return;
  const band = new Path2D();
  for (const { x, y, error } of points) band.lineTo(...onCanvas(plot, x, y + error));
  for (const { x, y, error } of [...points].reverse()) band.lineTo(...onCanvas(plot, x, y - error));
  paint(plot, { fillStyle: theme(colour), strokeStyle: theme(colour), globalAlpha: points.length > 1 ? 0.15 : 1 },
    (context) => (points.length > 1 ? context.fill(band) : context.stroke(band)));
}

function drawMarks(plot, curves, marked) {
  const pixel = devicePixelRatio;
  if (marked !== undefined) {
    paint(plot, { strokeStyle: theme('--text'), lineWidth: pixel }, (context) => {
      const x = plot.valToPos(marked, 'x', true);
      context.setLineDash([4 * pixel, 3 * pixel]);
      context.moveTo(x, plot.bbox.top);
      context.lineTo(x, plot.bbox.top + plot.bbox.height);
      context.stroke();
    });
  }
  for (const { points, colour } of curves) {
    for (const { x, y, ringed } of points.filter((point) => point.ringed || points.length <= MOST_DOTS)) {
      paint(plot, { strokeStyle: theme(colour), fillStyle: theme(ringed ? '--card' : colour), lineWidth: 2 * pixel }, (context) => {
        context.arc(...onCanvas(plot, x, y), (ringed ? 4 : 2) * pixel, 0, 2 * Math.PI);
        context.fill();
        context.stroke();
      });
    }
  }
}

/** uPlot remembers the style that it last set, so that must be put back. */
function paint({ ctx: context }, style, draw) {
  context.save();
  Object.assign(context, style);
  context.beginPath();
  draw(context);
  context.restore();
}

/** Of each curve's point that is closest from left to right, the closest. */
function nearest(plot, curves, { offsetX, offsetY }) {
  const least = (items, cost) => items.reduce((best, item) => (cost(item) < cost(best) ? item : best));
  const across = ({ x }) => Math.abs(plot.valToPos(x, 'x') - offsetX);
  const candidates = curves.map((curve) => ({ curve, point: least(curve.points, across) }));
  return least(candidates, ({ point }) => Math.hypot(across(point), plot.valToPos(point.y, 'y') - offsetY));
}
