// The API key: asked for when the service wants one, and kept for the life of the tab.
import { byId } from './dom.js';
import { clearErrors, showError } from './errors.js';

const STORED_AS = 'grouplasso.key';
const dialog = byId('key-dialog');
let asking;

export const currentKey = () => sessionStorage.getItem(STORED_AS);

/** Whether a key was given. Calls that are refused together share one question. */
export function askForKey() {
  asking ??= new Promise((resolve) => {
    clearErrors(dialog);
    dialog.returnValue = '';
    dialog.showModal();
    if (currentKey()) showError(dialog, new Error('The service did not accept that key.'));
    dialog.addEventListener('close', () => {
      const given = dialog.returnValue === 'use';
      if (given) sessionStorage.setItem(STORED_AS, byId('key').value.trim());
      byId('key').value = '';
      byId('forget-key').hidden = !currentKey();
      asking = undefined;
      resolve(given);
    }, { once: true });
  });
  return asking;
}

byId('forget-key').hidden = !currentKey();
byId('forget-key').addEventListener('click', () => {
  sessionStorage.removeItem(STORED_AS);
  location.reload();
});
