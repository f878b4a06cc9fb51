// The horizontal axis that the plots share. The penalty always weakens to the right.
import { number } from '../format.js';

/** λ on a log scale; κ if the fit was asked for in κ, or has a λ of 0. */
export function pathAxis(points, request) {
  if (request.kappa !== undefined || points.some(({ lambda }) => lambda <= 0)) {
    return { label: 'Bound κ', position: ({ kappa }) => kappa, text: number };
  }
  return {
    label: 'Penalty λ (log scale)',
    position: ({ lambda }) => -Math.log10(lambda),
    text: (position) => number(10 ** -position, 2),
    ticks: logTicks,
  };
}

/** The finest round values of which no more than `most` lie in the range. */
function logTicks(from, to, most) {
  const decades = [];
  for (let decade = Math.floor(from); decade <= Math.ceil(to); decade++) decades.push(decade);
  const within = (steps) => decades
    .flatMap((decade) => steps.map((step) => decade - Math.log10(step)))
    .filter((position) => position >= from && position <= to);
  const choices = [[9, 8, 7, 6, 5, 4, 3, 2, 1], [5, 2, 1], [3, 1], [1]].map(within);
  if (choices[0].length < 2) return [from, to];
  const [finest, ...coarser] = choices;
  const fitting = (to - from < 0.7 ? [finest, ...coarser] : coarser).find((ticks) => ticks.length <= most);
  const wholeDecades = choices.at(-1);
  return fitting ?? wholeDecades.filter((_, position) => position % Math.ceil(wholeDecades.length / most) === 0);
}
