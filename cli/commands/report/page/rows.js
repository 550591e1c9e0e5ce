// The scrolling rows of the table. Only those in view are in the document.
import {byId, element, escapeInvisible, fill} from "./elements.js";
import {openPipeline} from "./labels.js";

/**
 * @typedef {import("./columns.js").Column} Column
 * @typedef {import("./pipelines.js").Pipeline} Pipeline
 */

// Browsers limit an element's height. Past this, a pixel of scrolling moves more than a pixel of rows.
const MAX_SCROLL_HEIGHT = 8_000_000;

const scroller = byId("scroller");
const rowsBody = byId("rows");

const grid = {
  columns: /** @type {Column[]} */ ([]),
  rows: /** @type {Pipeline[]} */ ([]),
  elements: /** @type {Map<number, HTMLElement>} */ (new Map()),
  current: -1, // The row that the keys move from.
  rowHeight: 1,
  viewHeight: 1, // Below the headings.
  scale: 1,
};

/** @param {Column} column */
export const cellClasses = ({key, isNumber, isMinor}) =>
  (isNumber ? ".number" : "") +
  (isMinor ? ".minor" : "") +
  (["hash", "name", "reason", "kind"].includes(key) ? `.${key}` : "");

/** @param {number} position */
function makeRow(position) {
  const pipeline = grid.rows[position];
  const row = element(
    "tr",
    grid.columns.map(column => {
      const cell = element(`td${cellClasses(column)}`, (column.cell ?? column.value)(pipeline));
      if (column.isNumber) cell.dataset.label = column.title.toLowerCase();
      else if (!column.cell) cell.title = escapeInvisible(column.value(pipeline) ?? "");
      return cell;
    }),
  );
  const hashButton = /** @type {HTMLElement} */ (row.querySelector("button"));
  hashButton.tabIndex = -1; // Tab stops at the table as a whole; the arrow keys move between rows.
  hashButton.onfocus = () => {
    grid.current = position;
  };
  row.ariaRowIndex = String(position + 2);
  row.onclick = event => {
    if (event.target === hashButton || !getSelection()?.isCollapsed) return;
    hashButton.focus({preventScroll: true});
    openPipeline(pipeline);
  };
  return row;
}

function drawRows() {
  const offset = scroller.scrollTop * grid.scale;
  const first = Math.floor(offset / grid.rowHeight);
  const end = Math.min(grid.rows.length, Math.ceil((offset + grid.viewHeight) / grid.rowHeight));
  for (const [position, row] of grid.elements) {
    if (position >= first && position < end) continue;
    if (row.contains(document.activeElement)) scroller.focus({preventScroll: true});
    row.remove();
    grid.elements.delete(position);
  }
  for (let position = end - 1; position >= first; position--) {
    if (grid.elements.has(position)) continue;
    grid.elements.set(position, rowsBody.insertBefore(makeRow(position), grid.elements.get(position + 1) ?? null));
  }
  rowsBody.style.transform = `translateY(${first * grid.rowHeight - offset}px)`;
}

function measureRows() {
  const headingsHeight = byId("headings").offsetHeight;
  grid.rowHeight = parseFloat(getComputedStyle(scroller).getPropertyValue("--row-height"));
  const allRows = grid.rows.length * grid.rowHeight,
    shownRows = Math.min(allRows, MAX_SCROLL_HEIGHT);
  byId("extent").style.height = `${headingsHeight + shownRows}px`;
  byId("viewport").style.height = `${Math.min(scroller.clientHeight, headingsHeight + shownRows)}px`;
  grid.viewHeight = scroller.clientHeight - headingsHeight;
  grid.scale = allRows > shownRows ? (allRows - grid.viewHeight) / (shownRows - grid.viewHeight) : 1;
  drawRows();
}

/** @param {Column[]} columns @param {Pipeline[]} rows */
export function showRows(columns, rows) {
  Object.assign(grid, {columns, rows, elements: new Map(), current: -1});
  fill(rowsBody);
  scroller.scrollTop = 0;
  byId("grid").ariaRowCount = String(rows.length + 1);
  measureRows();
}

/** @param {number} wanted */
export function focusRow(wanted) {
  const position = Math.max(0, Math.min(grid.rows.length - 1, wanted));
  const top = position * grid.rowHeight,
    offset = scroller.scrollTop * grid.scale;
  if (top < offset) scroller.scrollTop = Math.floor(top / grid.scale);
  else if (top + grid.rowHeight > offset + grid.viewHeight)
    scroller.scrollTop = Math.ceil((top + grid.rowHeight - grid.viewHeight) / grid.scale);
  drawRows();
  grid.elements.get(position)?.querySelector("button")?.focus({preventScroll: true});
  scroller.scrollIntoView({block: "nearest"});
}

/** @param {KeyboardEvent} event */
function moveByKey(event) {
  const page = Math.max(1, Math.floor(grid.viewHeight / grid.rowHeight) - 1);
  const step = new Map([
    ["ArrowDown", 1],
    ["ArrowUp", -1],
    ["PageDown", page],
    ["PageUp", -page],
    ["Home", -Infinity],
    ["End", Infinity],
  ]).get(event.key);
  if (!step || event.altKey) return;
  event.preventDefault();
  const firstInView = Math.ceil((scroller.scrollTop * grid.scale) / grid.rowHeight);
  focusRow((grid.elements.has(grid.current) ? grid.current : firstInView - 1) + step);
}

export function startRows() {
  scroller.addEventListener("scroll", drawRows);
  scroller.addEventListener("keydown", moveByKey);
  addEventListener("resize", measureRows);
}
