// Which trace the chart shows, and which part of it. Both are in the address.
import {go, view} from "./address.js";
import {traces} from "./traces.js";

/** @typedef {{start: number, end: number}} Span In seconds. */

const MIN_SPAN_SECONDS = 0.02;

/** @returns {import("./traces.js").Trace} */
export const shownTrace = () => traces[Number(view.trace) - 1] ?? traces[0];

/** @param {number} start @param {number} end @returns {Span} */
function fitSpan(start, end) {
  const whole = Math.max(shownTrace().end, MIN_SPAN_SECONDS);
  const length = Math.min(whole, Math.max(MIN_SPAN_SECONDS, end - start));
  const first = Math.max(0, Math.min(whole - length, (start + end - length) / 2));
  return {start: first, end: first + length};
}

export function shownSpan() {
  const [start, end] = view.time.split("-").map(Number);
  return end > start && Number.isFinite(end) ? fitSpan(start, end) : fitSpan(0, shownTrace().end);
}

/** @param {Span} span */
export function zoomTo(span, gesture = "") {
  const {start, end} = fitSpan(span.start, span.end);
  go({time: end - start >= shownTrace().end ? "" : `${start.toFixed(3)}-${end.toFixed(3)}`}, gesture);
}

/**
 * @param {number} factor Of the span's length.
 * @param {number} fixed The point that stays, from 0 to 1 across the chart.
 */
export function zoomBy(factor, fixed = 0.5) {
  const {start, end} = shownSpan();
  const point = start + fixed * (end - start);
  zoomTo({start: point - (point - start) * factor, end: point + (end - point) * factor}, "zoom");
}

/** @param {number} fraction Of the span's length. */
export function panBy(fraction) {
  const {start, end} = shownSpan();
  zoomTo({start: start + fraction * (end - start), end: end + fraction * (end - start)}, "zoom");
}
