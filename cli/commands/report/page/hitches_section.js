// The section on hitches: the figures of a trace, its chart, and its worst frames and scenes.
import {follow, go, showPipelines, view} from "./address.js";
import {startChartControls} from "./chart_controls.js";
import {WITHOUT_DUPLICATES} from "./columns.js";
import {overview} from "./document.js";
import {button, byId, element, fill, fillList} from "./elements.js";
import {clockText, countText, plural, sum, timeText} from "./format.js";
import {drawChart, isInSpan} from "./frame_chart.js";
import {badge, chartRow, figure, pipelineButton, searchButton} from "./labels.js";
import {quote} from "./query.js";
import {traces} from "./traces.js";
import {shownSpan, shownTrace, zoomTo} from "./zoom.js";

/** @typedef {import("./traces.js").SlowFrame} SlowFrame */

/** @param {SlowFrame[]} hitches */
const stallOf = hitches => sum(hitches.map(hitch => hitch.stallNs ?? 0));

/**
 * Narrows a search to the trace that is shown.
 * @param {string} property
 */
const inShownTrace = property =>
  `${traces.length > 1 ? `${property}:${quote(shownTrace().name)}` : `is:${property}`}${WITHOUT_DUPLICATES}`;

/** @param {number} start @param {number} ms */
function zoomToFrame(start, ms) {
  const margin = Math.max((30 * shownTrace().json.medianNs) / 1e9, (3 * ms) / 1e3);
  zoomTo({start: start - margin, end: start + ms / 1e3 + margin});
  byId("plot").scrollIntoView({block: "nearest"});
}

function showTraceFigures() {
  const {json, name, ms, starts, end, hitches, suspects, late} = shownTrace();
  const skipped = ms.length - json.countedFrames;
  fill(
    byId("hitches-title"),
    !ms.length
      ? "No frames"
      : !hitches.length
        ? "No hitches"
        : `${plural(hitches.length, "hitch", "hitches")} lost ${timeText(stallOf(hitches))}`,
  );
  fill(
    byId("trace-note"),
    !ms.length
      ? `${name} has only creations: the program must present, or mark its frames, for hitches to be told.`
      : [
          name,
          json.device,
          `${plural(ms.length, "frame")} in ${clockText(end, 0)}`,
          skipped && `${countText(skipped)} in skipped scenes`,
          `threshold ${overview.thresholdMs} ms`,
        ]
          .filter(Boolean)
          .join(" \u00b7 "),
  );
  byId("chart").hidden = byId("trace-figures").hidden = !ms.length;
  const worst = ms.findIndex(time => Math.abs(time - json.worstNs / 1e6) < 0.002);
  const lateCount = late.size,
    stalled = new Set(hitches.flatMap(hitch => hitch.causes.map(cause => cause.pipeline))).size;
  fill(
    byId("trace-figures"),
    figure("Median frame", timeText(json.medianNs), null),
    figure("99th percentile", timeText(json.p99Ns), null),
    figure("Worst frame", timeText(json.worstNs), worst < 0 ? null : () => zoomToFrame(starts[worst], ms[worst])),
    figure(
      "Pipelines in hitches",
      countText(stalled),
      () => showPipelines(inShownTrace("hitch"), "-stall"),
      stalled ? "bad" : "",
    ),
    figure("Late pipelines", countText(lateCount), () => showPipelines(inShownTrace("late"), "-create")),
    figure(
      "Suspect frames",
      countText(suspects.length),
      () => showPipelines(inShownTrace("suspect")),
      suspects.length ? "warning" : "",
    ),
  );
  byId("suspects-note").hidden = !suspects.length;
}

/** @param {SlowFrame} frame */
function slowFrameRow({key, number, start, ms, scene, stallNs, causes}) {
  const more = causes.length > 1 && [" ", searchButton(`frame:${key}`, `and ${countText(causes.length - 1)} more`)];
  const cause = causes[0]
    ? [
        pipelineButton(causes[0].pipeline),
        ` ${causes[0].pipeline.name}`,
        more,
        element("div.muted", causes[0].why || causes[0].pipeline.play.verdict?.why),
      ]
    : "A pipeline that the recorder had to skip";
  const zoom = Object.assign(
    button(".link", () => zoomToFrame(start, ms), clockText(start, 1)),
    {title: "Zoom to this frame"},
  );
  return element(
    "tr",
    element("td.number", searchButton(`frame:${key}`, countText(number))),
    element("td.number", zoom),
    element("td.scene-name", scene),
    element("td.number", stallNs === null ? badge("suspect", "warning") : element("strong", timeText(stallNs))),
    element("td.cause", cause),
  );
}

function showSlowFrames() {
  const trace = shownTrace(),
    span = shownSpan();
  const slow = [...trace.hitches, ...trace.suspects].filter(frame => isInSpan(frame, span));
  byId("slow-frames-part").hidden = !trace.hitches.length && !trace.suspects.length;
  fill(
    byId("slow-frames-title"),
    view.time ? `Worst frames from ${clockText(span.start, 1)} to ${clockText(span.end, 1)}` : "Worst frames",
  );
  fillList(byId("slow-frames"), slow, 5, slowFrameRow);
  for (const id of ["zoom-out", "earlier", "later", "whole-run"]) byId(id).ariaDisabled = String(!view.time);
}

function showScenes() {
  const {scenes, hitches} = shownTrace();
  /** @type {Map<string, SlowFrame[]>} */
  const hitchesOfScene = new Map(scenes.map(scene => [scene.name, []]));
  for (const hitch of hitches) hitchesOfScene.get(hitch.scene)?.push(hitch);
  const rows = [...hitchesOfScene]
    .map(([name, own]) => ({name, count: own.length, stall: stallOf(own)}))
    .sort((a, b) => b.stall - a.stall);
  byId("scenes-part").hidden = !rows.length;
  byId("hitches").classList.toggle("without-scenes", !rows.length);
  fillList(byId("scenes"), rows, 7, ({name, count, stall}) =>
    chartRow({
      label: name,
      action: () => showPipelines(`scene:${quote(name)}`),
      count,
      fraction: stall / rows[0].stall,
      value: stall ? timeText(stall) : "",
      color: "bad",
    }),
  );
}

export function startHitches() {
  byId("hitches").hidden = !traces.length;
  if (!traces.length) return;
  const choice = /** @type {HTMLSelectElement} */ (
    fill(
      byId("trace-choice"),
      traces.map(trace => element("option", `${trace.name}: ${plural(trace.hitches.length, "hitch", "hitches")}`)),
    )
  );
  choice.hidden = traces.length < 2;
  choice.onchange = () => go({trace: String(choice.selectedIndex + 1), time: ""});
  startChartControls();
  follow(["trace"], () => {
    choice.selectedIndex = traces.indexOf(shownTrace());
    showTraceFigures();
    showScenes();
  });
  follow(["trace", "time"], showSlowFrames);
  follow(["trace", "time"], drawChart);
  new ResizeObserver(drawChart).observe(byId("plot"));
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", drawChart);
}
