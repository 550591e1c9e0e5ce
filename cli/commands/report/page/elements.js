// Creates DOM elements. Text is added only as text nodes, so it cannot become HTML.
import {countText} from "./format.js";

/** @typedef {Node | string | number | null | false | undefined} Leaf */
/** @typedef {Leaf | (Leaf | (Leaf | Leaf[])[])[]} Content */

const MAX_LIST_LENGTH = 500;

/** @param {string} id */
export const byId = id => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * Characters that are invisible, or that reorder what follows them, become \u escapes.
 * @param {string | number} text
 */
export function escapeInvisible(text) {
  return String(text).replace(
    /[\0-\b\v-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g,
    character => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/**
 * Null, undefined and false are left out.
 * @param {HTMLElement} parent
 * @param {Content[]} children
 */
export function fill(parent, ...children) {
  parent.replaceChildren();
  for (const child of /** @type {Leaf[]} */ (children.flat(3))) {
    if (child || child === 0) parent.append(child instanceof Node ? child : escapeInvisible(child));
  }
  return parent;
}

/**
 * element("td.number", "12")
 * @param {string} description
 * @param {Content[]} children
 */
export function element(description, ...children) {
  const [tag, ...classes] = description.split(".");
  const node = document.createElement(tag);
  if (classes.length) node.className = classes.join(" ");
  return fill(node, ...children);
}

/** @param {string} classes Such as ".link". @param {() => void} action @param {Content[]} children */
export function button(classes, action, ...children) {
  return Object.assign(element(`button${classes}`, ...children), {type: "button", onclick: action});
}

/**
 * A <details> element whose content is created when it is first opened.
 * @param {Content} summary
 * @param {() => Node} makeContent
 */
export function disclosure(summary, makeContent, isOpen = false) {
  const heading = element("summary", summary);
  const details = Object.assign(element("details", heading), {open: isOpen});
  const fillIn = () => details.children.length === 1 && details.append(makeContent());
  details.addEventListener("toggle", fillIn);
  heading.addEventListener("click", fillIn);
  if (isOpen) fillIn();
  return details;
}

/**
 * Fills a list or the body of a table with the first items, and a button that shows more.
 * @template T
 * @param {HTMLElement} parent
 * @param {T[]} items
 * @param {number} shown
 * @param {(item: T) => HTMLElement} makeEntry
 */
export function fillList(parent, items, shown, makeEntry) {
  const step = Math.min(items.length - shown, 4 * shown, MAX_LIST_LENGTH);
  const showMore = () => {
    fillList(parent, items, shown + step, makeEntry);
    parent.children[shown].querySelector("button")?.focus();
  };
  const more =
    step > 0 &&
    button(
      ".link",
      showMore,
      `Show ${countText(step)} more`,
      shown + step < items.length && ` of ${countText(items.length - shown)}`,
    );
  const isTable = parent.tagName === "TBODY";
  return fill(
    parent,
    items.slice(0, shown).map(makeEntry),
    more && (isTable ? element("tr.more", Object.assign(element("td", more), {colSpan: 9})) : element("li", more)),
  );
}
