// One pipeline, in a dialog.

const OPEN_DEPTH = 1;

function stateEntry([name, value], depth) {
  const label = element("span.muted", `${name}: `);
  if (isModule(value)) return element("div", label, member(value, "hash"));
  if (!isCompound(value)) return element("div", label, String(value));
  if (Array.isArray(value) && !value.some(isNode)) return element("div", label, `[${value.map(String).join(", ")}]`);
  const inner = entriesOf(value).filter(([, held]) => held !== null);
  if (name.startsWith("[") && !inner.some(([, held]) => isCompound(held))) {
    return element("div.element", label, inner.map(([key, held]) => [element("span.muted", `${key} `), `${held}  `]));
  }
  const isOpen = depth < OPEN_DEPTH || (Array.isArray(value) && depth <= OPEN_DEPTH);
  return disclosure(Array.isArray(value) ? `${name} (${value.length})` : name, () => stateTree(value, depth + 1), isOpen);
}

function stateTree(value, depth) {
  const entries = entriesOf(value).filter(([, held]) => held !== null || Array.isArray(value));
  return element("div", entries.map(entry => stateEntry(entry, depth)));
}

function shaderCode(module) {
  const code = data.shaders[member(module, "id")];
  if (code !== undefined) return Object.assign(element("pre", code), {tabIndex: 0});
  const cause = overview.hasDisassembler ? "to keep this page small" : "as this build of Fossilize lacks SPIRV-Tools";
  return element("p.muted", `The code is left out, ${cause}. See `, element("code", "fossilize disasm"), ".");
}

function shaderEntry({stage, module}) {
  const facts = ` ${member(stage, "pName")}, ${sizeText(member(module, "codeSize"))}`;
  return disclosure([element("span.mono", `${stageName(stage)} ${member(module, "hash")}`), element("span.muted", facts)],
                    () => shaderCode(module));
}

function noteEntry(note) {
  const times = [["compiled in", note.compileNs], ["ran in", note.runNs]].filter(([, time]) => typeof time === "number");
  const words = [note.detail, ...times.map(([what, time]) => `${what} ${timeText(time)}`)].filter(Boolean);
  return element("li", statusBadge(note.status), ` ${note.source}${words.length ? ": " : ""}${words.join(", ")}`);
}

function causeList(family) {
  const shown = causesOf(family).slice(0, 4).map(([path, count]) => `${path} (${countText(count)} values)`);
  const rest = causesOf(family).length - shown.length;
  return element("div.muted", shown.join(", "), rest ? `, and ${countText(rest)} more` : null);
}

function familyButton(family) {
  return button(".link", () => showMatches(`set:${family.number}`), plural(family.variants.size, "variant"));
}

function openPipeline(pipeline) {
  const {family} = pipeline;
  const shaders = shadersOf(pipeline.state);
  fill(byId("detail-title"), element("span", pipeline.hash), " ", element("span.muted", pipeline.kind));
  fill(byId("detail-body"),
       pipeline.name ? element("p", pipeline.name) : null,
       element("p.muted", `Index ${pipeline.index}`, pipeline.id ? `, id ${pipeline.id}` : null),
       element("ul.plain", pipeline.notes.map(noteEntry)),
       shaders.length ? [element("h3", "Shaders"), shaders.map(shaderEntry)] : null,
       family.variants.size > 1 ? [element("h3", familyButton(family), " of these shaders"), causeList(family)] : null,
       pipeline.state ? [element("h3", "State"), element("div.tree", stateTree(pipeline.state, 0))] : null);
  byId("detail").showModal();
  byId("detail").scrollTop = 0;
}

byId("close").onclick = () => byId("detail").close();
byId("detail").addEventListener("click", event => {
  const isOnBackdrop = event.target === event.currentTarget && event.offsetX < 0;
  if (isOnBackdrop) byId("detail").close();
});
