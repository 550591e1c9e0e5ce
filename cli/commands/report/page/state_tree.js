// A pipeline's state as a tree that opens. A click on a value searches for it.
import {showPipelines} from "./address.js";
import {isPlainList} from "./compare.js";
import {button, disclosure, element} from "./elements.js";
import {shortValue} from "./enums.js";
import {quote} from "./query.js";
import {entriesOf, isCompound, isModule, member, plainName} from "./state.js";

/** @typedef {import("./document.js").Value} Value */

const OPEN_DEPTH = 1; // How many levels start expanded.

/** @param {string} parent @param {string} name @param {Value} value */
function valueButton(parent, name, value) {
  const path = /^[a-z]/.test(parent) ? `${plainName(parent)}.${plainName(name)}` : plainName(name);
  const query = `${path}=${quote(shortValue(value).replace(/ \(0x.*/, ""))}`;
  return Object.assign(
    button(".value", () => showPipelines(query), String(value)),
    {title: `Search for ${query}`, tabIndex: -1},
  );
}

/** @param {string} parent @param {[string, Value]} entry @param {number} depth */
function stateEntry(parent, [name, value], depth) {
  const label = element("span.muted", `${name}: `);
  if (isModule(value)) return element("div", label, member(value, "hash"));
  if (value === null) return element("div", label, "null");
  if (!isCompound(value)) return element("div", label, valueButton(parent, name, value));
  if (isPlainList(value)) return element("div", label, `[${value.map(String).join(", ")}]`);
  const inner = entriesOf(value).filter(([, content]) => content !== null);
  if (name.startsWith("[") && !inner.some(([, content]) => isCompound(content))) {
    return element(
      "div.element",
      label,
      inner.map(([key, content]) => [element("span.muted", `${key} `), valueButton(parent + name, key, content), "  "]),
    );
  }
  const isOpen = depth < OPEN_DEPTH || (Array.isArray(value) && depth <= OPEN_DEPTH);
  const innerParent = name.startsWith("[") ? parent + name : name.replace(/\[\d+\]$/, "");
  return disclosure(
    Array.isArray(value) ? `${name} (${value.length})` : name,
    () => stateTree(value, innerParent, depth + 1),
    isOpen,
  );
}

/** @param {Value} value @returns {HTMLElement} */
export function stateTree(value, name = "", depth = 0) {
  const entries = entriesOf(value).filter(([, content]) => content !== null || Array.isArray(value));
  return element(
    "div",
    entries.map(entry => stateEntry(name, entry, depth)),
  );
}
