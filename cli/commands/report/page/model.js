// Reads the JSON document that ../command.c writes, and searches it. ../nodes.h explains nodes and shapes.

const data = JSON.parse(document.getElementById("data").textContent);
const {overview, nodes, shapes} = data;

const isNode = value => typeof value === "number" && value < 0;
const nodeOf = value => nodes[-value - 1];
const shapeName = value => shapes[nodeOf(value)[0]][0];
const isModule = value => isNode(value) && shapeName(value) === "VkShaderModule";

function member(value, name) {
  const node = nodeOf(value);
  const position = shapes[node[0]].indexOf(name, 1);
  return position < 0 ? null : node[position];
}

// Each specialization constant by its id. Its type is unknown, so four bytes may be an integer or a float.
function constantsOf(value) {
  const bytes = member(value, "pData") ?? "";
  return (member(value, "pMapEntries") ?? []).map(entry => {
    const start = 2 * member(entry, "offset");
    const digits = (bytes.slice(start, start + 2 * member(entry, "size")).match(/../g) ?? []).reverse().join("");
    const word = parseInt(digits, 16);
    const float = new Float32Array(Uint32Array.of(word).buffer)[0];
    const looksLikeFloat = digits.length === 8 && Math.abs(float) > 1e-9 && Math.abs(float) < 1e9;
    const name = `constant ${member(entry, "constantID")}`;
    if (looksLikeFloat) return [name, `0x${digits} (${+float.toPrecision(7)})`];
    return [name, digits.length <= 8 ? word : `0x${digits}`];
  });
}

// The members of a struct or the elements of an array, as [name, value]. A chained struct is named by its type.
function entriesOf(value) {
  if (Array.isArray(value)) {
    return value.map((element, i) => [isNode(element) && member(element, "module") ? stageName(element) : `[${i}]`, element]);
  }
  if (shapeName(value) === "VkSpecializationInfo") return constantsOf(value);
  const node = nodeOf(value);
  const names = shapes[node[0]];
  return node.slice(1).map((content, i) => [names[i + 1] ?? shapeName(content), content]);
}

const STAGE_NAMES = {VERTEX: "vert", TESSELLATION_CONTROL: "tesc", TESSELLATION_EVALUATION: "tese", GEOMETRY: "geom",
                     FRAGMENT: "frag", COMPUTE: "comp"};

function stageName(stage) {
  const name = String(member(stage, "stage")).replace(/^VK_SHADER_STAGE_|_BIT.*/g, "");
  return STAGE_NAMES[name] ?? name.toLowerCase();
}

// The shaders of a pipeline and of the libraries that it links.
function shadersOf(value, seen = new Set()) {
  if (!value || seen.has(value)) return [];
  seen.add(value);
  const modules = member(value, "pModules");
  const stages = member(value, "pStages") ?? member(value, "pShaders") ?? [member(value, "stage")].filter(isNode);
  const own = stages.map((stage, i) => ({stage, module: modules?.[i] ?? member(stage, "module")}));
  const node = nodeOf(value);
  const chained = [member(value, "pLibraryInfo"), ...node.slice(shapes[node[0]].length)];
  const libraries = chained.filter(isNode).flatMap(struct => member(struct, "pLibraries") ?? []);
  return own.filter(shader => shader.module).concat(libraries.flatMap(library => shadersOf(library, seen)));
}

// From best to worst.
const STATUSES = {
  "": {label: ""},
  alreadyWarm: {label: "already warm", color: "good"},
  created: {label: "created", color: "good"},
  ran: {label: "ran", color: "good"},
  notReached: {label: "not reached"},
  skipped: {label: "skipped"},
  unreadable: {label: "unreadable", color: "bad"},
  failed: {label: "failed", color: "bad"},
  timedOut: {label: "timed out", color: "bad"},
  crashed: {label: "crashed", color: "bad"},
  unfinished: {label: "unfinished", color: "bad"},
};
Object.values(STATUSES).forEach((status, rank) => { status.rank = rank; });
const statusOf = key => Object.hasOwn(STATUSES, key) ? STATUSES[key] : {label: key, rank: 1};

function addResult(pipeline, key, source, detail) {
  const status = statusOf(key);
  pipeline.results.push({status, source, detail});
  if (status.rank > pipeline.status.rank) pipeline.status = status;
}

