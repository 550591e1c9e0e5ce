// The names and numbers of enums and flags.
import {data} from "./document.js";

/** @typedef {import("./document.js").Value} Value */

/**
 * "VK_CULL_MODE_BACK_BIT" of VkCullModeFlagBits gives "BACK".
 * @param {string} type
 * @param {string} name
 */
function shortEnumName(type, name) {
  let rest = type.toUpperCase();
  const words = name.split("_");
  while (words.length > 1 && rest.startsWith(words[0])) rest = rest.slice(words.shift()?.length);
  return words.join("_").replace(/_BIT(?=$|_[A-Z]+$)/, "");
}

const shortEnumNames = new Map(
  Object.entries(data.enums).flatMap(([type, values]) =>
    Object.keys(values).map(name => [name, shortEnumName(type, name)]),
  ),
);

/** @param {Value} value */
export const shortValue = value =>
  String(value)
    .split(" | ")
    .map(name => shortEnumNames.get(name) ?? name)
    .join("|");

/**
 * What a person may type for the name of a value.
 * @param {string} name
 */
export function spellingsOf(name) {
  const spellings = [name, name.slice("VK_".length), shortValue(name)];
  return [...spellings, ...spellings.map(text => text.replace(/(_BIT)?(_KHR|_EXT|_NV|_AMD|_ARM|_QCOM)?$/, ""))];
}

/** @param {string} type */
export const isFlags = type => type.includes("FlagBits");

/** @param {string} type @param {Value} value As a node has it. */
export function enumNumber(type, value) {
  return String(value)
    .split(" | ")
    .reduce((bits, name) => bits | BigInt(data.enums[type][name] ?? name), 0n);
}
