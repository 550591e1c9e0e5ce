// The search box, and its list of suggestions.
import {follow, go, view} from "./address.js";
import {byId, element, fill} from "./elements.js";
import {pipelines} from "./pipelines.js";
import {focusRow} from "./rows.js";
import {suggest} from "./suggestions.js";

// From this many pipelines on, a search waits for a pause in the typing.
const MANY_PIPELINES = 5000;
const TYPING_PAUSE_MS = 80;

const searchBox = /** @type {HTMLInputElement} */ (byId("search"));
const typing = {suggestions: /** @type {import("./suggestions.js").Suggestion[]} */ ([]), chosen: -1, timer: 0};

/** @param {import("./suggestions.js").Suggestion[]} suggestions */
function showSuggestions(suggestions, chosen = -1) {
  Object.assign(typing, {suggestions, chosen});
  fill(
    byId("suggestions"),
    suggestions.map((suggestion, i) => {
      const option = element("li", element("code", suggestion.text), element("span.muted", suggestion.help));
      option.setAttribute("role", "option");
      return Object.assign(option, {
        id: `suggestion-${i}`,
        ariaSelected: String(i === chosen),
        onclick: () => acceptSuggestion(suggestion),
      });
    }),
  );
  byId("suggestions").hidden = !suggestions.length;
  searchBox.ariaExpanded = String(suggestions.length > 0);
  searchBox.setAttribute("aria-activedescendant", chosen < 0 ? "" : `suggestion-${chosen}`);
}

function searchWhatIsTyped() {
  clearTimeout(typing.timer);
  go({q: searchBox.value}, "typing");
  showSuggestions(
    document.activeElement === searchBox ? suggest(searchBox.value.slice(0, searchBox.selectionEnd ?? 0)) : [],
  );
}

/** @param {import("./suggestions.js").Suggestion} suggestion */
function acceptSuggestion({text, start, endsTerm}) {
  searchBox.setRangeText(endsTerm ? `${text} ` : text, start, searchBox.selectionEnd ?? 0, "end");
  searchWhatIsTyped();
}

/** @param {KeyboardEvent} event */
function onSearchKey(event) {
  const {suggestions, chosen} = typing;
  if (event.isComposing) return;
  if (suggestions.length && (event.key === "ArrowDown" || event.key === "ArrowUp")) {
    const count = suggestions.length;
    showSuggestions(
      suggestions,
      event.key === "ArrowDown" ? (chosen + 1) % count : (Math.max(0, chosen) + count - 1) % count,
    );
  } else if (suggestions.length && event.key === "Escape") {
    showSuggestions([]);
  } else if (
    suggestions.length &&
    ((event.key === "Tab" && !event.shiftKey) || (event.key === "Enter" && chosen >= 0))
  ) {
    acceptSuggestion(suggestions[Math.max(0, chosen)]);
  } else if (event.key === "Enter" || event.key === "ArrowDown") {
    clearTimeout(typing.timer);
    go({q: searchBox.value}, "typing");
    go({}); // The next search is another step of the history.
    showSuggestions([]);
    focusRow(0);
  } else {
    if (["ArrowLeft", "ArrowRight", "Home", "End"].includes(event.key)) showSuggestions([]);
    return;
  }
  event.preventDefault();
}

export function startSearchBox() {
  follow(["q"], () => {
    if (searchBox.value !== view.q) searchBox.value = view.q;
  });
  searchBox.addEventListener("input", () => {
    clearTimeout(typing.timer);
    typing.suggestions = []; // They were for other text.
    if (pipelines.length < MANY_PIPELINES) searchWhatIsTyped();
    else typing.timer = setTimeout(searchWhatIsTyped, TYPING_PAUSE_MS);
  });
  searchBox.addEventListener("keydown", onSearchKey);
  for (const type of ["blur", "pointerdown"]) searchBox.addEventListener(type, () => showSuggestions([]));
  byId("suggestions").addEventListener("mousedown", event => event.preventDefault()); // The box keeps the focus.
  document.addEventListener("keydown", event => {
    if (event.key !== "/" || event.target instanceof HTMLInputElement || view.open) return;
    event.preventDefault();
    byId("pipelines").scrollIntoView();
    searchBox.focus();
    searchBox.select();
  });
}
