// Draws frame times over the run, with its scenes above and a button on each hitch.
import {showPipelines} from "./address.js";
import {button, byId, element, escapeInvisible, fill} from "./elements.js";
import {clockText, countText, timeText} from "./format.js";
import {frameAt} from "./traces.js";
import {shownSpan, shownTrace, zoomTo} from "./zoom.js";

/**
 * @typedef {import("./traces.js").Trace} Trace
 * @typedef {import("./traces.js").SlowFrame} SlowFrame
 * @typedef {import("./zoom.js").Span} Span
 */

const MARKER_PIXELS = 14;
const MIN_SCENE_PIXELS = 3;

/** @param {Span} span @param {number} time */
const fractionOf = ({start, end}, time) => (time - start) / (end - start);

/** @param {SlowFrame} frame @param {Span} span */
export const isInSpan = (frame, span) => frame.start + frame.ms / 1e3 > span.start && frame.start < span.end;

/** @param {HTMLElement} node @param {Record<string, number>} fractions By property. */
function setPosition(node, fractions) {
  for (const [property, fraction] of Object.entries(fractions)) node.style.setProperty(property, `${100 * fraction}%`);
  return node;
}

/**
 * The least of 1, 2, 5, 10 and so on that is no less.
 * @param {number} least
 */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find(factor => factor * power >= least) ?? 10);
}

/**
 * The longest frame under each column of pixels.
 * @param {Trace} trace
 * @param {Span} span
 * @param {number} width
 */
function longestFrames(trace, span, width) {
  const longest = new Float64Array(width);
  for (let i = frameAt(trace, span.start); i < trace.ms.length && trace.starts[i] < span.end; i++) {
    const left = width * fractionOf(span, trace.starts[i]),
      right = width * fractionOf(span, trace.starts[i] + trace.ms[i] / 1e3);
    const end = Math.min(
      width,
      right - left > 6 ? Math.floor(right) - 1 : Math.max(Math.floor(right), Math.floor(left) + 1),
    );
    for (let x = Math.max(0, Math.floor(left)); x < end; x++) longest[x] = Math.max(longest[x], trace.ms[i]);
  }
  return longest;
}

/**
 * Returns the time at the top. A loading screen's long frames are cut off.
 * @param {Trace} trace
 * @param {Span} span
 * @param {SlowFrame[]} slow
 */
function drawFrames(trace, span, slow) {
  const canvas = /** @type {HTMLCanvasElement} */ (byId("frames"));
  const width = (canvas.width = Math.round(canvas.clientWidth * devicePixelRatio));
  const height = (canvas.height = Math.round(canvas.clientHeight * devicePixelRatio));
  const longest = longestFrames(trace, span, width);
  const worthShowing = slow.reduce((most, frame) => Math.max(most, frame.ms), (10 * trace.json.medianNs) / 1e6);
  const top =
    1.12 *
    Math.max(
      0.01,
      Math.min(
        worthShowing || Infinity,
        longest.reduce((a, b) => Math.max(a, b), 0),
      ),
    );
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  const style = getComputedStyle(canvas);
  /** @param {number} ms */
  const heightOf = ms => height * Math.min(1, ms / top);
  context.fillStyle = style.getPropertyValue("--frame");
  longest.forEach((ms, x) => context.fillRect(x, height - heightOf(ms), 1, heightOf(ms)));
  for (const frame of [...slow].reverse()) {
    const barWidth = (width * frame.ms) / 1e3 / (span.end - span.start);
    const drawnWidth = Math.max(2 * devicePixelRatio, barWidth - 1);
    const left = Math.floor(width * fractionOf(span, frame.start) + Math.min(0, barWidth - drawnWidth) / 2);
    const lostMs = frame.stallNs === null ? frame.ms - trace.json.medianNs / 1e6 : frame.stallNs / 1e6;
    context.fillStyle = style.getPropertyValue(frame.stallNs === null ? "--warning-bar" : "--bad-bar");
    context.fillRect(left, height - heightOf(frame.ms), drawnWidth, Math.max(2, heightOf(lostMs)));
  }
  return top;
}

