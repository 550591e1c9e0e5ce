// Reads the state of objects from the nodes, which ../nodes.h explains.
import {nodes, shapes} from "./document.js";

/** @typedef {import("./document.js").Value} Value */

/** @param {Value} value */
export const isNode = value => typeof value === "number" && value < 0;
/** @param {Value} value */
export const isCompound = value => isNode(value) || Array.isArray(value);
/** @param {number} value */
export const nodeOf = value => nodes[-value - 1];
/** @param {number} value */
export const shapeName = value => shapes[nodeOf(value)[0]][0];
/** @param {Value} value */
export const isModule = value => isNode(value) && shapeName(value) === "VkShaderModule";

/** @type {Map<string, number>[]} For each shape, where a node has each member. */
const memberPositions = [];
for (const [shape, names] of Object.entries(shapes)) {
  memberPositions[Number(shape)] = new Map(names.slice(1).map((name, i) => [name, i + 1]));
}

/** @param {number} value @param {string} name @returns {Value} */
export function member(value, name) {
  const node = nodeOf(value);
  const position = memberPositions[node[0]].get(name);
  return position === undefined ? null : node[position];
}

/** @param {number} value @returns {number[]} */
export function chainOf(value) {
  const node = nodeOf(value);
  return node.slice(shapes[node[0]].length);
}

/**
 * "pRasterizationState" gives "rasterizationState".
 * @param {string} name
 */
export const plainName = name => name.replace(/^p+([A-Z])/, (_, letter) => letter.toLowerCase());

/** @type {Record<string, string>} */
const SHORT_STAGE_NAMES = {
  vertex: "vert",
  tessellation_control: "tesc",
  tessellation_evaluation: "tese",
  geometry: "geom",
  fragment: "frag",
  compute: "comp",
};
export const STAGE_NAMES = [
  ...Object.values(SHORT_STAGE_NAMES),
  "task",
  "mesh",
  "raygen",
  "any_hit",
  "closest_hit",
  "miss",
  "intersection",
  "callable",
];

// As `disasm --stage` and compilers name them.
const RAY_STAGE_OF_SUFFIX = new Map(
  Object.entries({
    rgen: "raygen",
    rahit: "any_hit",
    rchit: "closest_hit",
    rmiss: "miss",
    rint: "intersection",
    rcall: "callable",
  }),
);

/**
 * "VK_SHADER_STAGE_FRAGMENT_BIT" and "fragment" give "frag".
 * @param {string} text
 */
export function shortStageName(text) {
  const name = text.toLowerCase().replace(/^vk_shader_stage_|_bit.*/g, "");
  return Object.hasOwn(SHORT_STAGE_NAMES, name) ? SHORT_STAGE_NAMES[name] : (RAY_STAGE_OF_SUFFIX.get(name) ?? name);
}

/** @type {Map<Value, string>} */
const stageNames = new Map();

/** @param {number} stage */
export function stageName(stage) {
  const bit = member(stage, "stage");
  if (!stageNames.has(bit)) stageNames.set(bit, shortStageName(String(bit)));
  return stageNames.get(bit) ?? "";
}

/**
 * The bytes of one specialization constant, as a number in hex.
 * @param {number} info
 * @param {number} entry
 */
export function constantDigits(info, entry) {
  const bytes = member(info, "pData") ?? "";
  const start = 2 * member(entry, "offset");
  let digits = "";
  for (let at = Math.min(bytes.length, start + 2 * member(entry, "size")); at > start; at -= 2)
    digits += bytes.slice(at - 2, at);
  return digits;
}

const wordAsFloat = new Float32Array(1);
const floatAsWord = new Uint32Array(wordAsFloat.buffer);

/**
 * A constant's type is unknown, so four bytes are taken for a float if that is a likely one.
 * @param {string} digits
 */
export function constantValue(digits) {
  if (digits.length > 8) return `0x${digits}`;
  floatAsWord[0] = parseInt(digits, 16);
  const size = Math.abs(wordAsFloat[0]);
  return size > 1e-9 && size < 1e9 ? `${Number(wordAsFloat[0].toPrecision(7))} (0x${digits})` : floatAsWord[0];
}

/**
 * The members of a struct or the elements of an array. A chained struct is named by its type, and a stage by its name.
 * @param {Value} value
 * @returns {[string, Value][]}
 */
export function entriesOf(value) {
  if (Array.isArray(value)) {
    const names = value.map(item => (isNode(item) && member(item, "module") ? stageName(item) : ""));
    const counts = new Map();
    return value.map((item, i) => {
      const repeats = counts.get(names[i]) ?? 0;
      counts.set(names[i], repeats + 1);
      return [names[i] ? names[i] + (repeats ? `[${repeats}]` : "") : `[${i}]`, item];
    });
  }
  const node = nodeOf(value);
  const names = shapes[node[0]];
  if (names[0] !== "VkSpecializationInfo")
    return node.slice(1).map((content, i) => [names[i + 1] ?? shapeName(content), content]);
  /** @type {number[]} */
  const entries = member(value, "pMapEntries") ?? [];
  return entries.map(entry => [`constant${member(entry, "constantID")}`, constantValue(constantDigits(value, entry))]);
}

/**
 * The path of a member, without the names that the next one implies.
 * @param {string} path
 * @param {string} name
 */
export function extendPath(path, name) {
  if (name === "pSpecializationInfo") return path;
  if (path === "stages") return name;
  const short = plainName(name).replace(/^Vk|CreateInfo/g, "");
  return !path || name.startsWith("[") ? path + short : `${path}.${short}`;
}

/**
 * Marks each node that passes a test, and each that refers to a marked one. One pass is enough, as nodes refer only to
 * earlier ones.
 * @param {(node: Value[], position: number) => boolean} passes
 */
export function markNodes(passes) {
  const marks = new Uint8Array(nodes.length);
  /** @param {Value[]} values */
  const hasMarked = values => {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (typeof value === "number" ? value < 0 && marks[-value - 1] : Array.isArray(value) && hasMarked(value))
        return true;
    }
    return false;
  };
  for (let i = 0, hasAny = false; i < nodes.length; i++) {
    if (!passes(nodes[i], i) && !(hasAny && hasMarked(nodes[i]))) continue;
    marks[i] = 1;
    hasAny = true;
  }
  return marks;
}
