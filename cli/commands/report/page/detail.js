// The dialog that shows one pipeline, or two side by side.
import {follow, go, view} from "./address.js";
import {compareStates} from "./compare.js";
import {comparison, MAX_DIFFERENCES} from "./comparison.js";
import {data, overview} from "./document.js";
import {button, byId, disclosure, element, fill, fillList} from "./elements.js";
import {countText, listText, plural, sizeText, timeText} from "./format.js";
import {badge, pipelineButton, searchButton, verdictBadge} from "./labels.js";
import {fileNames, keyOf, kindOf, pipelineOfKey, pipelines, shadersOf} from "./pipelines.js";
import {quote} from "./query.js";
import {member, stageName} from "./state.js";
import {stateTree} from "./state_tree.js";
import {traces} from "./traces.js";

/** @typedef {import("./pipelines.js").Pipeline} Pipeline */

const dialog = /** @type {HTMLDialogElement} */ (byId("detail"));

/** @type {Pipeline[]} The last two that were open, so that any two can be compared. */
let recentlyOpen = [];

/** @param {Pipeline} other @param {string} label */
const compareButton = (other, label) => button(".link", () => go({with: keyOf(other)}), label);

/** @param {number} module */
function shaderCode(module) {
  const code = data.shaders[member(module, "id")];
  const reason = overview.hasDisassembler
    ? "to keep this page small, or because the archive lacks it"
    : "as this build of Fossilize lacks SPIRV-Tools";
  return element(
    "div",
    element("p", searchButton(member(module, "id"), "All pipelines with this module")),
    code === undefined
      ? element("p.muted", `The code is left out, ${reason}. See `, element("code", "fossilize disasm"), ".")
      : Object.assign(element("pre", code), {tabIndex: 0}),
  );
}

/** @param {import("./pipelines.js").Shader} shader */
function shaderEntry({stage, module}) {
  const details = [member(module, "name"), member(stage, "pName"), sizeText(member(module, "codeSize"))].filter(
    Boolean,
  );
  return disclosure(
    [
      element("span.mono", `${stageName(stage)} ${member(module, "hash")}`),
      element("span.muted", ` ${details.join(", ")}`),
    ],
    () => shaderCode(module),
  );
}

/** @param {import("./pipelines.js").Result} result */
function resultEntry({status, source, detail, compileNs = null, runNs = null}) {
  const parts = [
    detail,
    compileNs !== null && `compiled in ${timeText(compileNs)}`,
    runNs !== null && `ran in ${timeText(runNs)}`,
  ].filter(Boolean);
  return element("li", badge(status.label, status.color), ` ${source}${parts.length ? ": " : ""}${parts.join(", ")}`);
}

/** @param {Pipeline} pipeline */
function frameEntries({play}) {
  return traces.flatMap(trace =>
    [...trace.hitches, ...trace.suspects].flatMap(frame =>
      frame.causes
        .filter(cause => cause.pipeline.play === play)
        .map(({why}) =>
          element(
            "li",
            frame.stallNs === null ? badge("suspect", "warning") : badge("hitch", "bad"),
            " ",
            searchButton(`frame:${frame.key}`, `Frame ${countText(frame.number)}`),
            traces.length > 1 && ` of ${trace.name}`,
            frame.scene && `, in ${frame.scene},`,
            ` took ${timeText(frame.ms * 1e6)}`,
            frame.stallNs !== null && ` and stalled for ${timeText(frame.stallNs)}`,
            why && !play.verdict?.why && `: ${why}`,
          ),
        ),
    ),
  );
}

/** @param {Pipeline} pipeline */
function verdictEntry({play: {verdict}}) {
  return (
    verdict &&
    element(
      "li",
      verdictBadge(verdict),
      ` ${verdict.isCovered ? "Shipped" : "Not shipped"}`,
      verdict.why && `: ${verdict.why}. `,
      verdict.nearest && compareButton(verdict.nearest, "Compare"),
    )
  );
}

