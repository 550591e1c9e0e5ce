// The frames, scenes and hitches of the traces. Reading them adds to what is known of the pipelines.
import {data} from "./document.js";
import {numberRepeats, pipelineOfRow} from "./pipelines.js";

/**
 * @typedef {import("./pipelines.js").Pipeline} Pipeline
 * @typedef {{name: string, start: number, end: number}} Scene
 *
 * @typedef {object} SlowFrame A hitch or a suspect frame.
 * @property {string} key For the filter `frame:`.
 * @property {number} number
 * @property {number} start
 * @property {number} ms
 * @property {number | null} stallNs Null for a suspect frame.
 * @property {string} scene
 * @property {{pipeline: Pipeline, why: string}[]} causes Longest first.
 *
 * @typedef {object} Trace A `start` or an `end` is in seconds from the start of the first frame.
 * @property {import("./document.js").TraceJson} json
 * @property {string} name
 * @property {Float64Array} starts
 * @property {Float64Array} ms
 * @property {Uint32Array} numbers
 * @property {number} end
 * @property {Scene[]} scenes
 * @property {SlowFrame[]} hitches Worst first.
 * @property {SlowFrame[]} suspects Longest first.
 * @property {Set<Pipeline>} late
 */

/** @param {import("./document.js").TraceJson} json */
function readFrames({frameUs, jumps}) {
  const starts = new Float64Array(frameUs.length),
    ms = new Float64Array(frameUs.length),
    numbers = new Uint32Array(frameUs.length);
  let time = 0,
    number = 0,
    jump = 0;
  for (let i = 0; i < frameUs.length; i++) {
    if (jumps[jump]?.[0] === i) [, time, number] = jumps[jump++];
    starts[i] = time / 1e6;
    ms[i] = frameUs[i] / 1e3;
    numbers[i] = number++;
    time += frameUs[i];
  }
  return {starts, ms, numbers, end: time / 1e6};
}

/** @param {number} row @param {string} scene */
function addToScene(row, scene) {
  const {scenes} = pipelineOfRow[row].play;
  if (scene && !scenes.includes(scene)) scenes.push(scene);
}

/** @param {import("./document.js").TraceJson} json */
function addToPipelines({creations, scenes, suspects, late, hitches}) {
  for (let i = 0; i < creations.length; i += 2) {
    const {play} = pipelineOfRow[creations[i]];
    play.createNs = Math.max(play.createNs ?? 0, creations[i + 1]);
  }
  for (const {name, bound} of scenes) for (const row of bound) addToScene(row, name);
  for (const row of suspects.flatMap(suspect => suspect.bound)) pipelineOfRow[row].play.isSuspect = true;
  for (const row of late) pipelineOfRow[row].play.isLate = true;
  for (const {scene, causes} of hitches) {
    for (const {row, ns, why = ""} of causes) {
      const {play} = pipelineOfRow[row];
      play.stallNs = (play.stallNs ?? 0) + ns;
      play.why ||= why;
      addToScene(row, scene);
    }
  }
}

const traceNames = numberRepeats(data.traces.map(json => json.name));

/** @type {Trace[]} */
export const traces = data.traces.map((json, position) => {
  addToPipelines(json);
  const frames = readFrames(json);
  /** @param {number} frame @param {{row: number, why?: string}[]} causes */
  const describe = (frame, causes) => ({
    key: `${data.traces.length > 1 ? `${position + 1}/` : ""}${frames.numbers[frame]}`,
    number: frames.numbers[frame],
    start: frames.starts[frame],
    ms: frames.ms[frame],
    causes: [...new Map(causes.map(({row, why = ""}) => [row, {pipeline: pipelineOfRow[row], why}])).values()],
  });
  const scenes = json.scenes.map(({name, startUs}, i) => ({
    name,
    start: Math.max(0, startUs / 1e6),
    end: Math.min(frames.end, (json.scenes[i + 1]?.startUs ?? Infinity) / 1e6),
  }));
  return {
    json,
    name: traceNames[position],
    ...frames,
    scenes: scenes.filter(scene => scene.end > scene.start),
    hitches: json.hitches
      .map(({frame, causes, scene, stallNs}) => ({...describe(frame, causes), scene, stallNs}))
      .sort((a, b) => b.stallNs - a.stallNs),
    suspects: json.suspects
      .map(({frame, bound, scene}) => ({
        ...describe(
          frame,
          bound.map(row => ({row})),
        ),
        scene,
        stallNs: null,
      }))
      .sort((a, b) => b.ms - a.ms),
    late: new Set(json.late.map(row => pipelineOfRow[row])),
  };
});

export const sceneNames = [
  ...new Set([...data.scenes, ...data.traces.flatMap(json => json.scenes.map(scene => scene.name))]),
];

/**
 * The last frame that had begun at a time, or else the first.
 * @param {Trace} trace
 * @param {number} time
 */
export function frameAt({starts}, time) {
  let low = 0,
    high = starts.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (starts[middle] <= time) low = middle;
    else high = middle;
  }
  return low;
}
