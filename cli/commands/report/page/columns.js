// The columns of the table, and the order of its rows.
import {valueText} from "./compare.js";
import {element} from "./elements.js";
import {FILTERS} from "./filters.js";
import {countText, sizeText, timeText} from "./format.js";
import {badge, pipelineButton, shaderLabels, verdictBadge} from "./labels.js";
import {fileNames, isFailure, kindOf, pipelines, reasonOf} from "./pipelines.js";
import {parseQuery} from "./query.js";
import {chooseValues} from "./search.js";
import {member, stageName} from "./state.js";
import {valueAtPath} from "./variants.js";

/**
 * @typedef {import("./pipelines.js").Pipeline} Pipeline
 *
 * @typedef {object} Column
 * @property {string} key Its name in an address.
 * @property {string} title
 * @property {number} width The least, in pixels.
 * @property {(pipeline: Pipeline) => string | number | null} value As exported. A column without any is left out.
 * @property {(pipeline: Pipeline) => string | number} [order] Instead of the value.
 * @property {(pipeline: Pipeline) => import("./elements.js").Content} [cell] Instead of the value.
 * @property {string} [unit] Of the value.
 * @property {boolean} [isNumber]
 * @property {boolean} [startsDescending]
 * @property {boolean} [grows]
 * @property {boolean} [isMinor] A narrow screen leaves it out.
 */

/** @param {string} title @param {(pipeline: Pipeline) => number | null} nanoseconds @returns {Column} */
function timeColumn(title, nanoseconds) {
  return {
    key: title.toLowerCase(),
    title,
    width: 84,
    unit: "ms",
    isNumber: true,
    startsDescending: true,
    cell: pipeline => timeText(nanoseconds(pipeline)),
    value: pipeline => {
      const time = nanoseconds(pipeline);
      return time === null ? null : time / 1e6;
    },
  };
}

/** @type {Map<import("./pipelines.js").ShaderSet, string>} */
const shaderTexts = new Map();

/** @param {Pipeline} pipeline */
function shaderText({shaderSet}) {
  if (!shaderTexts.has(shaderSet)) {
    shaderTexts.set(
      shaderSet,
      shaderSet.shaders.map(({stage, module}) => `${stageName(stage)} ${member(module, "hash")}`).join(" "),
    );
  }
  return shaderTexts.get(shaderSet) ?? "";
}

const hasDuplicates = pipelines.some(pipeline => pipeline.original);

/** Appended to a search whose count is of distinct pipelines. */
export const WITHOUT_DUPLICATES = hasDuplicates ? " -is:duplicate" : "";

// A spreadsheet would read some hashes as numbers, but none that starts with 0x.
const COLUMNS = /** @type {Column[]} */ ([
  {key: "hash", title: "Hash", width: 144, value: p => `0x${p.hash}`, order: p => p.hash, cell: pipelineButton},
  {key: "name", title: "Name", width: 170, grows: true, value: p => p.name},
  {
    key: "status",
    title: "Status",
    width: 104,
    startsDescending: true,
    value: p => p.status.label,
    order: p => p.status.rank,
    cell: p => badge(p.status.label, p.status.color),
  },
  timeColumn("Stall", p => p.play.stallNs),
  {
    key: "verdict",
    title: "Verdict",
    width: 104,
    value: p => p.play.verdict?.name ?? "",
    cell: p => verdictBadge(p.play.verdict),
  },
  timeColumn("Compile", p => p.compileNs),
  timeColumn("Run", p => p.runNs),
  {key: "reason", title: "Reason", width: 240, grows: true, startsDescending: true, value: reasonOf},
  {key: "file", title: "File", width: 140, grows: true, value: p => (fileNames.length > 1 ? p.file : "")},
  {
    key: "duplicate",
    title: "Duplicate",
    width: 96,
    startsDescending: true,
    value: p => p.original && `of 0x${p.original.hash} in ${p.original.file}`,
    cell: p => p.original && badge("duplicate"),
  },
  {key: "scenes", title: "Scenes", width: 120, isMinor: true, value: p => p.play.scenes.join(", ")},
  {
    key: "runs",
    title: "Runs",
    width: 64,
    isNumber: true,
    isMinor: true,
    startsDescending: true,
    value: p => p.play.runs,
  },
  {...timeColumn("Create", p => p.play.createNs), isMinor: true},
  {key: "kind", title: "Kind", width: pipelines.some(p => p.isLibrary || !p.isCaptured) ? 140 : 104, value: kindOf},
  {
    key: "variants",
    title: "Variants",
    width: 84,
    isNumber: true,
    isMinor: true,
    startsDescending: true,
    value: p => p.shaderSet.variants.size || 1,
    order: p => (p.shaderSet.variants.size || 1) - p.shaderSet.number / 1e9,
    cell: p => countText(p.shaderSet.variants.size || 1),
  },
  {
    key: "shaders",
    title: "Shaders",
    width: 236,
    grows: true,
    isMinor: true,
    value: shaderText,
    cell: p => shaderLabels(p.shaderSet.shaders),
  },
  {
    key: "spirv",
    title: "SPIR-V",
    width: 84,
    unit: "bytes",
    isNumber: true,
    isMinor: true,
    startsDescending: true,
    value: p => p.shaderSet.size,
    cell: p => p.state && sizeText(p.shaderSet.size),
  },
  {key: "index", title: "Index", width: 70, isNumber: true, isMinor: true, value: p => (p.isCaptured ? p.index : null)},
]).filter(column => (!pipelines.length ? column.key === "hash" : pipelines.some(p => (column.value(p) ?? "") !== "")));

/** @param {string} path @returns {Column} */
function stateColumn(path) {
  const value = (/** @type {Pipeline} */ pipeline) => valueText(valueAtPath(pipeline.state, path));
  return {
    key: path,
    title: path.slice(path.lastIndexOf(".") + 1),
    width: 170,
    grows: true,
    value,
    cell: p => element("code", value(p)),
  };
}

/**
 * A search for state that varies adds a column with its values.
 * @param {string} query
 */
export function columnsFor(query) {
  const filter = FILTERS.get("varies");
  const terms = parseQuery(query).filter(term => term.name.toLowerCase() === "varies" && !term.isNegated);
  const paths = terms.flatMap(term => term.values).flatMap(typed => (filter ? chooseValues(filter, typed) : []));
  return [COLUMNS[0], ...[...new Set(paths)].slice(0, 3).map(stateColumn), ...COLUMNS.slice(1)];
}

/**
 * Failures, then hitches, then what is not covered.
 * @param {Pipeline} pipeline
 */
function severityOf(pipeline) {
  const {status, play} = pipeline;
  return (
    (isFailure(pipeline) ? status.rank * 1e14 : status.rank / 100) +
    (play.stallNs ?? 0) +
    (play.verdict?.isCovered === false ? 0.5 : 0)
  );
}

/**
 * Without a column, the worst come first.
 * @param {Column | undefined} column
 * @param {boolean} isDescending
 */
export function sortedPipelines(column, isDescending) {
  const keys = pipelines.map(column ? (column.order ?? (pipeline => column.value(pipeline) ?? -1)) : severityOf);
  const direction = isDescending || !column ? -1 : 1;
  const positions = keys
    .map((_, i) => i)
    .sort((a, b) => (keys[a] > keys[b] ? direction : keys[a] < keys[b] ? -direction : 0));
  return positions.map(i => pipelines[i]);
}
