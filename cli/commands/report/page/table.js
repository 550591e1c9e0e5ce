// The table of pipelines: it follows the search and the order in the address.
import {follow, go, view} from "./address.js";
import {columnsFor, sortedPipelines} from "./columns.js";
import {button, byId, element, fill} from "./elements.js";
import {saveCsv, tableText} from "./export.js";
import {countText, plural} from "./format.js";
import {pipelines} from "./pipelines.js";
import {cellClasses, showRows, startRows} from "./rows.js";
import {search} from "./search.js";

/**
 * @typedef {import("./columns.js").Column} Column
 * @typedef {import("./pipelines.js").Pipeline} Pipeline
 */

const table = {
  columns: /** @type {Column[]} */ ([]),
  order: /** @type {string | null} */ (null), // Of `sorted`.
  sorted: pipelines,
  rows: pipelines,
};

/** @param {Column} column */
function sortBy({key, startsDescending}) {
  const isDescending = view.sort === key || (view.sort !== `-${key}` && startsDescending);
  go({sort: isDescending ? `-${key}` : key});
  byId("headings").querySelector("[aria-sort]")?.querySelector("button")?.focus({preventScroll: true});
}

function showHeadings() {
  const least = table.columns.reduce((total, column) => total + column.width, 0);
  const growing = table.columns.filter(column => column.grows);
  const spare = Math.max(0, byId("scroller").clientWidth - least - 20) / growing.length;
  byId("extent").style.setProperty("--least-width", `${least}px`);
  fill(
    byId("headings"),
    table.columns.map(column => {
      const heading = element(
        `th${cellClasses(column)}`,
        button("", () => sortBy(column), column.title),
      );
      heading.style.setProperty("--width", `${Math.floor(column.width + (column.grows ? spare : 0))}px`);
      if (view.sort.replace(/^-/, "") === column.key)
        heading.ariaSort = view.sort === column.key ? "ascending" : "descending";
      return heading;
    }),
  );
}

function showTable() {
  table.columns = columnsFor(view.q);
  const column = table.columns.find(({key}) => key === view.sort.replace(/^-/, ""));
  const order = column ? view.sort : "";
  if (order !== table.order) Object.assign(table, {order, sorted: sortedPipelines(column, order.startsWith("-"))});
  const {found, problems} = search(table.sorted, view.q);
  table.rows = found;
  const all = plural(pipelines.length, "pipeline");
  fill(
    byId("count"),
    !found.length ? "No pipelines" : found.length < pipelines.length ? `${countText(found.length)} of ${all}` : all,
  );
  fill(
    byId("search-problems"),
    problems.map(problem => element("p", problem)),
  );
  fill(byId("copy"), "Copy");
  for (const id of ["copy", "save"]) byId(id).toggleAttribute("disabled", !found.length);
  showHeadings();
  showRows(table.columns, found);
}

export function startTable() {
  startRows();
  byId("save").onclick = () => saveCsv(table.columns, table.rows);
  byId("copy").onclick = () =>
    navigator.clipboard.writeText(tableText(table.columns, table.rows, "\t")).then(
      () => fill(byId("copy"), "Copied"),
      () => fill(byId("copy"), "Not allowed"),
    );
  byId("copy").hidden = !navigator.clipboard;
  addEventListener("resize", showHeadings);
  follow(["q", "sort"], showTable);
}
