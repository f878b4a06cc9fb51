// The coefficients as a table of features by tasks (or responses, or classes), shaded by sign and size.
import { element, fill, hint, rowHeader, scrollingTable } from '../dom.js';
import { number, percent, whole } from '../format.js';

const MOST_NUMBERED_COLUMNS = 8;
const MOST_COLUMNS = 400;
const MOST_CELLS = 8000;
const MOST_ROWS = 500;
let scalePerRow = false;

const outputsOf = ({ intercepts, coefficients }) =>
  [...new Set([...Object.keys(intercepts), ...coefficients.map(({ output }) => output)])];

/** Whether there are too many columns to write numbers in them. */
export const isDense = (result) => outputsOf(result).length > MOST_NUMBERED_COLUMNS;

const largestOf = (values) => values.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);

/** Each feature with its value by output, the largest group first. */
function featuresOf({ coefficients }, { groups }) {
  const features = new Map(groups.flatMap((group) => group.features).map((name) => [name, new Map()]));
  for (const { feature, output, value } of coefficients) features.get(feature).set(output, value);
  return [...features];
}

export function showHeatMap(container, result, activeSet) {
  const allOutputs = outputsOf(result);
  const allFeatures = featuresOf(result, activeSet);
  const outputs = allOutputs.slice(0, MOST_COLUMNS);
  const features = allFeatures.slice(0, Math.min(MOST_ROWS, Math.floor(MOST_CELLS / outputs.length)));
  const dense = isDense(result);
  const perRow = scalePerRow && outputs.length > 1;
  const largest = largestOf(result.coefficients.map(({ value }) => value));

  const row = (name, values, scale) => element('tr', {}, rowHeader(name), outputs.map((output) => {
    const value = values.get(output) ?? 0;
    return element('td', {
      class: 'number',
      title: `${name}, ${output}: ${number(value, 6)}`,
      '--hue': value < 0 ? 'var(--negative)' : 'var(--positive)',
      '--strength': percent(Math.abs(value) / scale),
    }, !dense && number(value));
  }));
  const rows = features.map(([name, values]) => row(name, values, perRow ? largestOf([...values.values()]) : largest));
  const intercepts = new Map(Object.entries(result.intercepts));
  if (intercepts.size > 0 && !dense) rows.push(row('(intercept)', intercepts, Infinity));

  const toggle = element('label', { class: 'check' }, element('input', {
    type: 'checkbox',
    checked: scalePerRow,
    onchange: () => {
      scalePerRow = !scalePerRow;
      showHeatMap(container, result, activeSet);
      container.querySelector('input').focus();
    },
  }), 'Scale each row');
  const end = perRow ? 'largest' : number(largest);
  fill(container,
    rows.length > 0 && scrollingTable('Coefficients', dense ? 'heat dense' : 'heat', headers(outputs), rows),
    features.length === 0 ? hint('No feature is selected at this point.') : element('div', { class: 'row scale' },
      `−${end}`, element('i'), `+${end}`, outputs.length > 1 && toggle),
    (features.length < allFeatures.length || outputs.length < allOutputs.length) && hint(
      `${whole(features.length)} of ${whole(allFeatures.length)} rows and ${whole(outputs.length)} of`
      + ` ${whole(allOutputs.length)} columns. The download has them all.`));
}

/** Of many columns, only every so many are named. */
function headers(outputs) {
  const span = Math.ceil(outputs.length / 18);
  const named = outputs.filter((_, position) => position % span === 0 && position + span <= outputs.length);
  return [element('th'), ...named.map((output) => element('th', { scope: 'col', title: output, colspan: span }, output))];
}
