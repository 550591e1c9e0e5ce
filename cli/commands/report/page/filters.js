// What a search can ask for besides text and state: `stage:frag`, `compile>5ms` and the like.
import {overview} from "./document.js";
import {applications, fileNames, isFailure, KINDS, pipelines, shaderSets, STATUSES} from "./pipelines.js";
import {looseName} from "./query.js";
import {shortStageName, STAGE_NAMES} from "./state.js";
import {sceneNames, traces} from "./traces.js";
import {varyingStates} from "./variants.js";

/**
 * @typedef {import("./pipelines.js").Pipeline} Pipeline
 * @typedef {(pipeline: Pipeline) => boolean} Test
 *
 * @typedef {object} Filter
 * @property {string} help
 * @property {() => string[]} values
 * @property {(chosen: Set<string>) => Test} test
 * @property {(typed: string) => string} [rename] Gives the value for another name of it.
 * @property {boolean} [isExact] Part of a value does not choose it.
 *
 * @typedef {object} Quantity
 * @property {string} help
 * @property {(pipeline: Pipeline) => number | null} of
 * @property {Record<string, number>} units
 */

const VERDICTS = ["exact", "equivalent", "state", "shader", "unrecorded"];

/** @type {Record<string, Test>} */
const PROPERTIES = {
  failure: isFailure,
  duplicate: pipeline => pipeline.original !== null,
  hitch: pipeline => pipeline.play.stallNs !== null,
  late: pipeline => pipeline.play.isLate,
  suspect: pipeline => pipeline.play.isSuspect,
  covered: pipeline => pipeline.play.verdict?.isCovered === true,
  uncovered: pipeline => pipeline.play.verdict?.isCovered === false,
  captured: pipeline => pipeline.isCaptured,
};

/** @param {(pipeline: Pipeline) => string | undefined} valueOf @returns {Filter["test"]} */
const byValue = valueOf => chosen => pipeline => chosen.has(valueOf(pipeline) ?? "");

/** @param {(pipeline: Pipeline) => string | undefined} valueOf */
const distinctValues = valueOf => [...new Set(pipelines.map(pipeline => valueOf(pipeline) ?? ""))].filter(Boolean);

/** @param {Pipeline[]} list @returns {Test} */
function isAmong(list) {
  const plays = new Set(list.map(pipeline => pipeline.play));
  return pipeline => plays.has(pipeline.play);
}

/** @param {import("./traces.js").SlowFrame[]} frames */
const causesOf = frames => frames.flatMap(frame => frame.causes.map(cause => cause.pipeline));

/** @param {string} help @param {(trace: import("./traces.js").Trace) => Pipeline[]} pipelinesOf @returns {Filter} */
function byTrace(help, pipelinesOf) {
  return {
    help,
    values: () => traces.map(trace => trace.name),
    test: chosen => isAmong(traces.filter(trace => chosen.has(trace.name)).flatMap(pipelinesOf)),
  };
}

/** @param {number} count */
const numbersUpTo = count => Array.from({length: count}, (_, i) => String(i + 1));

const slowFrames = traces.flatMap(trace => [...trace.hitches, ...trace.suspects]);
const statusLabels = [
  ...new Set(
    [
      ...STATUSES.values(),
      ...overview.runs.flatMap(run => run.rows).map(([, , outcome]) => STATUSES.get(outcome) ?? {label: outcome}),
    ].map(status => status.label),
  ),
].filter(Boolean);

