// All of the page but the table of pipelines.

const LONGEST_LIST = 500;

const {info} = overview;
const sum = values => values.reduce((total, value) => total + value, 0);

function showList(id, items, most, makeEntry) {
  const rest = items.length - most;
  const entries = (first, end) => items.slice(first, end).map(item => element("li", makeEntry(item)));
  const summary = rest > LONGEST_LIST ? `The next ${countText(LONGEST_LIST)} of ${countText(rest)}` : `${countText(rest)} more`;
  fill(byId(id), entries(0, most),
       rest > 0 ? element("li", disclosure(summary, () => element("ul.plain", entries(most, most + LONGEST_LIST)))) : null);
}

function showHeading() {
  const files = info.files.map(file => file.path.split(/[\\/]/).pop());
  const applications = [...new Set(info.applications.map(application => application.name).filter(Boolean))];
  const fileText = files.length > 3 ? plural(files.length, "file") : files.join(", ");
  const title = applications.length && applications.length <= 3 ? applications.join(", ") : fileText;
  document.title = visible(`${title} \u2013 Fossilize report`);
  fill(byId("title"), title);
  fill(byId("subtitle"), title === fileText ? null : fileText);
}

function showTrouble() {
  const unfinished = pipelines.filter(pipeline => pipeline.status === STATUSES.unfinished);
  byId("unfinished").hidden = !unfinished.length;
  showList("unfinished-list", unfinished, 8, pipeline => {
    const marks = pipeline.notes.filter(note => note.status === STATUSES.unfinished);
    const places = marks.map(mark => mark.source + (mark.detail ? `, ${mark.detail}` : "")).join("; ");
    return [pipelineButton(pipeline), ` ${pipeline.kind} ${pipeline.name} `, element("span.muted", places)];
  });
  byId("problems").hidden = !overview.problems.length;
  showList("problem-list", overview.problems, 4, problem => problem);
}

function showFigures() {
  const figure = (name, value, isBad) => element("div.card", element("dt", name), element(isBad ? "dd.bad" : "dd", value));
  const failures = pipelines.filter(p => p.notes.some(note => note.status.tone === "bad" && note.status !== STATUSES.unfinished));
  fill(byId("figures"),
       figure("Pipelines", countText(pipelines.length)),
       figure("Shader modules", countText(info.counts.shaderModules)),
       figure("Shader sets", countText([...families.values()].filter(family => family.variants.size).length)),
       figure("On disk", sizeText(sum(info.files.map(file => file.size)))),
       figure("Unfinished", countText(info.unfinished.length), info.unfinished.length),
       overview.runs.length || failures.length ? figure("Failures", countText(failures.length), failures.length) : null);
}

function showSizes() {
  const kinds = overview.types.filter(type => info.counts[type]).sort((a, b) => info.storedBytes[b] - info.storedBytes[a]);
  const words = type => type.replace(/[A-Z]/g, letter => ` ${letter.toLowerCase()}`).replace(/^./, letter => letter.toUpperCase());
  fill(byId("sizes"), kinds.map(type => chartRow(words(type), info.counts[type], info.storedBytes[type],
                                                 info.storedBytes[kinds[0]], sizeText(info.storedBytes[type]))));
}

// Environments that differ only in features and extensions are one entry.
function listApplications() {
  const merged = new Map();
  for (const {name, engine, apiVersion, device, driver, pipelines: count} of info.applications) {
    const facts = [engine, apiVersion && `Vulkan ${apiVersion}`, device, driver].filter(Boolean).join(" \u00b7 ");
    const key = JSON.stringify([name, facts]);
    merged.set(key, {name, facts, count: count + (merged.get(key)?.count ?? 0)});
  }
  return [...merged.values()].sort((a, b) => b.count - a.count);
}

function applicationEntry({name, facts, count}) {
  return [element("strong", name || "Unnamed application"), ` ${plural(count, "pipeline")}`, element("div.muted", facts)];
}

function runEntry(run) {
  const counts = new Map(Object.entries(run.counts ?? {}));
  for (const [, , outcome] of run.counts ? [] : run.rows) counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
  const words = [...counts].filter(([, count]) => count).map(([key, count]) => `${countText(count)} ${statusOf(key).words}`);
  return [element("strong", run.command), ` on ${run.device}`,
          element("div.muted", words.join(", "), run.command === "bench" ? ". The input was made up." : ".")];
}

function showSummary() {
  showHeading();
  showTrouble();
  showFigures();
  showSizes();
  showList("applications", listApplications(), 3, applicationEntry);
  if (!info.applications.length) fill(byId("applications"), element("li.muted", "The archive does not say."));
  byId("runs-heading").hidden = !overview.runs.length;
  showList("runs", overview.runs, 4, runEntry);
}

// A large capture takes a while, so this gives way to the rest of the page now and then.
async function findAllCauses(varied) {
  let due = performance.now() + 50;
  for (const family of varied) {
    causesOf(family);
    if (performance.now() < due) continue;
    await new Promise(resume => setTimeout(resume));
    due = performance.now() + 50;
  }
}

async function showVariants() {
  const varied = [...families.values()].filter(family => family.variants.size > 1);
  varied.sort((a, b) => b.variants.size - a.variants.size);
  await findAllCauses(varied);
  const causes = sumCauses(varied).slice(0, 15);
  const variantCount = sum(varied.map(family => family.variants.size));
  fill(byId("variants-note"), varied.length
    ? `${countText(variantCount)} distinct pipelines share ${plural(varied.length, "set")} of shaders. For each state ` +
      "that differs within a set, this counts its values beyond the first."
    : "No two distinct pipelines have the same shaders.");
  byId("causes").parentElement.hidden = !varied.length;
  byId("families").parentElement.hidden = !varied.length;
  fill(byId("causes"), causes.map(cause => chartRow(element("code", cause.path.split(/(?=\.)/).map(part => [element("wbr"), part])), cause.families, cause.further,
                                                    causes[0].further, countText(cause.further))));
  showList("families", varied, 6, family =>
    [element("div", familyButton(family), " of ", shaderLabels(family.shaders.slice(0, 6))), causeList(family)]);
}
