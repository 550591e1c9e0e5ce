// The heading, and the Summary and Variants sections.

const MAX_LIST_LENGTH = 500;

const {info} = overview;
const sum = values => values.reduce((total, value) => total + value, 0);

function showList(id, items, shownAtFirst, makeEntry) {
  const rest = items.length - shownAtFirst;
  const entries = (first, end) => items.slice(first, end).map(item => element("li", makeEntry(item)));
  const summary = rest > MAX_LIST_LENGTH ? `The next ${countText(MAX_LIST_LENGTH)} of ${countText(rest)}` : `${countText(rest)} more`;
  fill(byId(id), entries(0, shownAtFirst),
       rest > 0 ? element("li", disclosure(summary, () => element("ul.plain", entries(shownAtFirst, shownAtFirst + MAX_LIST_LENGTH)))) : null);
}

function showHeading() {
  const files = info.files.map(file => file.path.split(/[\\/]/).pop());
  const applications = [...new Set(info.applications.map(application => application.name).filter(Boolean))];
  const fileText = files.length > 3 ? plural(files.length, "file") : files.join(", ");
  const title = applications.length && applications.length <= 3 ? applications.join(", ") : fileText;
  document.title = escapeInvisible(`${title} \u2013 Fossilize report`);
  fill(byId("title"), title);
  fill(byId("subtitle"), title === fileText ? null : fileText);
}

function showProblems() {
  const unfinished = pipelines.filter(pipeline => pipeline.status === STATUSES.unfinished);
  byId("unfinished").hidden = !unfinished.length;
  showList("unfinished-list", unfinished, 8, pipeline => {
    const marks = pipeline.results.filter(result => result.status === STATUSES.unfinished);
    const places = marks.map(mark => mark.source + (mark.detail ? `, ${mark.detail}` : "")).join("; ");
    return [pipelineButton(pipeline), ` ${pipeline.kind} ${pipeline.name} `, element("span.muted", places)];
  });
  byId("problems").hidden = !overview.problems.length;
  showList("problem-list", overview.problems, 4, problem => problem);
}

function showFigures() {
  const figure = (name, value, isBad) => element("div.card", element("dt", name), element(isBad ? "dd.bad" : "dd", value));
  const failures = pipelines.filter(p => p.results.some(result => result.status.color === "bad" && result.status !== STATUSES.unfinished));
  fill(byId("figures"),
       figure("Pipelines", countText(pipelines.length)),
       figure("Shader modules", countText(info.counts.shaderModules)),
       figure("Shader sets", countText([...shaderSets.values()].filter(shaderSet => shaderSet.variants.size).length)),
       figure("On disk", sizeText(sum(info.files.map(file => file.size)))),
       figure("Unfinished", countText(info.unfinished.length), info.unfinished.length),
       overview.runs.length || failures.length ? figure("Failures", countText(failures.length), failures.length) : null);
}

function showSizes() {
  const kinds = overview.types.filter(type => info.counts[type]).sort((a, b) => info.storedBytes[b] - info.storedBytes[a]);
  const title = type => type.replace(/[A-Z]/g, letter => ` ${letter.toLowerCase()}`).replace(/^./, letter => letter.toUpperCase());
  fill(byId("sizes"), kinds.map(type => chartRow(title(type), info.counts[type], info.storedBytes[type],
                                                 info.storedBytes[kinds[0]], sizeText(info.storedBytes[type]))));
}

// Environments that differ only in features and extensions are one entry.
function listApplications() {
  const merged = new Map();
  for (const {name, engine, apiVersion, device, driver, pipelines: count} of info.applications) {
    const details = [engine, apiVersion && `Vulkan ${apiVersion}`, device, driver].filter(Boolean).join(" \u00b7 ");
    const key = JSON.stringify([name, details]);
    merged.set(key, {name, details, count: count + (merged.get(key)?.count ?? 0)});
  }
  return [...merged.values()].sort((a, b) => b.count - a.count);
}

function applicationEntry({name, details, count}) {
  return [element("strong", name || "Unnamed application"), ` ${plural(count, "pipeline")}`, element("div.muted", details)];
}

function runEntry(run) {
  const counts = new Map(Object.entries(run.counts ?? {}));
  for (const [, , outcome] of run.counts ? [] : run.rows) counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
  const parts = [...counts].filter(([, count]) => count).map(([key, count]) => `${countText(count)} ${statusOf(key).label}`);
  return [element("strong", run.command), ` on ${run.device}`,
          element("div.muted", parts.join(", "), run.command === "bench" ? ". The input was made up." : ".")];
}

function showSummary() {
  showHeading();
  showProblems();
  showFigures();
  showSizes();
  showList("applications", listApplications(), 3, applicationEntry);
  if (!info.applications.length) fill(byId("applications"), element("li.muted", "The archive does not record its application."));
  byId("runs-heading").hidden = !overview.runs.length;
  showList("runs", overview.runs, 4, runEntry);
}

// A large capture takes a while, so this pauses every 50 ms to keep the page responsive.
async function findAllDifferences(setsWithVariants) {
  let nextPause = performance.now() + 50;
  for (const shaderSet of setsWithVariants) {
    differencesOf(shaderSet);
    if (performance.now() < nextPause) continue;
    await new Promise(resume => setTimeout(resume));
    nextPause = performance.now() + 50;
  }
}

async function showVariants() {
  const setsWithVariants = [...shaderSets.values()].filter(shaderSet => shaderSet.variants.size > 1);
  setsWithVariants.sort((a, b) => b.variants.size - a.variants.size);
  await findAllDifferences(setsWithVariants);
  const differences = sumDifferences(setsWithVariants).slice(0, 15);
  const variantCount = sum(setsWithVariants.map(shaderSet => shaderSet.variants.size));
  fill(byId("variants-note"), setsWithVariants.length
    ? `${countText(variantCount)} distinct pipelines share ${plural(setsWithVariants.length, "set")} of shaders. For each state ` +
      "that differs within a set, this counts its values beyond the first."
    : "No two distinct pipelines have the same shaders.");
  byId("differences").parentElement.hidden = !setsWithVariants.length;
  byId("shader-sets").parentElement.hidden = !setsWithVariants.length;
  const pathLabel = path => element("code", path.split(/(?=\.)/).map(part => [element("wbr"), part]));
  fill(byId("differences"), differences.map(({path, shaderSets: setCount, extraValues}) =>
    chartRow(pathLabel(path), setCount, extraValues, differences[0].extraValues, countText(extraValues))));
  showList("shader-sets", setsWithVariants, 6, shaderSet =>
    [element("div", shaderSetButton(shaderSet), " of ", shaderLabels(shaderSet.shaders.slice(0, 6))), differenceList(shaderSet)]);
}
