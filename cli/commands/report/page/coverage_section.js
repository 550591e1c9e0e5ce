// The section on coverage: the verdicts, and the causes of the misses.
import {showPipelines} from "./address.js";
import {WITHOUT_DUPLICATES} from "./columns.js";
import {data, overview} from "./document.js";
import {byId, element, fill, fillList} from "./elements.js";
import {countText, listText, plural} from "./format.js";
import {chartRow, searchButton} from "./labels.js";
import {pipelines} from "./pipelines.js";
import {quote} from "./query.js";

const VERDICT_MEANINGS = {
  exact: "shipped",
  equivalent: "compiles like a shipped one",
  state: "shipped shaders, other state",
  shader: "has a new shader",
  unrecorded: "in no capture",
};

/**
 * Most frequent first.
 * @param {string[]} values
 */
function countEach(values) {
  /** @type {Map<string, number>} */
  const counts = new Map();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]);
}

export function showCoverage() {
  byId("coverage").hidden = !overview.shipped.length;
  if (!overview.shipped.length) return;
  const verdicts = pipelines.flatMap(pipeline => (!pipeline.original && pipeline.play.verdict) || []);
  const misses = verdicts.filter(verdict => !verdict.isCovered);
  // Pipelines without an id cannot be matched between runs, so the run with the most stands for all.
  const withoutId = Math.max(0, ...data.traces.map(trace => trace.withoutId));
  const total = verdicts.length + withoutId,
    covered = verdicts.length - misses.length;
  // Rounded down, so that 100% means all.
  fill(byId("coverage-title"), total ? `${Math.floor((1000 * covered) / total) / 10}% covered` : "Nothing to cover");
  fill(
    byId("coverage-note"),
    `${listText(overview.shipped, 3)} has `,
    searchButton(`is:covered${WITHOUT_DUPLICATES}`, countText(covered)),
    ` of ${plural(total, "pipeline")}: `,
    searchButton(`is:uncovered${WITHOUT_DUPLICATES}`, plural(misses.length, "miss", "misses")),
    withoutId > 0 && `, and ${countText(withoutId)} more that the recorder had to skip`,
    overview.hasOnlyMisses &&
      !data.traces.length &&
      ". The capture holds only misses, so this is too low: add the run's trace.",
  );
  const counts = new Map(countEach(verdicts.map(verdict => verdict.name)));
  fill(
    byId("verdicts"),
    Object.entries(VERDICT_MEANINGS).map(([name, meaning], i) =>
      chartRow({
        label: [name, element("span.muted.aside", ` ${meaning}`)],
        action: () => showPipelines(`verdict:${name}${WITHOUT_DUPLICATES}`),
        fraction: (counts.get(name) ?? 0) / total,
        value: countText(counts.get(name) ?? 0),
        color: i < 2 ? "good" : "warning",
      }),
    ),
  );
  const causes = countEach(misses.map(verdict => verdict.cause));
  byId("causes-card").hidden = !causes.length;
  fillList(byId("causes"), causes, 6, ([cause, count]) =>
    chartRow({
      label: cause,
      action: () => showPipelines(`cause:${quote(cause)}${WITHOUT_DUPLICATES}`),
      fraction: count / causes[0][1],
      value: countText(count),
      color: "warning",
    }),
  );
}
