// What could complete the term that is being typed.
import {FILTERS, QUANTITIES} from "./filters.js";
import {isMember, memberNames, valuesOfMember} from "./member_search.js";
import {pipelines} from "./pipelines.js";
import {looseName, parseQuery, quote, unquote} from "./query.js";

/**
 * @typedef {object} Suggestion
 * @property {string} text
 * @property {string} help
 * @property {number} start It replaces the search from here to the caret.
 * @property {boolean} endsTerm
 */

const MAX_SUGGESTIONS = 12;

/**
 * Those that begin with what was typed, then those that hold it.
 * @param {Suggestion[]} all
 * @param {string} typed
 */
function bestSuggestions(all, typed) {
  const wanted = looseName(typed);
  const holding = all.filter(({text}) => looseName(text).includes(wanted));
  const beginning = holding.filter(({text}) => looseName(unquote(text)).startsWith(wanted));
  return [...new Set([...beginning, ...holding])].slice(0, MAX_SUGGESTIONS);
}

/** @param {number} start @param {boolean} isWithinPath */
function nameSuggestions(start, isWithinPath) {
  // Listing the state that varies takes a while, so it is not asked whether there is any.
  const filters = [...FILTERS].filter(([name, filter]) => name === "varies" || filter.values().length);
  const quantities = [...QUANTITIES].filter(([, {of}]) => pipelines.some(pipeline => of(pipeline) !== null));
  const others = [
    ...filters.map(([name, {help}]) => [`${name}:`, help]),
    ...quantities.map(([name, {help}]) => [`${name}>`, help]),
  ];
  return [
    ...(isWithinPath ? [] : others),
    ...memberNames.filter(name => !FILTERS.has(name)).map(name => [`${name}=`, "state"]),
  ].map(([text, help]) => ({text, help, start, endsTerm: false}));
}

/** @param {string} query Up to the caret. @returns {Suggestion[]} */
export function suggest(query) {
  const term = parseQuery(query).at(-1);
  if (!term || term.start + term.text.length < query.length) return [];
  if (!term.name) {
    const typed = term.rawValue.slice(term.rawValue.lastIndexOf(".") + 1);
    return typed.includes('"')
      ? []
      : bestSuggestions(nameSuggestions(query.length - typed.length, typed !== term.rawValue), typed);
  }
  const typed = /(?:"[^"]*"?|[^,|"])*$/.exec(term.rawValue)?.[0] ?? "";
  const values =
    FILTERS.get(term.name.toLowerCase())?.values() ?? (isMember(term.name) ? valuesOfMember(term.name) : []);
  const start = query.length - typed.length;
  const found = bestSuggestions(
    values.map(value => ({text: quote(value), help: "", start, endsTerm: true})),
    unquote(typed),
  );
  return found.length === 1 && found[0].text === typed ? [] : found;
}