/** @type {Map<string, Filter>} */
export const FILTERS = new Map(
  Object.entries(
    /** @type {Record<string, Filter>} */ ({
      stage: {
        help: "has a shader of this stage",
        values: () => STAGE_NAMES,
        rename: shortStageName,
        test: chosen => pipeline => pipeline.shaderSet.stages.some(stage => chosen.has(stage)),
      },
      kind: {
        help: "graphics, compute, library\u2026",
        values: () => [...Object.values(KINDS), "library"],
        test: chosen => pipeline => chosen.has(pipeline.kind) || (pipeline.isLibrary && chosen.has("library")),
      },
      status: {
        help: "has this result",
        values: () => statusLabels,
        test: chosen => pipeline => pipeline.results.some(result => chosen.has(result.status.label)),
      },
      is: {
        help: "failure, duplicate, hitch, late\u2026",
        values: () => Object.keys(PROPERTIES),
        test: chosen => {
          const tests = [...chosen].map(name => PROPERTIES[name]);
          return pipeline => tests.some(test => test(pipeline));
        },
      },
      scene: {
        help: "was used in this scene",
        values: () => sceneNames,
        test: chosen => pipeline => pipeline.play.scenes.some(scene => chosen.has(scene)),
      },
      file: {help: "is in this file", values: () => fileNames, test: byValue(pipeline => pipeline.file)},
      name: {
        help: "has this name",
        values: () => distinctValues(pipeline => pipeline.name),
        test: byValue(pipeline => pipeline.name),
      },
      verdict: {
        help: "of coverage",
        values: () => (overview.shipped.length ? VERDICTS : []),
        test: byValue(pipeline => pipeline.play.verdict?.name),
      },
      cause: {
        help: "why it is not covered",
        values: () => distinctValues(pipeline => pipeline.play.verdict?.cause),
        test: byValue(pipeline => pipeline.play.verdict?.cause),
      },
      frame: {
        help: "made this frame slow",
        values: () => slowFrames.map(frame => frame.key),
        isExact: true,
        test: chosen => isAmong(causesOf(slowFrames.filter(frame => chosen.has(frame.key)))),
      },
      hitch: byTrace("caused a hitch in this trace", trace => causesOf(trace.hitches)),
      late: byTrace("was late in this trace", trace => [...trace.late]),
      suspect: byTrace("was first bound in a suspect frame of this trace", trace => causesOf(trace.suspects)),
      varies: {
        help: "this state differs within its shader set",
        values: () => varyingStates().map(state => state.path),
        test: chosen => {
          const sets = new Set(varyingStates().flatMap(state => (chosen.has(state.path) ? state.sets : [])));
          return pipeline => sets.has(pipeline.shaderSet);
        },
      },
      set: {
        help: "is in this shader set",
        values: () => shaderSets.map(set => String(set.number)),
        isExact: true,
        test: chosen => {
          const numbers = [...chosen].map(Number);
          return pipeline => numbers.includes(pipeline.shaderSet.number);
        },
      },
      app: {
        help: "is from this application, by number",
        values: () => numbersUpTo(applications.length),
        isExact: true,
        test: chosen => {
          const wanted = applications.filter((_, i) => chosen.has(String(i + 1)));
          return pipeline => pipeline.applications.some(application => wanted.includes(application));
        },
      },
      result: {
        help: "has this result in this replay or benchmark",
        isExact: true,
        values: () => numbersUpTo(overview.runs.length).flatMap(run => statusLabels.map(label => `${run}/${label}`)),
        test: chosen => pipeline =>
          pipeline.results.some(({run, status}) => chosen.has(`${(run ?? -1) + 1}/${status.label}`)),
      },
    }),
  ),
);

const TIME_UNITS = {"": 1e6, ns: 1, us: 1e3, "\u00b5s": 1e3, ms: 1e6, s: 1e9};

/** @type {Map<string, Quantity>} */
export const QUANTITIES = new Map(
  Object.entries(
    /** @type {Record<string, Quantity>} */ ({
      compile: {help: "time in a replay or a benchmark", of: pipeline => pipeline.compileNs, units: TIME_UNITS},
      run: {help: "time in a benchmark", of: pipeline => pipeline.runNs, units: TIME_UNITS},
      create: {help: "time in a trace", of: pipeline => pipeline.play.createNs, units: TIME_UNITS},
      stall: {help: "time in hitches", of: pipeline => pipeline.play.stallNs, units: TIME_UNITS},
      runs: {help: "how many bound it", of: pipeline => pipeline.play.runs, units: {"": 1}},
      variants: {help: "of its shader set", of: pipeline => pipeline.shaderSet.variants.size, units: {"": 1}},
      spirv: {
        help: "size of its code",
        of: pipeline => pipeline.shaderSet.size,
        units: {"": 1, b: 1, k: 1024, kb: 1024, kib: 1024, m: 2 ** 20, mb: 2 ** 20, mib: 2 ** 20},
      },
    }),
  ),
);

/** @type {Map<string, [filter: string, value: string]>} The plain words that stand for a filter, by looseName. */
export const FILTER_WORDS = new Map([
  ["ray", ["kind", "ray tracing"]],
  ["tracing", ["kind", "ray tracing"]],
  ["object", ["kind", "shader object"]],
]);
for (const word of ["vertex", "fragment", "geometry"]) FILTER_WORDS.set(word, ["stage", word]);
for (const filter of ["stage", "kind", "status"]) {
  for (const value of FILTERS.get(filter)?.values() ?? []) FILTER_WORDS.set(looseName(value), [filter, value]);
}
