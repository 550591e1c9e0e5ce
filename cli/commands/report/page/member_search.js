// Searches the state by a member and its value.
import {data, nodes, shapes} from "./document.js";
import {enumNumber, isFlags, shortValue, spellingsOf} from "./enums.js";
import {COMPARISONS, looseName, nameTest} from "./query.js";
import {
  constantDigits,
  constantValue,
  isCompound,
  isNode,
  markNodes,
  member,
  plainName,
  shortStageName,
  stageName,
} from "./state.js";

/**
 * @typedef {import("./document.js").Value} Value
 * @typedef {(value: Value) => boolean} ValueTest
 * @typedef {object} Reader Reads a member from the nodes of one shape.
 * @property {(node: Value[], position: number) => Value} read
 * @property {string} [enumType]
 */

const MAX_LISTED_VALUES = 300;
const BOOLEANS = new Map(
  Object.entries({
    true: true,
    on: true,
    yes: true,
    vktrue: true,
    1: true,
    false: false,
    off: false,
    no: false,
    vkfalse: false,
    0: false,
  }),
);

export const memberNames = [...new Set(Object.values(shapes).flatMap(names => names.slice(1).map(plainName)))].sort();

/** @param {number} id @returns {Reader["read"]} */
const constantReader = id => (_, position) => {
  /** @type {number[]} */
  const entries = member(-position - 1, "pMapEntries") ?? [];
  const entry = entries.find(other => member(other, "constantID") === id);
  return entry ? constantValue(constantDigits(-position - 1, entry)) : undefined;
};

/**
 * By shape.
 * @param {string} step Such as "cullMode", "attachments[1]" or "constant7".
 */
function readersOf(step) {
  const [, name, index] = /^(.*?)(?:\[(\d+)\])?$/.exec(looseName(step)) ?? [];
  const constant = /^constant(\d+)$/.exec(name);
  /** @type {(Reader | undefined)[]} */
  const readers = [];
  for (const [shape, names] of Object.entries(shapes)) {
    const at = names.findIndex(
      (other, i) => i && [other, plainName(other)].some(spelling => looseName(spelling) === name),
    );
    if (constant && names[0] === "VkSpecializationInfo") {
      readers[Number(shape)] = {read: constantReader(Number(constant[1]))};
    } else if (at > 0) {
      readers[Number(shape)] = {
        read: index ? node => node[at]?.[index] : node => node[at],
        enumType: data.enumOfMember[names[0]]?.[names[at]],
      };
    }
  }
  return readers;
}

/** @param {string} path */
const lastStep = path => path.slice(path.lastIndexOf(".") + 1);

/** @param {string} path */
export const isMember = path => readersOf(lastStep(path)).length > 0;

/** @param {string} type @param {string} typed @returns {bigint[]} */
function enumNumbersOf(type, typed) {
  const test = nameTest(typed);
  const named = Object.entries(data.enums[type])
    .filter(([name]) => spellingsOf(name).some(test))
    .map(([, number]) => BigInt(number));
  return named.length || !/^(\d+|0x[\da-f]+)$/i.test(typed) ? named : [BigInt(typed)];
}

/**
 * Flags match if the typed bits are among them.
 * @param {string} type
 * @param {string} typed
 * @returns {ValueTest}
 */
function enumTest(type, typed) {
  const parts = typed.split("|").map(part => enumNumbersOf(type, part));
  /** @param {bigint} actual @param {bigint} wanted */
  const has = (actual, wanted) => (wanted && isFlags(type) ? actual & wanted : actual) === wanted;
  return value => parts.every(numbers => numbers.some(wanted => has(enumNumber(type, value), wanted)));
}

/** @param {string} typed @returns {ValueTest} */
function plainTest(typed) {
  const test = nameTest(typed),
    number = Number(typed),
    boolean = BOOLEANS.get(looseName(typed));
  const word = Number.isInteger(number) && number < 0 && number >= -(2 ** 31) ? number >>> 0 : number;
  return value => {
    if (typeof value === "boolean") return value === boolean;
    if (typeof value === "number") return value === word;
    // A constant that looks like a float is "1.5 (0x3fc00000)".
    return (
      test(value) || value.split(/ \(|\)/).some((/** @type {string} */ part) => part !== "" && Number(part) === number)
    );
  };
}