/** @param {Span} span @param {number} top @param {number} width */
function axisLabels(span, top, width) {
  const labels = [];
  const msStep = roundStep(top / 5);
  for (let i = 1; i * msStep < 0.97 * top; i++) {
    const ms = Number((i * msStep).toPrecision(3));
    const label = element("span", ms < 1000 ? `${ms} ms` : `${ms / 1000} s`);
    labels.push(setPosition(element("div.level", label), {bottom: ms / top}));
  }
  const least = ((span.end - span.start) * 80) / width;
  const step =
    least <= 10 ? roundStep(least) : ([15, 30].find(seconds => seconds >= least) ?? 60 * roundStep(least / 60));
  for (let i = Math.ceil(span.start / step); fractionOf(span, i * step) < 1 - 20 / width; i++) {
    labels.push(
      setPosition(element("span.tick", clockText(i * step, Math.max(0, -Math.floor(Math.log10(step))))), {
        left: fractionOf(span, i * step),
      }),
    );
  }
  return labels;
}

/** @param {Trace} trace @param {Span} span @param {number} width */
function sceneButtons(trace, span, width) {
  return trace.scenes.flatMap(scene => {
    const left = Math.max(0, fractionOf(span, scene.start)),
      right = Math.min(1, fractionOf(span, scene.end));
    if ((right - left) * width < MIN_SCENE_PIXELS) return [];
    const node = button(".scene", () => zoomTo(scene), element("span", scene.name));
    node.title = escapeInvisible(`Zoom to ${scene.name}`);
    return setPosition(node, {left, width: right - left});
  });
}

/** @param {SlowFrame} frame */
export function slowFrameText({number, scene, ms, stallNs, causes}) {
  const first = causes[0]?.pipeline;
  return (
    `Frame ${countText(number)}${scene && ` in ${scene}`}: ${timeText(ms * 1e6)}, ` +
    (stallNs === null ? "with the first bind of " : `stalled ${timeText(stallNs)} on `) +
    (first ? first.name || first.hash : "a pipeline without an id") +
    (causes.length > 1 ? ` and ${causes.length - 1} more` : "")
  );
}

/**
 * Of markers that would overlap, the worst stays.
 * @param {SlowFrame[]} slow
 * @param {Span} span
 * @param {number} top
 * @param {number} width
 */
function markerButtons(slow, span, top, width) {
  const height = byId("frames").clientHeight;
  /** @type {{frame: SlowFrame, left: number, bottom: number}[]} */
  const markers = [];
  for (const frame of slow) {
    const left = Math.max(0, Math.min(1, fractionOf(span, frame.start + frame.ms / 2e3))),
      bottom = Math.min(1, frame.ms / top);
    const isHidden = markers.some(
      other =>
        Math.abs(other.left - left) * width < MARKER_PIXELS && Math.abs(other.bottom - bottom) * height < MARKER_PIXELS,
    );
    if (!isHidden) markers.push({frame, left, bottom});
  }
  return markers.map(({frame, left, bottom}) => {
    const node = button(frame.stallNs === null ? ".marker.warning" : ".marker.bad", () =>
      showPipelines(`frame:${frame.key}`),
    );
    node.title = node.ariaLabel = escapeInvisible(slowFrameText(frame));
    node.tabIndex = -1; // The list below has the same for the keyboard.
    return setPosition(node, {left, bottom});
  });
}

export function drawChart() {
  const trace = shownTrace(),
    span = shownSpan(),
    width = byId("frames").clientWidth;
  if (!width) return;
  const slow = [...trace.hitches, ...trace.suspects].filter(frame => isInSpan(frame, span));
  const top = drawFrames(trace, span, slow);
  fill(byId("axes"), axisLabels(span, top, width));
  fill(byId("scene-band"), sceneButtons(trace, span, width));
  byId("scene-band").hidden = !trace.scenes.length;
  fill(byId("markers"), markerButtons(slow, span, top, width));
}
