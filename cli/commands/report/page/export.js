// The rows of the table as CSV, or as text to paste.

/**
 * @typedef {import("./columns.js").Column} Column
 * @typedef {import("./pipelines.js").Pipeline} Pipeline
 */

/**
 * Text that a spreadsheet would run as a formula gets an apostrophe in front.
 * @param {string | number | null} value
 */
function exportedField(value) {
  if (typeof value !== "string") return String(value ?? "");
  const text = /^[' ]*[=+\-@\t\r\n]/.test(value) && !/^-[\d.]+$/.test(value) ? `'${value}` : value;
  return /[",;\t|\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** @param {Column[]} columns @param {Pipeline[]} rows @param {string} separator */
export function tableText(columns, rows, separator) {
  const headings = columns.map(({title, unit}) => (unit ? `${title} (${unit})` : title));
  const lines = [headings, ...rows.map(pipeline => columns.map(column => column.value(pipeline)))];
  return lines.map(fields => `${fields.map(exportedField).join(separator)}\r\n`).join("");
}

/** @param {Column[]} columns @param {Pipeline[]} rows */
export function saveCsv(columns, rows) {
  // Without the byte order mark, Excel does not read UTF-8.
  const href = URL.createObjectURL(new Blob(["\ufeff", tableText(columns, rows, ",")], {type: "text/csv"}));
  Object.assign(document.createElement("a"), {href, download: "pipelines.csv"}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
