// Splits a search into terms, and compares what was typed with names.

/**
 * @typedef {object} Term
 * @property {string} text All of it, as typed.
 * @property {number} start Where that is in the search.
 * @property {boolean} isNegated
 * @property {string} name What stands before the operator. Both are empty for a plain word.
 * @property {string} operator
 * @property {string} rawValue
 * @property {string[]} values The alternatives, without their quotes.
 */

// A minus before a number is its sign. An operator may have spaces around it, and a unit before it.
const TERM = new RegExp(
  [
    /(-(?![\d.]+(?:\s|$))(?=\S))?/,
    /(?:([a-z][\w.[\]]*)(:|[!<>]?=|[<>]|\s+(?:[!<>]?=|[<>])\s*))?/,
    /([\d.]+ (?:[nu\u00b5m]?s|[km]i?b)(?=\s|$)|(?:"[^"]*"?|[^\s"])*)/,
  ]
    .map(part => part.source)
    .join(""),
  "gi",
);

/** @param {string} text */
export const unquote = text => text.replace(/"((?:[^"]|"")*)"?/g, (_, inner) => inner.replaceAll('""', '"'));

/** @param {string} text */
export const quote = text => (/^[^\s",]+$/.test(text) ? text : `"${text.replaceAll('"', '""')}"`);

/** @param {string} query @returns {Term[]} */
export function parseQuery(query) {
  return [...query.matchAll(TERM)]
    .filter(match => match[0])
    .map(match => {
      const [text, minus, name = "", operator = "", rawValue] = match;
      const values = (rawValue.match(/(?:"[^"]*"?|[^,"])+/g) ?? []).map(unquote);
      return {
        text,
        start: match.index ?? 0,
        isNegated: Boolean(minus),
        name,
        operator: operator.trim(),
        rawValue,
        values,
      };
    });
}

/**
 * Names match in any letter case, with or without spaces, hyphens and underscores.
 * @param {string} text
 */
export const looseName = text => text.toLowerCase().replace(/[\s_-]/g, "");

/** @param {string} text */
export const escapePattern = text => text.replace(/[^\w]/g, "\\$&");

/**
 * In `typed`, a star stands for any characters.
 * @param {string} typed
 * @returns {(name: string) => boolean}
 */
export function nameTest(typed) {
  const pattern = new RegExp(`^${looseName(typed).split(/\*+/).map(escapePattern).join(".*")}$`);
  return name => pattern.test(looseName(name));
}

/**
 * The names that are what was typed, or failing that, those that hold it.
 * @param {string[]} names
 * @param {string} typed
 */
export function chooseNames(names, typed) {
  if (names.includes(typed)) return [typed];
  const same = names.filter(nameTest(typed));
  return same.length || typed.includes("*") ? same : names.filter(nameTest(`*${typed}*`));
}

/** @param {string} a @param {string} b */
function editDistance(a, b) {
  let row = Array.from({length: b.length + 1}, (_, k) => k);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let k = 0; k < b.length; k++) next.push(Math.min(next[k] + 1, row[k + 1] + 1, row[k] + Number(a[i] !== b[k])));
    row = next;
  }
  return row[b.length];
}

/**
 * A sentence that names what may have been meant, or nothing.
 * @param {string[]} names
 * @param {string} typed
 */
export function didYouMean(names, typed) {
  const scored = names.map(name => ({name, distance: editDistance(looseName(name), looseName(typed).slice(0, 64))}));
  const best = scored.sort((a, b) => a.distance - b.distance)[0];
  return best?.distance <= Math.max(1, typed.length / 3) ? ` Did you mean ${best.name}?` : "";
}

/** @type {Record<string, (a: number, b: number) => boolean>} */
export const COMPARISONS = {"<": (a, b) => a < b, "<=": (a, b) => a <= b, ">": (a, b) => a > b, ">=": (a, b) => a >= b};
