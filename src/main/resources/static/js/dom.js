// Builds elements. Strings become text nodes, so no name from a user's file is ever read as markup.

export const byId = (id) => document.getElementById(id);

/** Properties named `--x` are CSS variables, `onx` listeners, and the others attributes. */
export function element(tag, properties = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (value === undefined || value === false) continue;
    if (name.startsWith('--')) node.style.setProperty(name, value);
    else if (name.startsWith('on')) node.addEventListener(name.slice(2), value);
    else node.setAttribute(name, value === true ? '' : value);
  }
  return fill(node, ...children);
}

/** Replaces the children. Lists are flattened, and what is falsy is left out. */
export function fill(node, ...children) {
  node.replaceChildren();
  for (const child of children.flat()) if (child) node.append(child);
  return node;
}

export const hint = (text) => element('p', { class: 'hint' }, text);

export const badge = (text, tone = '') => element('span', { class: `badge ${tone}` }, text);

/** A message of the service, which puts names between backticks. */
export const prose = (text) => text.split(/`([^`]+)`/).map((part, position) => (position % 2 ? element('code', {}, part) : part));

export const showNotes = (list, notes = []) => fill(list, notes.map((note) => element('li', {}, prose(note))));

export const rowHeader = (text) => element('th', { scope: 'row', title: text }, text);

/** A table in a box that scrolls, also by keyboard. */
export function scrollingTable(label, className, headers, rows) {
  const table = element('table', { class: className },
    element('thead', {}, element('tr', {}, headers)), element('tbody', {}, rows));
  return element('div', { class: 'scroll', tabindex: 0, role: 'group', 'aria-label': label }, table);
}

/** Entries are [label, CSS colour]. */
export const legend = (entries) => element('ul', { class: 'legend' },
  entries.map(([label, colour]) => element('li', { '--swatch': colour, title: label }, label)));

export function copyOnClick(button, text) {
  const label = button.textContent;
  button.addEventListener('click', async () => {
    try {
      await navigator.clipboard.writeText(text());
      button.textContent = 'Copied';
      setTimeout(() => { button.textContent = label; }, 1500);
    } catch {
      // Browsers keep the clipboard from pages that come over plain HTTP.
      prompt('Copy this:', text());
    }
  });
}

/** Calls back with each file that is picked, even the same one again. */
export function onFile(input, use) {
  input.addEventListener('change', () => {
    const [file] = input.files;
    input.value = '';
    if (file) use(file);
  });
}
