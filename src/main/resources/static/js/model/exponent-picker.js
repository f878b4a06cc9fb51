// Picks the values of p: the usual ones by a click, and others by typing.
import { Problem } from '../api.js';
import { byId } from '../dom.js';
import { asList } from '../format.js';
import { splitNumbers, toNumber } from './named-fields.js';

const boxes = [...byId('exponents').querySelectorAll('[type=checkbox]')];
const others = byId('other-exponents');

export function readExponents() {
  const texts = [...boxes.filter((box) => box.checked).map((box) => box.value), ...splitNumbers(others.value)];
  if (texts.length === 0) throw new Problem('Pick at least one value of p.', 'p');
  const values = texts.map((text) => (/^(inf|infinity|∞)$/i.test(text) ? Infinity : toNumber(text, 'p')));
  const list = [...new Set(values)].sort((a, b) => a - b).map((p) => (p === Infinity ? 'inf' : p));
  return list.length === 1 ? list[0] : list;
}

export function writeExponents(p) {
  const texts = asList(p ?? 2).map(String);
  for (const box of boxes) box.checked = texts.includes(box.value);
  others.value = texts.filter((text) => !boxes.some((box) => box.value === text)).join(', ');
}
