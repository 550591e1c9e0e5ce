// Lists what differs between the states of two pipelines.
import {shortValue} from "./enums.js";
import {entriesOf, extendPath, isCompound, isModule, isNode, member} from "./state.js";
import {valueKey} from "./variants.js";

/**
 * @typedef {import("./document.js").Value} Value
 * @typedef {{path: string, left: string, right: string}} Difference
 */

const MAX_COMPARED_DEPTH = 40;

/** @param {Value} value */
export const isPlainList = value => Array.isArray(value) && !value.some(isNode);

/**
 * One line for any value. Equal structs have the same number.
 * @param {Value} value
 * @returns {string}
 */
export function valueText(value) {
  if (value === null || value === undefined) return "none";
  if (Array.isArray(value)) return value.map(valueText).join(", ") || "none";
  if (isModule(value)) return member(value, "name") ?? member(value, "hash");
  return isNode(value) ? `#${-value}` : shortValue(value);
}

/** @param {number} first @param {number} second @param {number} limit It stops after this many. */
export function compareStates(first, second, limit) {
  /** @type {Difference[]} */
  const differences = [];
  /** @param {Value} left @param {Value} right @param {string} path @param {number} depth */
  const compare = (left, right, path, depth) => {
    if (valueKey(left) === valueKey(right) || differences.length >= limit) return;
    if (isModule(left) && isModule(right)) {
      const [leftId, rightId] = [left, right].map(module => member(module, "id"));
      const [leftText, rightText] = [left, right].map(module =>
        `${member(module, "name") ?? ""} ${member(module, "hash")}`.trim(),
      );
      const isAlike = leftText === rightText;
      if (leftId !== rightId)
        differences.push({
          path,
          left: isAlike ? `id ${leftId}` : leftText,
          right: isAlike ? `id ${rightId}` : rightText,
        });
    } else if (
      isCompound(left) &&
      isCompound(right) &&
      !(isPlainList(left) && isPlainList(right)) &&
      depth < MAX_COMPARED_DEPTH
    ) {
      const lefts = new Map(entriesOf(left)),
        rights = new Map(entriesOf(right));
      for (const name of new Set([...lefts.keys(), ...rights.keys()])) {
        const isOneSided = name === "pSpecializationInfo" && !(lefts.get(name) && rights.get(name));
        const missing = isOneSided ? [] : null;
        compare(lefts.get(name) ?? missing, rights.get(name) ?? missing, extendPath(path, name), depth + 1);
      }
    } else {
      const [leftText, rightText] = [left, right].map(value =>
        isCompound(value) && !isPlainList(value) && depth < MAX_COMPARED_DEPTH ? "present" : valueText(value),
      );
      differences.push({path, left: leftText, right: rightText});
    }
  };
  compare(first, second, "", 0);
  return differences;
}
