// What the page shows is in its address, so that it can be sent, reloaded and gone back to.
import {byId} from "./elements.js";

/**
 * @typedef {object} View Each is empty by default.
 * @property {string} q The search.
 * @property {string} sort A column's key, after a minus if the order is descending.
 * @property {string} open The key of the open pipeline.
 * @property {string} with The key of one that it is compared with.
 * @property {string} trace Its number, from 1.
 * @property {string} time The seconds of the trace that are in view: "FROM-TO".
 */

/** @returns {View} */
function readAddress() {
  const parameters = new URLSearchParams(location.hash.slice(1));
  const [q, sort, open, other, trace, time] = ["q", "sort", "open", "with", "trace", "time"].map(
    key => parameters.get(key) ?? "",
  );
  return {q, sort, open, with: other, trace, time};
}

export const view = readAddress();

/** @type {{keys: (keyof View)[], show: () => void}[]} */
const viewListeners = [];

/**
 * Calls `show` now, and whenever one of these changes.
 * @param {(keyof View)[]} keys
 * @param {() => void} show
 */
export function follow(keys, show) {
  viewListeners.push({keys, show});
  show();
}

/** @param {View} next */
function showView(next) {
  const changed = viewListeners.filter(({keys}) => keys.some(key => view[key] !== next[key]));
  Object.assign(view, next);
  for (const {show} of changed) show();
}

let lastGesture = "";

/**
 * @param {Partial<View>} changes
 * @param {string} gesture Changes in a row that name the same one, such as typing, are one step of the history.
 */
export function go(changes, gesture = "") {
  const next = {...view, ...changes};
  if (JSON.stringify(next) !== JSON.stringify(view)) {
    const parameters = new URLSearchParams(Object.entries(next).filter(([, value]) => value));
    const address = `#${parameters}`.replace(/%3A|%3D|%2C|%2F/g, decodeURIComponent);
    if (gesture && gesture === lastGesture) history.replaceState(null, "", address);
    else history.pushState(null, "", address);
    showView(next);
  }
  lastGesture = gesture;
}

/**
 * Searches, and moves to the table.
 * @param {string} q
 */
export function showPipelines(q, sort = "") {
  go({q, sort, open: "", with: ""});
  byId("pipelines").scrollIntoView();
  byId("scroller").focus({preventScroll: true});
}

addEventListener("popstate", () => {
  lastGesture = "";
  showView(readAddress());
});
