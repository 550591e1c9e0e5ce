// The pipelines, with their shaders, files, results, usage and verdicts.
import {data, overview} from "./document.js";
import {chainOf, isNode, member, stageName} from "./state.js";

/**
 * @typedef {{label: string, rank: number, color?: string}} Status
 * @typedef {{status: Status, source: string, detail: string, run?: number, compileNs?: number | null,
 *            runNs?: number | null}} Result
 * @typedef {{stage: number, module: number}} Shader
 * @typedef {{name: string, details: string}} Application
 * @typedef {{name: string, isCovered: boolean, cause: string, why: string, nearest: Pipeline | null}} Verdict
 *
 * @typedef {object} ShaderSet What the pipelines with the same shaders share.
 * @property {number} number
 * @property {Shader[]} shaders
 * @property {string[]} stages
 * @property {number} size
 * @property {Set<number>} variants Their distinct states.
 * @property {Pipeline[]} members
 *
 * @typedef {object} Play What is known of an id, which duplicates share.
 * @property {string[]} scenes
 * @property {number | null} runs
 * @property {number | null} createNs The longest call in a trace.
 * @property {number | null} stallNs Its time in hitches.
 * @property {boolean} isLate
 * @property {boolean} isSuspect
 * @property {string} why What a hitch says of it.
 * @property {Verdict | null} verdict
 *
 * @typedef {object} Pipeline
 * @property {number} type Past the last for a pipeline that only a trace shows.
 * @property {number} index
 * @property {string} file
 * @property {string} hash
 * @property {string} id
 * @property {string} name
 * @property {string} kind
 * @property {boolean} isLibrary
 * @property {boolean} isCaptured
 * @property {number | null} state
 * @property {ShaderSet} shaderSet
 * @property {Pipeline | null} original The first with the same id, if this is a duplicate.
 * @property {Application[]} applications
 * @property {Status} status The worst of its results.
 * @property {Result[]} results
 * @property {number | null} compileNs
 * @property {number | null} runNs
 * @property {Play} play
 */

/** @type {Map<string, Status>} From best to worst. */
export const STATUSES = new Map(
  [
    ["", ""],
    ["alreadyWarm", "already warm", "good"],
    ["created", "created", "good"],
    ["ran", "ran", "good"],
    ["notReached", "not reached"],
    ["skipped", "skipped"],
    ["unreadable", "unreadable", "bad"],
    ["failed", "failed", "bad"],
    ["timedOut", "timed out", "bad"],
    ["crashed", "crashed", "bad"],
    ["unfinished", "unfinished", "bad"],
  ].map(([key, label, color], rank) => [key, {label, color, rank}]),
);

/** @param {string} key @returns {Status} */
export const statusOf = key => STATUSES.get(key) ?? {label: key, rank: 1};

/** @type {Record<string, string>} */
export const KINDS = {
  computePipelines: "compute",
  graphicsPipelines: "graphics",
  raytracingPipelines: "ray tracing",
  shaderObjects: "shader object",
};

/**
 * A name that repeats gets a number, as the page holds no folders to tell them apart.
 * @param {string[]} names
 */
export function numberRepeats(names) {
  const counts = new Map();
  return names.map(name => {
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return counts.get(name) > 1 ? `${name} (${counts.get(name)})` : name;
  });
}

export const fileNames = numberRepeats(overview.info.files.map(file => file.name));

/** @type {Map<number, Shader[]>} By state. A library's row comes before those that link it. */
const shadersOfLibrary = new Map();

/**
 * With those of the libraries that it links.
 * @param {number} state
 * @returns {Shader[]}
 */
export function shadersOf(state) {
  const modules = member(state, "pModules");
  /** @type {number[]} */
  const stages = member(state, "pStages") ?? member(state, "pShaders") ?? [member(state, "stage")].filter(isNode);
  const own = stages
    .map((stage, i) => ({stage, module: modules?.[i] ?? member(stage, "module")}))
    .filter(shader => shader.module);
  if (!shadersOfLibrary.size) return own;
  const libraries = [member(state, "pLibraryInfo"), ...chainOf(state)]
    .filter(isNode)
    .flatMap(info => member(info, "pLibraries") ?? []);
  return [...new Set([...own, ...libraries.flatMap(library => shadersOfLibrary.get(library) ?? [])])];
}

/** @type {Map<string, ShaderSet>} */
const shaderSetsByKey = new Map();

/** @param {Shader[]} shaders @param {boolean} isLibrary */
function shaderSetOf(shaders, isLibrary) {
  const parts = shaders.map(({stage, module}) => stageName(stage) + member(module, "id") + member(stage, "pName"));
  const key = `${isLibrary} ${parts.sort().join()}`;
  let shaderSet = shaderSetsByKey.get(key);
  if (!shaderSet) {
    shaderSet = {
      number: shaderSetsByKey.size + 1,
      shaders,
      stages: shaders.map(({stage}) => stageName(stage)),
      size: shaders.reduce((total, {module}) => total + member(module, "codeSize"), 0),
      variants: new Set(),
      members: [],
    };
    shaderSetsByKey.set(key, shaderSet);
  }
  return shaderSet;
}

/** @param {Pipeline} pipeline @param {Result} result */
function addResult(pipeline, result) {
  pipeline.results.push(result);
  if (result.status.rank > pipeline.status.rank) pipeline.status = result.status;
}

/** @param {number} struct */
const hasLibraryFlag = struct => /CREATE_(2_)?LIBRARY_BIT/.test(member(struct, "flags") || "");

/** @type {Pipeline[]} */
export const pipelineOfRow = [];

