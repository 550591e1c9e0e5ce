// Finds the pipelines that match a search, and says what is wrong with its terms.
import {shapes} from "./document.js";
import {FILTER_WORDS, FILTERS, QUANTITIES} from "./filters.js";
import {listText} from "./format.js";
import {isMember, markByMember, memberNames, valuesOfMember} from "./member_search.js";
import {KINDS} from "./pipelines.js";
import {
  chooseNames,
  COMPARISONS,
  didYouMean,
  escapePattern,
  looseName,
  nameTest,
  parseQuery,
  unquote,
} from "./query.js";
import {markNodes} from "./state.js";

/**
 * @typedef {import("./document.js").Value} Value
 * @typedef {import("./pipelines.js").Pipeline} Pipeline
 * @typedef {import("./query.js").Term} Term
 * @typedef {{test: import("./filters.js").Test, problem?: string}} Condition
 */

const MAX_KNOWN_TERMS = 64;

/** @param {Uint8Array} marks @param {Pipeline} pipeline */
const hasMarkedState = (marks, {state}) => state !== null && marks[-state - 1] === 1;

/** @param {string} text @returns {Condition} */
function textCondition(text) {
  const pattern = new RegExp(escapePattern(text.replace(/^0x(?=[0-9a-f])/i, "")), "i");
  /** @type {boolean[]} */
  const isShapeFound = [];
  for (const [shape, [name]] of Object.entries(shapes)) isShapeFound[Number(shape)] = pattern.test(name);
  /** @param {string} other */
  const matches = other => other !== "" && pattern.test(other);
  /** @param {Value[]} values */
  const hasText = values => {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (typeof value === "string" ? matches(value) : Array.isArray(value) && hasText(value)) return true;
    }
    return false;
  };
  const marks = markNodes(node => isShapeFound[node[0]] || hasText(node));
  const kinds = Object.values(KINDS).filter(matches),
    isLibraryFound = matches("library"),
    mayBeHex = /^[\da-fx]*$/i.test(text);
  /** @param {import("./pipelines.js").Result} result */
  const isResultFound = result => matches(result.status.label) || matches(result.detail);
  return {
    test: pipeline =>
      hasMarkedState(marks, pipeline) ||
      matches(pipeline.name) ||
      (mayBeHex && (matches(pipeline.hash) || matches(pipeline.id))) ||
      kinds.includes(pipeline.kind) ||
      (isLibraryFound && pipeline.isLibrary) ||
      matches(pipeline.play.verdict?.why || pipeline.play.why) ||
      pipeline.results.some(isResultFound),
  };
}

/**
 * The values of a filter that one typed value chooses.
 * @param {import("./filters.js").Filter} filter
 * @param {string} typed
 */
export function chooseValues(filter, typed) {
  const values = filter.values();
  return filter.isExact ? values.filter(nameTest(typed)) : chooseNames(values, filter.rename?.(typed) ?? typed);
}

/** @param {string} name @param {import("./filters.js").Filter} filter @param {string[]} typed @returns {Condition} */
function filterCondition(name, filter, typed) {
  const chosen = typed.map(value => chooseValues(filter, value));
  const unknown = typed.find((_, i) => !chosen[i].length);
  const test = filter.test(new Set(chosen.flat()));
  if (unknown === undefined) return {test};
  const values = filter.values();
  return {
    test,
    problem:
      `\u201c${unknown}\u201d is unknown to ${name}:. ` +
      (values.length ? `It takes ${listText(values, 14)}.` : "This page has nothing for it to choose."),
  };
}

/** @param {Term} term @param {import("./filters.js").Quantity} quantity @returns {Condition} */
function quantityCondition({name, operator, values}, {of, units}) {
  const [, digits, unit = ""] = /^([\d.]+) ?(\D*)$/.exec(values[0].toLowerCase()) ?? [];
  const wanted = Number(digits) * units[unit];
  if (Number.isNaN(wanted)) {
    const names = Object.keys(units).filter(Boolean);
    return {
      test: () => false,
      problem: `${name} needs a number${names.length ? `, which may have the unit ${listText(names, 9)}` : ""}.`,
    };
  }
  const compare = COMPARISONS[operator] ?? ((a, b) => (a === b) !== (operator === "!="));
  return {
    test: pipeline => {
      const value = of(pipeline);
      return value !== null && compare(value, wanted);
    },
  };
}

/** @param {Term} term @returns {Condition} */
function memberCondition({name, operator, rawValue, values}) {
  const marks = markByMember(name, operator, values);
  const test = (/** @type {Pipeline} */ pipeline) => hasMarkedState(marks, pipeline);
  if (marks.includes(1)) return {test};
  const known = valuesOfMember(name);
  return {
    test,
    problem:
      `Nothing has ${name}${operator}${rawValue}.` +
      (known.length ? ` Its values here are ${listText(known, 14)}.` : ""),
  };
}

/** @param {Term} term @returns {Condition} */
function conditionOf(term) {
  const {name, operator, rawValue, values} = term;
  const [filterName, filterValue] = FILTER_WORDS.get(looseName(rawValue)) ?? [];
  const key = name ? name.toLowerCase() : (filterName ?? "");
  const filter = FILTERS.get(key),
    quantity = QUANTITIES.get(key);
  if (!name)
    return filter && filterValue ? filterCondition(key, filter, [filterValue]) : textCondition(unquote(rawValue));
  if (!filter && !quantity && !isMember(name)) {
    const meant = didYouMean([...FILTERS.keys(), ...QUANTITIES.keys(), ...memberNames], name);
    return {
      ...textCondition(term.text.slice(Number(term.isNegated))),
      problem: `\u201c${name}\u201d is no filter and no member here, so the term is searched as text.${meant}`,
    };
  }
  if (!values.length) return {test: () => !term.isNegated}; // It is still being typed.
  if (quantity) return quantityCondition(term, quantity);
  if (!filter) return memberCondition(term);
  if (operator in COMPARISONS) return {test: () => false, problem: `${key}: cannot be compared with ${operator}.`};
  const {test, problem} = filterCondition(key, filter, values);
  return {test: operator === "!=" ? pipeline => !test(pipeline) : test, problem};
}

/** @type {Map<string, Condition>} So that typing costs only the term that changes. */
const knownConditions = new Map();

/**
 * Keeps the order.
 * @param {Pipeline[]} candidates
 * @param {string} query
 */
export function search(candidates, query) {
  if (knownConditions.size > MAX_KNOWN_TERMS) knownConditions.clear();
  /** @type {string[]} */
  const problems = [];
  let found = candidates;
  for (const term of parseQuery(query)) {
    const condition = knownConditions.get(term.text) ?? conditionOf(term);
    knownConditions.set(term.text, condition);
    found = found.filter(pipeline => condition.test(pipeline) !== term.isNegated);
    if (condition.problem) problems.push(condition.problem);
  }
  return {found, problems};
}
