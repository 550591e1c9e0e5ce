// The dialog that shows one pipeline.

const OPEN_DEPTH = 1; // How many levels of the state tree start expanded.

function stateEntry([name, value], depth) {
  const label = element("span.muted", `${name}: `);
  if (isModule(value)) return element("div", label, member(value, "hash"));
  if (!isCompound(value)) return element("div", label, String(value));
  if (Array.isArray(value) && !value.some(isNode)) return element("div", label, `[${value.map(String).join(", ")}]`);
  const inner = entriesOf(value).filter(([, content]) => content !== null);
  if (name.startsWith("[") && !inner.some(([, content]) => isCompound(content))) {
    return element("div.element", label, inner.map(([key, content]) => [element("span.muted", `${key} `), `${content}  `]));
  }
  const isOpen = depth < OPEN_DEPTH || (Array.isArray(value) && depth <= OPEN_DEPTH);
  return disclosure(Array.isArray(value) ? `${name} (${value.length})` : name, () => stateTree(value, depth + 1), isOpen);
}

function stateTree(value, depth) {
  const entries = entriesOf(value).filter(([, content]) => content !== null || Array.isArray(value));
  return element("div", entries.map(entry => stateEntry(entry, depth)));
}

function shaderCode(module) {
  const code = data.shaders[member(module, "id")];
  if (code !== undefined) return Object.assign(element("pre", code), {tabIndex: 0});
  const reason = overview.hasDisassembler ? "to keep this page small" : "as this build of Fossilize lacks SPIRV-Tools";
  return element("p.muted", `The code is left out, ${reason}. See `, element("code", "fossilize disasm"), ".");
}

function shaderEntry({stage, module}) {
  const details = ` ${member(stage, "pName")}, ${sizeText(member(module, "codeSize"))}`;
  return disclosure([element("span.mono", `${stageName(stage)} ${member(module, "hash")}`), element("span.muted", details)],
                    () => shaderCode(module));
}

function resultEntry(result) {
  const times = [["compiled in", result.compileNs], ["ran in", result.runNs]].filter(([, time]) => typeof time === "number");
  const parts = [result.detail, ...times.map(([what, time]) => `${what} ${timeText(time)}`)].filter(Boolean);
  return element("li", statusBadge(result.status), ` ${result.source}${parts.length ? ": " : ""}${parts.join(", ")}`);
}

function differenceList(shaderSet) {
  const shown = differencesOf(shaderSet).slice(0, 4).map(([path, count]) => `${path} (${countText(count)} values)`);
  const rest = differencesOf(shaderSet).length - shown.length;
  return element("div.muted", shown.join(", "), rest ? `, and ${countText(rest)} more` : null);
}

function shaderSetButton(shaderSet) {
  return button(".link", () => showMatches(`set:${shaderSet.number}`), plural(shaderSet.variants.size, "variant"));
}

function openPipeline(pipeline) {
  const {shaderSet} = pipeline;
  const shaders = shadersOf(pipeline.state);
  fill(byId("detail-title"), element("span", pipeline.hash), " ", element("span.muted", pipeline.kind));
  fill(byId("detail-body"),
       pipeline.name ? element("p", pipeline.name) : null,
       element("p.muted", `Index ${pipeline.index}`, pipeline.id ? `, id ${pipeline.id}` : null),
       element("ul.plain", pipeline.results.map(resultEntry)),
       shaders.length ? [element("h3", "Shaders"), shaders.map(shaderEntry)] : null,
       shaderSet.variants.size > 1 ? [element("h3", shaderSetButton(shaderSet), " of these shaders"), differenceList(shaderSet)] : null,
       pipeline.state ? [element("h3", "State"), element("div.tree", stateTree(pipeline.state, 0))] : null);
  byId("detail").showModal();
  byId("detail").scrollTop = 0;
}

byId("close").onclick = () => byId("detail").close();
byId("detail").addEventListener("click", event => {
  const isOnBackdrop = event.target === event.currentTarget && event.offsetX < 0;
  if (isOnBackdrop) byId("detail").close();
});
