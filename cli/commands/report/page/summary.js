// The heading, the alerts, and the sections that count what the archive holds.
import {showPipelines} from "./address.js";
import {overview} from "./document.js";
import {byId, element, escapeInvisible, fill, fillList} from "./elements.js";
import {countText, plural, sizeText, sum} from "./format.js";
import {chartRow, figure, pipelineButton, searchButton} from "./labels.js";
import {applications, fileNames, isFailure, kindOf, KINDS, pipelines, shaderSets, statusOf} from "./pipelines.js";
import {quote} from "./query.js";

const {info} = overview;
const unfinished = pipelines.filter(pipeline => pipeline.status === statusOf("unfinished"));

/** @param {import("./filters.js").Test} test */
const countWhere = test => pipelines.reduce((count, pipeline) => count + Number(test(pipeline)), 0);

function showHeading() {
  const names = [...new Set(applications.map(application => application.name).filter(Boolean))];
  const fileText = fileNames.length > 3 ? plural(fileNames.length, "file") : fileNames.join(", ");
  const title = names.length && names.length <= 3 ? names.join(", ") : fileText;
  document.title = escapeInvisible(`${title} \u2013 Fossilize report`);
  fill(byId("title"), title);
  fill(byId("subtitle"), title !== fileText && fileText);
}

function showAlerts() {
  byId("unfinished").hidden = !unfinished.length;
  fillList(byId("unfinished-list"), unfinished, 8, pipeline => {
    const marks = pipeline.results.filter(result => result.status === pipeline.status);
    const sources = marks.map(mark => mark.source + (mark.detail ? `, ${mark.detail}` : "")).join("; ");
    return element(
      "li",
      pipelineButton(pipeline),
      ` ${kindOf(pipeline)} ${pipeline.name} `,
      element("span.muted", sources),
    );
  });
  byId("problems").hidden = !overview.problems.length;
  fillList(byId("problem-list"), overview.problems, 4, problem => element("li", problem));
}

function showFigures() {
  const failures = countWhere(isFailure),
    duplicates = countWhere(pipeline => pipeline.original !== null);
  const traced = countWhere(pipeline => !pipeline.isCaptured);
  /** @param {string} name @param {number} count @param {string} query */
  const counted = (name, count, query, sort = "", color = "") =>
    figure(name, countText(count), () => showPipelines(query, sort), color);
  fill(
    byId("figures"),
    counted("Pipelines", pipelines.length - traced, traced ? "is:captured" : ""),
    counted("Shader sets", shaderSets.length, "variants>0", "-variants"),
    counted("Shader modules", info.counts.shaderModules, "spirv>0", "shaders"),
    figure("On disk", sizeText(sum(info.files.map(file => file.size))), () => showPipelines("", "-spirv")),
    traced > 0 && counted("Only in traces", traced, "-is:captured"),
    (duplicates > 0 || fileNames.length > 1) && counted("Duplicates", duplicates, "is:duplicate"),
    counted("Unfinished", unfinished.length, "status:unfinished", "", unfinished.length ? "bad" : ""),
    (overview.runs.length > 0 || failures > unfinished.length) &&
      counted("Failures", failures, "is:failure", "", failures ? "bad" : ""),
  );
}

/**
 * The pipelines of a type, or those that use an object of it.
 * @param {string} type
 */
function queryOfType(type) {
  if (type in KINDS) return `kind:${quote(KINDS[type])}`;
  return type === "shaderModules" ? "spirv>0" : overview.structs[overview.types.indexOf(type)];
}

function showSizes() {
  const bytes = info.storedBytes;
  const types = overview.types.filter(type => info.counts[type]).sort((a, b) => bytes[b] - bytes[a]);
  fill(
    byId("sizes"),
    types.map(type =>
      chartRow({
        label: type
          .replace(/[A-Z]/g, letter => ` ${letter.toLowerCase()}`)
          .replace(/^./, letter => letter.toUpperCase()),
        action: () => showPipelines(queryOfType(type)),
        count: info.counts[type],
        fraction: bytes[type] / bytes[types[0]],
        value: sizeText(bytes[type]),
      }),
    ),
  );
}

function showApplications() {
  const counts = new Map(applications.map(application => [application, 0]));
  for (const pipeline of pipelines)
    for (const application of pipeline.applications) counts.set(application, (counts.get(application) ?? 0) + 1);
  fillList(
    byId("applications"),
    [...counts].sort((a, b) => b[1] - a[1]),
    3,
    ([application, count]) =>
      element(
        "li",
        element("strong", application.name || "Unnamed application"),
        " ",
        searchButton(`app:${applications.indexOf(application) + 1}`, plural(count, "pipeline")),
        element("div.muted", application.details),
      ),
  );
  if (!applications.length)
    fill(byId("applications"), element("li.muted", "The archive does not record its application."));
}

function showFiles() {
  byId("files-part").hidden = fileNames.length < 2;
  const counts = new Map(fileNames.map((name, i) => [name, {name, size: info.files[i].size, all: 0, duplicates: 0}]));
  for (const {file, original} of pipelines) {
    const count = counts.get(file);
    if (count) count.all++;
    if (count && original) count.duplicates++;
  }
  fillList(byId("files"), [...counts.values()], 5, ({name, size, all, duplicates}) =>
    element(
      "li",
      element("strong", name),
      element("span.muted", ` ${sizeText(size)} `),
      searchButton(`file:${quote(name)}`, plural(all, "pipeline")),
      duplicates > 0 && [", ", searchButton(`file:${quote(name)} is:duplicate`, plural(duplicates, "duplicate"))],
    ),
  );
}

/**
 * A count is a link if the file lists its pipelines.
 * @param {import("./document.js").RunJson} run
 */
function runEntry(run) {
  const listed = new Map();
  for (const [, , outcome] of run.rows) listed.set(outcome, (listed.get(outcome) ?? 0) + 1);
  const parts = (run.counts ? Object.entries(run.counts) : [...listed])
    .filter(([, count]) => count)
    .map(([outcome, count], i) => {
      const {label} = statusOf(outcome),
        text = `${countText(count)} ${label}`;
      const query =
        overview.runs.length > 1
          ? `result:${quote(`${overview.runs.indexOf(run) + 1}/${label}`)}`
          : `status:${quote(label)}`;
      return [i > 0 && ", ", listed.has(outcome) ? searchButton(query, text) : text];
    });
  return element(
    "li",
    element("strong", run.command),
    ` on ${run.device}`,
    element("div.muted", parts, run.command === "bench" ? ". The input was made up." : "."),
  );
}

export function showSummary() {
  showHeading();
  showAlerts();
  showFigures();
  showSizes();
  showApplications();
  showFiles();
  byId("runs-part").hidden = !overview.runs.length;
  fillList(byId("runs"), overview.runs, 4, runEntry);
}