// A shader set is shared by the pipelines that have the same shaders. Its variants are their distinct states.
const shaderSets = new Map();

function addToShaderSet(state, isLibrary) {
  const shaders = shadersOf(state);
  const parts = shaders.map(({stage, module}) => `${member(stage, "stage")} ${member(module, "id")} ${member(stage, "pName")}`);
  const key = `${isLibrary} ${parts.sort()}`;
  if (!shaderSets.has(key)) {
    const text = shaders.map(({stage, module}) => `${stageName(stage)} ${member(module, "hash")}`).join(" ");
    const size = shaders.reduce((sum, {module}) => sum + member(module, "codeSize"), 0);
    shaderSets.set(key, {number: shaderSets.size + 1, shaders, text, size, variants: new Set()});
  }
  const shaderSet = shaderSets.get(key);
  if (shaders.length) shaderSet.variants.add(state);
  return shaderSet;
}

const KINDS = {computePipelines: "compute", graphicsPipelines: "graphics", raytracingPipelines: "ray tracing",
               shaderObjects: "shader object"};

function readPipeline([type, index, hash, id, node, name]) {
  const state = node === null ? null : -node - 1;
  const chain = state ? [state, ...nodeOf(state).slice(shapes[nodeOf(state)[0]].length)] : [];
  const isLibrary = chain.some(struct => /CREATE_(2_)?LIBRARY_BIT/.test(member(struct, "flags")));
  const pipeline = {type, index, hash, id, state, name: state ? name : "", status: STATUSES[""], results: [],
                    kind: KINDS[overview.types[type]] + (isLibrary ? " library" : ""),
                    shaderSet: addToShaderSet(state, isLibrary), compileNs: null, runNs: null};
  if (!state) addResult(pipeline, "unreadable", "In the archive", name);
  return pipeline;
}

const pipelines = data.pipelines.map(readPipeline).sort((a, b) => a.type - b.type || a.index - b.index);
const byTypeAndIndex = overview.types.map(() => []);
for (const pipeline of pipelines) byTypeAndIndex[pipeline.type][pipeline.index] = pipeline;

for (const [type, index, device, signal] of overview.marks) {
  const pipeline = byTypeAndIndex[type][index];
  if (pipeline) addResult(pipeline, "unfinished", device ? `Captured on ${device}` : "Captured", signal);
}

// Where several runs give a time, the table shows the first.
for (const run of overview.runs) {
  for (const [type, index, outcome, reason, compileNs, runNs] of run.rows) {
    const pipeline = byTypeAndIndex[type][index];
    if (!pipeline) continue;
    addResult(pipeline, outcome, `${run.command} on ${run.device}`, reason);
    Object.assign(pipeline.results.at(-1), {compileNs, runNs});
    pipeline.compileNs ??= compileNs;
    pipeline.runNs ??= runNs;
  }
}

// For each node, whether any text in it or under it matches. One pass is enough, as nodes refer only to earlier ones.
function searchNodes(pattern) {
  const found = new Uint8Array(nodes.length);
  const matches = value => {
    if (typeof value === "string") return pattern.test(value);
    if (isNode(value)) return found[-value - 1] === 1;
    return Array.isArray(value) && value.some(matches);
  };
  nodes.forEach((node, i) => { found[i] = pattern.test(shapes[node[0]][0]) || node.some(matches); });
  return found;
}

// Every word must match. "set:N" selects the pipelines of one shader set.
function search(query) {
  return query.split(/\s+/).filter(Boolean).reduce((left, word) => {
    const shaderSet = /^set:(\d+)$/i.exec(word);
    if (shaderSet) return left.filter(pipeline => pipeline.shaderSet.number === +shaderSet[1]);
    const pattern = new RegExp(word.replace(/^0x(?=[0-9a-f])/i, "").replace(/[^\w]/g, "\\$&"), "i");
    const found = searchNodes(pattern);
    return left.filter(pipeline =>
      found[-pipeline.state - 1] || [pipeline.hash, pipeline.id, pipeline.name, pipeline.kind].some(text => pattern.test(text)) ||
      pipeline.results.some(result => pattern.test(result.status.label) || pattern.test(result.detail)));
  }, pipelines.slice());
}
