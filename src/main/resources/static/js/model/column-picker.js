// A control that picks one column: a menu, or for wide data a text box that suggests as one types.
import { element, fill } from '../dom.js';

const LONGEST_MENU = 600;
const SUGGESTIONS = 50;

/** Replaces the control by one for these names. Its data-column holds the wording of no choice, if that is allowed. */
export function offerColumns(control, names) {
  const none = control.dataset.column;
  const attributes = { id: control.id, name: control.name, 'data-column': none };
  control.list?.remove();
  if (names.length <= LONGEST_MENU) {
    control.replaceWith(element('select', attributes,
      none && new Option(none, ''), names.map((name) => new Option(name, name))));
    return;
  }
  const list = element('datalist', { id: `${control.id}-suggestions` });
  const suggest = ({ target }) => {
    const text = target.value.toLowerCase();
    const matches = names.filter((name) => name.toLowerCase().includes(text));
    fill(list, matches.slice(0, SUGGESTIONS).map((name) => new Option(name, name)));
  };
  control.replaceWith(
    element('input', { ...attributes, list: list.id, placeholder: none, autocomplete: 'off', oninput: suggest, onfocus: suggest }),
    list);
}
