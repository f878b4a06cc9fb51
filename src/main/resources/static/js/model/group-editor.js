// Forms groups: those that are typed in, then the remaining columns by name prefix.
import { Problem } from '../api.js';
import { byId, element, fill } from '../dom.js';
import { count, names } from '../format.js';
import { expandNames, groupsByPrefix, joinNames } from './column-names.js';
import { toNumber } from './named-fields.js';

const rows = byId('group-rows');

function row({ name, columns, weight }) {
  const remove = () => {
    node.remove();
    byId('add-group').focus();
    rows.dispatchEvent(new Event('input', { bubbles: true }));
  };
  const node = element('div', { class: 'group-row' },
    element('input', { 'aria-label': 'Group name', placeholder: 'Name', value: name }),
    element('input', { 'aria-label': 'Group weight', placeholder: 'Weight', title: '0 leaves the group unpenalised', value: weight }),
    element('button', { type: 'button', 'aria-label': 'Remove this group', onclick: remove }, '×'),
    element('input', { 'aria-label': 'Group columns', placeholder: 'Columns: a, b, or a prefix: gene_*', value: joinNames(columns) }));
  return node;
}

function typedGroup(node, features) {
  const [name, weight, columns] = [...node.querySelectorAll('input')].map(({ value }) => value.trim());
  if (!name && !columns) return [];
  if (!columns) throw new Problem(`The group “${name}” has no columns yet.`, 'groups');
  return {
    name: name || columns,
    columns: expandNames(columns, features, 'groups'),
    weight: weight ? toNumber(weight, 'groups') : undefined,
  };
}

function ungrouped(features, groups) {
  const taken = new Set(groups.flatMap(({ columns }) => columns));
  return features.filter((name) => !taken.has(name));
}

export function readGroups(features) {
  const typed = [...rows.children].flatMap((node) => typedGroup(node, features));
  return byId('by-prefix').checked ? [...typed, ...groupsByPrefix(ungrouped(features, typed))] : typed;
}

/** Ticks "by name prefix" if that gives back the same groups, and lists the others. */
export function writeGroups(groups, features) {
  const signature = ({ name, columns, weight }) => JSON.stringify([name, columns, weight ?? null]);
  const typed = groups.filter(({ name, weight }) => !name.endsWith('*') || weight !== undefined);
  const implied = [...typed, ...groupsByPrefix(ungrouped(features, typed))];
  const byPrefix = typed.length < groups.length && implied.map(signature).join() === groups.map(signature).join();
  byId('by-prefix').checked = byPrefix;
  fill(rows, (byPrefix ? typed : groups).map(row));
}

export function describeGroups(groups, features) {
  const single = ungrouped(features, groups).length;
  if (groups.length === 0) return `${count(single, 'column')}, each a group of its own.`;
  const listed = names(groups.map(({ name, columns }) => `${name} (${count(columns.length, 'column')})`));
  return `${listed}. ${single ? `${count(single, 'other column')}, each on its own.` : ''}`;
}

byId('add-group').addEventListener('click', () => {
  rows.append(row({ columns: [] }));
  rows.lastChild.firstChild.focus();
});
