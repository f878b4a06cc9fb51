// A request as a command for a POSIX shell.
import { address } from '../api.js';
import { currentKey } from '../key.js';

/** The body is a quoted here-document, in which the shell expands nothing, however long it is. */
export function curlCommand(request) {
  const fields = Object.entries(request)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `  "${name}": ${JSON.stringify(value)}`);
  return [
    `curl '${address('fits', { wait: 60 }).href.replaceAll("'", '%27')}' \\`,
    ...(currentKey() ? ['  -H "Authorization: Bearer $GROUPLASSO_KEY" \\'] : []),
    "  -H 'Content-Type: application/json' \\",
    "  --data-binary @- <<'JSON'",
    '{',
    fields.join(',\n'),
    '}',
    'JSON',
    '',
  ].join('\n');
}
