// The table of pipelines. Only one page of it is ever in the document.

const PAGE_ROWS = 25;

const pipelineButton = pipeline => button(".link.mono", () => openPipeline(pipeline), pipeline.hash);

// `key` is what a column sorts by. A column with `shows` appears only if that is true of some pipeline.
const COLUMNS = [
  {title: "Hash", key: p => p.hash, cell: pipelineButton},
  {title: "Status", key: p => p.status.rank, cell: p => statusBadge(p.status), startsDescending: true, shows: p => p.results.length},
  {title: "Name", key: p => p.name, cell: p => p.name, shows: p => p.name},
  {title: "Kind", key: p => p.kind, cell: p => p.kind},
  {title: "Index", key: p => p.index, cell: p => p.index, isNumber: true},
  {title: "Shaders", key: p => p.shaderSet.text, cell: p => shaderLabels(p.shaderSet.shaders.slice(0, 6))},
  {title: "SPIR-V", key: p => p.shaderSet.size, cell: p => sizeText(p.shaderSet.size), isNumber: true, startsDescending: true},
  {title: "Variants", key: p => p.shaderSet.variants.size, cell: p => countText(p.shaderSet.variants.size || 1),
   isNumber: true, startsDescending: true},
  {title: "Compile", key: p => p.compileNs ?? -1, cell: p => timeText(p.compileNs), isNumber: true, startsDescending: true,
   shows: p => p.compileNs !== null},
  {title: "Run", key: p => p.runNs ?? -1, cell: p => timeText(p.runNs), isNumber: true, startsDescending: true,
   shows: p => p.runNs !== null},
].filter(column => !column.shows || pipelines.some(column.shows));

// The initial order is by status, worst first.
const table = {query: "", rows: [], first: 0, column: COLUMNS.find(column => column.title === "Status"), direction: -1};

function sortRows() {
  const {column, direction} = table;
  if (!column) return;
  const keyed = table.rows.map(pipeline => ({pipeline, key: column.key(pipeline)}));
  keyed.sort((a, b) => direction * ((a.key > b.key) - (a.key < b.key)));
  table.rows = keyed.map(entry => entry.pipeline);
}

function makeRow(pipeline, position) {
  const row = element("tr", COLUMNS.map(column => element(column.isNumber ? "td.number" : "td", column.cell(pipeline))));
  const hashButton = row.querySelector("button");
  hashButton.tabIndex = position ? -1 : 0; // Tab stops at one row only; the arrow keys move between rows.
  row.onclick = event => {
    if (event.target === hashButton || !getSelection().isCollapsed) return;
    hashButton.focus();
    openPipeline(pipeline);
  };
  return row;
}

function showPage(first) {
  const total = table.rows.length;
  const shown = table.rows.slice(first, first + PAGE_ROWS);
  table.first = first;
  fill(byId("rows"), shown.map(makeRow));
  fill(byId("count"), total ? `${countText(first + 1)}\u2013${countText(first + shown.length)} of ${countText(total)}`
                            : "No pipelines");
  byId("previous").disabled = first === 0;
  byId("next").disabled = first + PAGE_ROWS >= total;
  COLUMNS.forEach((column, i) => {
    const heading = byId("headings").children[i];
    if (column === table.column) heading.setAttribute("aria-sort", table.direction > 0 ? "ascending" : "descending");
    else heading.removeAttribute("aria-sort");
  });
}

function runSearch() {
  table.query = byId("search").value;
  table.rows = search(table.query);
  sortRows();
  showPage(0);
}

function showMatches(query) {
  byId("detail").close();
  byId("search").value = query;
  runSearch();
  byId("pipelines").scrollIntoView();
  focusRow(0);
}

function sortBy(column) {
  table.direction = column === table.column ? -table.direction : column.startsDescending ? -1 : 1;
  table.column = column;
  sortRows();
  showPage(0);
}

function focusRow(wanted) {
  const position = Math.max(0, Math.min(table.rows.length - 1, wanted));
  const first = position - position % PAGE_ROWS;
  if (first !== table.first) showPage(first);
  const hashButtons = [...byId("rows").querySelectorAll("button")];
  hashButtons.forEach((hashButton, i) => { hashButton.tabIndex = i === position - first ? 0 : -1; });
  hashButtons[position - first]?.focus();
}

function onRowKey(event) {
  const steps = {ArrowDown: 1, ArrowUp: -1, PageDown: PAGE_ROWS, PageUp: -PAGE_ROWS, Home: -Infinity, End: Infinity};
  if (!Object.hasOwn(steps, event.key)) return;
  event.preventDefault();
  focusRow(table.first + event.target.closest("tr").sectionRowIndex + steps[event.key]);
}

function startSearchBox() {
  const box = byId("search");
  const searchIfChanged = () => box.value !== table.query && runSearch();
  let timer;
  box.addEventListener("input", () => {
    clearTimeout(timer);
    if (pipelines.length < 5000) searchIfChanged();
    else timer = setTimeout(searchIfChanged, 150);
  });
  box.addEventListener("keydown", event => {
    if (event.key !== "ArrowDown" && event.key !== "Enter") return;
    event.preventDefault();
    searchIfChanged();
    focusRow(table.first);
  });
  document.addEventListener("keydown", event => {
    if (event.key !== "/" || event.target === box || byId("detail").open) return;
    event.preventDefault();
    box.focus();
    box.select();
  });
}

function startTable() {
  fill(byId("headings"), COLUMNS.map(column =>
    element(column.isNumber ? "th.number" : "th", button("", () => sortBy(column), column.title))));
  byId("previous").onclick = () => showPage(table.first - PAGE_ROWS);
  byId("next").onclick = () => showPage(table.first + PAGE_ROWS);
  byId("rows").addEventListener("keydown", onRowKey);
  startSearchBox();
  runSearch();
}