/** @param {Pipeline} pipeline */
function factList(pipeline) {
  const {play} = pipeline;
  const copies = pipelines.filter(other => other.play === play && other !== pipeline);
  /** @type {[string, import("./elements.js").Content][]} */
  const facts = [
    ["Id", pipeline.id && element("code", pipeline.id)],
    [
      "File",
      pipeline.isCaptured
        ? searchButton(`file:${quote(pipeline.file)}`, pipeline.file)
        : "A trace shows it, but no capture holds it.",
    ],
    ["Index", pipeline.isCaptured && `${pipeline.index}${fileNames.length > 1 ? ", counted over all the files" : ""}`],
    [
      "Same as",
      copies.length > 0 &&
        fillList(element("ul.bare"), copies, 3, copy => element("li", pipelineButton(copy), ` in ${copy.file}`)),
    ],
    [
      "Scenes",
      play.scenes.length > 0 &&
        play.scenes.map((scene, i) => [i > 0 && ", ", searchButton(`scene:${quote(scene)}`, scene)]),
    ],
    ["Bound in", play.runs !== null && plural(play.runs, "run")],
    ["Created in", play.createNs !== null && `${timeText(play.createNs)}${play.isLate ? ", late" : ""}`],
  ];
  return element(
    "dl.facts",
    facts.filter(([, content]) => content).map(([name, content]) => [element("dt", name), element("dd", content)]),
  );
}

/** @param {Pipeline} pipeline */
function sameShaders({state, shaderSet}) {
  const others = shaderSet.members.filter(other => other.state !== state && !other.original);
  if (!state || !others.length) return null;
  const entry = (/** @type {Pipeline} */ other) => {
    const differences = compareStates(state, other.state ?? state, MAX_DIFFERENCES).map(
      ({path, right}) => `${path.replace(/^\w+State\./, "")} ${right}`,
    );
    return element(
      "li.sibling",
      pipelineButton(other),
      element("span.muted", listText(differences, 3)),
      compareButton(other, "Compare"),
    );
  };
  return [
    element(
      "h3",
      "Same shaders: ",
      searchButton(`set:${shaderSet.number}`, plural(shaderSet.variants.size, "variant")),
    ),
    fillList(element("ul.plain"), others, 5, entry),
  ];
}

/** @param {Pipeline} pipeline */
function pipelineDetails(pipeline) {
  const shaders = pipeline.state ? shadersOf(pipeline.state) : [];
  const previous = recentlyOpen.find(other => other !== pipeline);
  recentlyOpen = previous ? [pipeline, previous] : [pipeline];
  return [
    element("ul.plain", pipeline.results.map(resultEntry), verdictEntry(pipeline), frameEntries(pipeline).slice(0, 20)),
    factList(pipeline),
    previous &&
      element(
        "p",
        compareButton(previous, `Compare with ${previous.name || previous.hash}`),
        element("span.muted", ", which was open before"),
      ),
    shaders.length > 0 && [element("h3", "Shaders"), shaders.map(shaderEntry)],
    sameShaders(pipeline),
    pipeline.state !== null && [element("h3", "State"), element("div.tree", stateTree(pipeline.state))],
  ];
}

function showDetail() {
  if (!view.open) {
    dialog.close();
    return;
  }
  const pipeline = pipelineOfKey(view.open),
    other = pipelineOfKey(view.with);
  if (!pipeline || (view.with && !other)) {
    fill(byId("detail-title"), "Not found");
    fill(byId("detail-body"), element("p", `This page has no pipeline ${pipeline ? view.with : view.open}.`));
  } else if (other) {
    fill(byId("detail-title"), "Differences");
    fill(byId("detail-body"), comparison(pipeline, other));
  } else {
    fill(
      byId("detail-title"),
      pipeline.name && element("div", pipeline.name),
      element("code", pipeline.hash),
      " ",
      element("span.muted", kindOf(pipeline)),
    );
    fill(byId("detail-body"), pipelineDetails(pipeline));
  }
  if (dialog.open) byId("close").focus();
  else dialog.showModal();
  dialog.scrollTop = 0;
}

export function startDetail() {
  const close = () => go({open: "", with: ""});
  byId("close").onclick = close;
  dialog.addEventListener("cancel", close);
  dialog.addEventListener("close", () => dialog.open || close());
  dialog.addEventListener("click", event => {
    const isOnBackdrop = event.target === dialog && event.offsetX < 0;
    if (isOnBackdrop) close();
  });
  follow(["open", "with"], showDetail);
}
