// Zooming and reading the chart by pointer, wheel, keys and buttons.
import {byId, fill} from "./elements.js";
import {clockText, countText, timeText} from "./format.js";
import {slowFrameText} from "./frame_chart.js";
import {frameAt} from "./traces.js";
import {panBy, shownSpan, shownTrace, zoomBy, zoomTo} from "./zoom.js";

const MIN_DRAG_PIXELS = 6;
const CHART_HINT = "Drag across the chart or pick a scene to zoom. Pick a dot to see its pipelines.";

/**
 * Each is the id of a button, its keys, and what they do.
 * @type {[string, string[], () => void][]}
 */
const CHART_ACTIONS = [
  ["zoom-in", ["+", "="], () => zoomBy(0.5)],
  ["zoom-out", ["-"], () => zoomBy(2)],
  ["earlier", ["ArrowLeft"], () => panBy(-0.5)],
  ["later", ["ArrowRight"], () => panBy(0.5)],
  ["whole-run", ["0"], () => zoomTo({start: 0, end: shownTrace().end})],
];

const plot = byId("plot");

/**
 * From 0 to 1.
 * @param {MouseEvent} event
 */
const across = event =>
  Math.max(0, Math.min(1, (event.clientX - plot.getBoundingClientRect().left) / plot.clientWidth));

/** @param {number} fraction */
function timeAcross(fraction) {
  const {start, end} = shownSpan();
  return start + fraction * (end - start);
}

/**
 * Describes the longest frame near the pointer.
 * @param {number} fraction
 */
function showReading(fraction) {
  const trace = shownTrace(),
    reach = 2 / plot.clientWidth;
  let longest = frameAt(trace, timeAcross(fraction - reach));
  for (let i = longest, last = frameAt(trace, timeAcross(fraction + reach)); i <= last; i++) {
    if (trace.ms[i] > trace.ms[longest]) longest = i;
  }
  const start = trace.starts[longest];
  const slow = [...trace.hitches, ...trace.suspects].find(frame => frame.start === start);
  fill(
    byId("reading"),
    `${clockText(start, 2)} \u00b7 `,
    slow ? slowFrameText(slow) : `Frame ${countText(trace.numbers[longest])}: ${timeText(trace.ms[longest] * 1e6)}`,
  );
}

function startDragging() {
  const selection = byId("selection");
  /** @type {number | null} */
  let anchor = null;
  const stop = () => {
    anchor = null;
    selection.hidden = true;
  };
  plot.addEventListener("pointerdown", event => {
    if (event.button || event.target instanceof HTMLButtonElement) return;
    anchor = across(event);
    plot.setPointerCapture(event.pointerId);
    showReading(anchor);
  });
  plot.addEventListener("pointermove", event => {
    const at = across(event);
    showReading(at);
    if (anchor === null) return;
    selection.hidden = false;
    Object.assign(selection.style, {left: `${100 * Math.min(anchor, at)}%`, width: `${100 * Math.abs(anchor - at)}%`});
  });
  plot.addEventListener("pointerup", event => {
    const at = across(event);
    if (anchor !== null && Math.abs(anchor - at) * plot.clientWidth >= MIN_DRAG_PIXELS) {
      zoomTo({start: timeAcross(Math.min(anchor, at)), end: timeAcross(Math.max(anchor, at))});
    }
    stop();
  });
  plot.addEventListener("pointercancel", stop);
  plot.addEventListener("pointerleave", event => event.pointerType === "mouse" && fill(byId("reading"), CHART_HINT));
}

export function startChartControls() {
  fill(byId("reading"), CHART_HINT);
  startDragging();
  for (const [id, , action] of CHART_ACTIONS) byId(id).onclick = action;
  plot.addEventListener("keydown", event => {
    const action = CHART_ACTIONS.find(([, keys]) => keys.includes(event.key))?.[2];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });
  // A pinch on a touchpad arrives as the wheel with Ctrl. The wheel alone scrolls the page.
  plot.addEventListener(
    "wheel",
    event => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      zoomBy(Math.exp(Math.max(-0.4, Math.min(0.4, event.deltaY / 100))), across(event));
    },
    {passive: false},
  );
}