/** @param {ValueTest} test @returns {ValueTest} */
function remembered(test) {
  const answers = new Map();
  return value => answers.get(value) ?? answers.set(value, test(value)).get(value);
}

/**
 * An array passes if one of its elements does.
 * @param {Reader} reader
 * @param {string} operator
 * @param {string} typed
 */
function valueTest({enumType}, operator, typed) {
  const compare = COMPARISONS[operator];
  /** @type {ValueTest} */
  let scalarTest = enumType ? enumTest(enumType, typed) : plainTest(typed);
  if (compare)
    scalarTest = value => compare(enumType ? Number(enumNumber(enumType, value)) : parseFloat(value), Number(typed));
  if (enumType) scalarTest = remembered(scalarTest);
  const wantsNone = /^(none|null)$/i.test(typed),
    wantsAny = /^(present|\*)$/i.test(typed);
  /** @type {ValueTest} */
  const test = value => {
    if (value === undefined) return false;
    if (value === null) return wantsNone;
    if (wantsAny) return true;
    return Array.isArray(value) ? value.some(test) : !isNode(value) && scalarTest(value);
  };
  return test;
}

/**
 * Keeps the marks that lie within a member, a stage or a struct of this name.
 * @param {Uint8Array} marks
 * @param {string} step
 */
function markWithin(marks, step) {
  const readers = readersOf(step),
    stage = shortStageName(step);
  const isNamed = new Set(
    Object.entries(shapes)
      .filter(([, [name]]) => [name, name.replace(/^Vk|CreateInfo/g, "")].some(nameTest(step)))
      .map(([shape]) => Number(shape)),
  );
  /** @type {ValueTest} */
  const isMarked = value => (isNode(value) ? marks[-value - 1] === 1 : Array.isArray(value) && value.some(isMarked));
  return markNodes(
    (node, position) =>
      marks[position] === 1 &&
      (isNamed.has(node[0]) || isMarked(readers[node[0]]?.read(node, position)) || stageName(-position - 1) === stage),
  );
}

/**
 * Marks the nodes that hold the member with one of the values, at any depth.
 * @param {string} path A member, perhaps after some of those that it lies in: "front.compareOp".
 * @param {string} operator
 * @param {string[]} values
 */
export function markByMember(path, operator, values) {
  const steps = path.split(".");
  const tests = readersOf(steps.pop() ?? "").map(reader => {
    if (!reader) return undefined;
    const alternatives = values.map(typed => valueTest(reader, operator, typed));
    return (/** @type {Value[]} */ node, /** @type {number} */ position) => {
      const value = reader.read(node, position);
      return value !== undefined && alternatives.some(test => test(value)) !== (operator === "!=");
    };
  });
  return steps.reduceRight(
    markWithin,
    markNodes((node, position) => tests[node[0]]?.(node, position) ?? false),
  );
}

/** @type {Map<string, string[]>} */
const knownMemberValues = new Map();

/**
 * The values that a member has in this archive, as one would type them.
 * @param {string} path
 */
export function valuesOfMember(path) {
  const step = lastStep(path),
    known = knownMemberValues.get(step);
  if (known) return known;
  const readers = readersOf(step),
    distinct = new Set();
  for (let i = 0; i < nodes.length && distinct.size < MAX_LISTED_VALUES; i++) {
    const value = readers[nodes[i][0]]?.read(nodes[i], i);
    if (Array.isArray(value)) value.forEach(item => distinct.add(isCompound(item) ? "present" : item));
    else if (value !== undefined) distinct.add(isNode(value) ? "present" : (value ?? "none"));
  }
  const values = [
    ...new Set(
      [...distinct].flatMap(value =>
        shortValue(value)
          .replace(/ \(0x.*/, "")
          .split("|"),
      ),
    ),
  ];
  knownMemberValues.set(step, values.sort(new Intl.Collator("en", {numeric: true}).compare));
  return values;
}