/** @param {import("./document.js").CapturedRow} row @param {boolean} isKnownLibrary */
function addPipeline([type, index, file, hash, id, node, name, originalRow], isKnownLibrary) {
  const state = node === null ? null : -node - 1;
  const isLibrary = state ? hasLibraryFlag(state) || chainOf(state).some(hasLibraryFlag) : isKnownLibrary;
  const shaders = state ? shadersOf(state) : [];
  if (state && isLibrary) shadersOfLibrary.set(state, shaders);
  const original = originalRow === null ? null : pipelineOfRow[originalRow];
  const isCaptured = type < overview.types.length;
  /** @type {Pipeline} */
  const pipeline = {
    type,
    index,
    file: fileNames[file] ?? "",
    hash,
    id,
    name: id ? name : "",
    kind: KINDS[overview.types[type]] ?? "",
    isLibrary,
    isCaptured,
    state,
    shaderSet: shaderSetOf(shaders, isLibrary),
    original,
    applications: [],
    status: statusOf(""),
    results: [],
    compileNs: null,
    runNs: null,
    play: original?.play ?? {
      scenes: [],
      runs: null,
      createNs: null,
      stallNs: null,
      isLate: false,
      isSuspect: false,
      why: "",
      verdict: null,
    },
  };
  if (state && shaders.length) {
    pipeline.shaderSet.variants.add(state);
    pipeline.shaderSet.members.push(pipeline);
  }
  if (!id) addResult(pipeline, {status: statusOf("unreadable"), source: "In the archive", detail: name});
  pipelineOfRow.push(pipeline);
}

for (const row of data.pipelines) {
  if (Array.isArray(row)) addPipeline(row, false);
  else
    addPipeline([overview.types.length, pipelineOfRow.length, -1, row.id, row.id, null, row.name, null], row.isLibrary);
}

export const pipelines = [...pipelineOfRow].sort((a, b) => a.type - b.type || a.index - b.index);
export const shaderSets = [...shaderSetsByKey.values()].filter(shaderSet => shaderSet.variants.size);

/** @type {Pipeline[][]} */
const byTypeAndIndex = overview.types.map(() => []);
for (const pipeline of pipelines) if (pipeline.isCaptured) byTypeAndIndex[pipeline.type][pipeline.index] = pipeline;

for (const [type, index, device, detail] of overview.marks) {
  const pipeline = byTypeAndIndex[type][index];
  if (pipeline)
    addResult(pipeline, {
      status: statusOf("unfinished"),
      source: device ? `Captured on ${device}` : "Captured",
      detail,
    });
}

// Where several runs give a time, the table shows the first.
overview.runs.forEach(({command, device, rows}, run) => {
  const source = `${command} on ${device}`;
  for (const [type, index, outcome, detail, compileNs, runNs] of rows) {
    const pipeline = byTypeAndIndex[type][index];
    if (!pipeline) continue;
    addResult(pipeline, {status: statusOf(outcome), source, detail, run, compileNs, runNs});
    pipeline.compileNs ??= compileNs;
    pipeline.runNs ??= runNs;
  }
});

/** @type {Application[]} Environments that differ only in features and extensions are one. */
export const applications = [];
const applicationOfHash = new Map(
  overview.info.applications.map(({hash, name, engine, apiVersion, device, driver}) => {
    const details = [engine, apiVersion && `Vulkan ${apiVersion}`, device, driver].filter(Boolean).join(" \u00b7 ");
    const known = applications.find(other => other.name === (name ?? "") && other.details === details);
    return [hash, known ?? applications[applications.push({name: name ?? "", details}) - 1]];
  }),
);
for (const [type, first, count, environment] of data.uses) {
  const application = applicationOfHash.get(environment);
  for (const pipeline of byTypeAndIndex[type].slice(first, first + count)) {
    if (application && pipeline && !pipeline.applications.includes(application))
      pipeline.applications.push(application);
  }
}

for (const [row, runs, ...scenes] of data.usage) {
  Object.assign(pipelineOfRow[row].play, {runs, scenes: scenes.map(scene => data.scenes[scene])});
}

data.verdicts.forEach((verdict, row) => {
  if (!verdict) return;
  const [name, cause = "", why = "", nearest] = verdict;
  pipelineOfRow[row].play.verdict = {
    name,
    isCovered: name === "exact" || name === "equivalent",
    cause,
    why,
    nearest: typeof nearest === "number" ? pipelineOfRow[nearest] : null,
  };
});

/** @param {Pipeline} pipeline */
export const isFailure = pipeline => pipeline.status.color === "bad";

/** @param {Pipeline} pipeline */
export const kindOf = ({kind, isLibrary}) =>
  `${kind || "only in a trace"}${isLibrary ? `${kind ? "" : ","} library` : ""}`;

/**
 * What its worst result says, or else why it is not covered or was late.
 * @param {Pipeline} pipeline
 */
export function reasonOf({results, status, play}) {
  const result = results.find(other => other.status === status && other.detail) ?? results.find(other => other.detail);
  return result?.detail ?? (play.verdict?.isCovered === false ? play.verdict.why : play.why);
}

/**
 * Its name in an address. Hashes may repeat, so the second with one is "HASH.2".
 * @param {Pipeline} pipeline
 */
export function keyOf(pipeline) {
  const position = pipelines.filter(other => other.hash === pipeline.hash).indexOf(pipeline);
  return position ? `${pipeline.hash}.${position + 1}` : pipeline.hash;
}

/**
 * An id will do too.
 * @param {string} key
 * @returns {Pipeline | undefined}
 */
export function pipelineOfKey(key) {
  const [hash, number = "1"] = key.toLowerCase().replace(/^0x/, "").split(".");
  if (!hash) return undefined;
  return (
    pipelines.filter(pipeline => pipeline.hash === hash)[Number(number) - 1] ??
    pipelines.find(pipeline => pipeline.id === hash)
  );
}
