// Finds the state that differs between pipelines with the same shaders.
import {shaderSets} from "./pipelines.js";
import {entriesOf, extendPath, isCompound, isModule} from "./state.js";

/**
 * @typedef {import("./document.js").Value} Value
 * @typedef {import("./pipelines.js").ShaderSet} ShaderSet
 * @typedef {{path: string, sets: ShaderSet[], extraValues: number}} VaryingState
 */

// These count as one piece of state, whatever differs inside them.
const COMPARED_AS_A_WHOLE = new Set([
  "layout",
  "renderPass",
  "pSetLayouts",
  "pDynamicStates",
  "pVertexBindingDescriptions",
  "pVertexAttributeDescriptions",
]);
// Anything deeper is compared as a whole too, since libraries can be nested to any depth.
const MAX_STATE_DEPTH = 10;
const PRESENCE = " (present or not)";

/**
 * Equal for equal values.
 * @param {Value} value
 */
export const valueKey = value => (Array.isArray(value) ? JSON.stringify(value) : value);

/** @param {string} path @param {string} name */
const presencePath = (path, name) => (name === "pSpecializationInfo" ? `${path}.constants` : path) + PRESENCE;

/**
 * Adds to `differences` the number of distinct values at each path where `values` differ.
 * @param {Value[]} values
 * @param {string} path
 * @param {string} name
 * @param {number} depth
 * @param {Map<string, number>} differences
 */
function findDifferences(values, path, name, depth, differences) {
  const distinct = [...new Map(values.map(value => [valueKey(value), value])).values()];
  if (distinct.length < 2 || distinct.some(isModule)) return;
  const compound = distinct.filter(isCompound);
  if (!compound.length || COMPARED_AS_A_WHOLE.has(name) || depth > MAX_STATE_DEPTH) {
    differences.set(path, distinct.length);
    return;
  }
  if (compound.length < distinct.length) differences.set(presencePath(path, name), 2);
  /** @type {Map<string, {count: number, values: Set<Value>}>} */
  const columns = new Map();
  for (const value of compound) {
    for (const [inner, content] of entriesOf(value)) {
      let column = columns.get(inner);
      if (!column) columns.set(inner, (column = {count: 0, values: new Set()}));
      column.values.add(content);
      column.count++;
    }
  }
  for (const [inner, column] of columns) {
    if (column.count < compound.length) column.values.add(null);
    if (column.values.size > 1)
      findDifferences([...column.values], extendPath(path, inner), inner, depth + 1, differences);
  }
}

/** @type {Map<ShaderSet, [string, number][]>} */
const knownDifferences = new Map();

/**
 * Each path with its number of values, largest first.
 * @param {ShaderSet} shaderSet
 */
export function differencesOf(shaderSet) {
  let known = knownDifferences.get(shaderSet);
  if (!known) {
    const differences = new Map();
    findDifferences([...shaderSet.variants], "", "", 0, differences);
    knownDifferences.set(shaderSet, (known = [...differences].sort((a, b) => b[1] - a[1])));
  }
  return known;
}

export const setsWithVariants = shaderSets
  .filter(set => set.variants.size > 1)
  .sort((a, b) => b.variants.size - a.variants.size);

/** @type {VaryingState[] | undefined} */
let knownVaryingStates;

/** Each piece of state with the sets in which it varies, and how many values beyond the first it takes in them. */
export function varyingStates() {
  if (knownVaryingStates) return knownVaryingStates;
  /** @type {Map<string, VaryingState>} */
  const byPath = new Map();
  for (const shaderSet of setsWithVariants) {
    for (const [path, count] of differencesOf(shaderSet)) {
      const state = byPath.get(path) ?? {path, sets: [], extraValues: 0};
      byPath.set(path, state);
      state.sets.push(shaderSet);
      state.extraValues += count - 1;
    }
  }
  knownVaryingStates = [...byPath.values()].sort((a, b) => b.extraValues - a.extraValues);
  return knownVaryingStates;
}

/**
 * The value at one of the paths above, or undefined.
 * @param {Value} value
 * @param {string} wanted
 * @returns {Value}
 */
export function valueAtPath(value, wanted, path = "") {
  for (const [name, content] of isCompound(value) ? entriesOf(value) : []) {
    const inner = extendPath(path, name);
    if (presencePath(inner, name) === wanted) return isCompound(content) ? "present" : null;
    if (inner === wanted) return content;
    const found = inner === "stages" || wanted.startsWith(inner) ? valueAtPath(content, wanted, inner) : undefined;
    if (found !== undefined) return found;
  }
  return undefined;
}
