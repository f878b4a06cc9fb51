// Lists of column names as people type them: `age, "size, in m", gene_*`.
import { Problem } from '../api.js';

export const splitNames = (text) => [...text.matchAll(/\s*(?:"((?:[^"]|"")*)"\s*(?=,|$)|([^,]+))/g)]
  .map(([, quoted, plain]) => quoted?.replaceAll('""', '"') ?? plain.trim())
  .filter(Boolean);

export const joinNames = (names) => names
  .map((name) => (/[,"]|^\s|\s$/.test(name) ? `"${name.replaceAll('"', '""')}"` : name))
  .join(', ');

/** Replaces each `prefix*` by the candidates that start so. Other names pass, for the service to check. */
export function expandNames(text, candidates, field) {
  return [...new Set(splitNames(text).flatMap((name) => {
    if (!name.endsWith('*') || candidates.includes(name)) return name;
    const prefix = name.slice(0, -1);
    const matches = candidates.filter((candidate) => candidate.startsWith(prefix));
    if (matches.length === 0) throw new Problem(`No column in use starts with “${prefix}”.`, field);
    return matches;
  }))];
}

/** Groups the names that agree up to their last separator (garden_area, garden_sun), else up to a number (age1, age2). */
export function groupsByPrefix(names) {
  const members = new Map();
  for (const name of names) {
    const [prefix] = /^.+[_.:\- ](?=.)/.exec(name) ?? /^.*\D(?=\d+$)/.exec(name) ?? [];
    if (prefix === undefined) continue;
    if (!members.has(prefix)) members.set(prefix, []);
    members.get(prefix).push(name);
  }
  return [...members].filter(([, columns]) => columns.length > 1).map(([prefix, columns]) => ({ name: `${prefix}*`, columns }));
}
