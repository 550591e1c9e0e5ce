// Helpers that create DOM elements and format numbers. They add text only as text nodes, so it cannot become HTML.

const byId = id => document.getElementById(id);

// Characters that are invisible, or that reorder what follows them, become \u escapes.
function escapeInvisible(text) {
  return String(text).replace(/[\0-\b\v-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g,
                              character => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

function fill(parent, ...children) {
  parent.replaceChildren();
  for (const child of children.flat(2)) {
    if (child !== null) parent.append(child instanceof Node ? child : escapeInvisible(child));
  }
  return parent;
}

// element("td.number", "12")
function element(description, ...children) {
  const [tag, ...classes] = description.split(".");
  const node = document.createElement(tag);
  if (classes.length) node.className = classes.join(" ");
  return fill(node, ...children);
}

function button(description, action, ...children) {
  return Object.assign(element(`button${description}`, ...children), {type: "button", onclick: action});
}

// A <details> element whose content is created when it is first opened.
function disclosure(summary, makeContent, isOpen = false) {
  const details = element("details", element("summary", summary));
  const fillIn = () => details.children.length === 1 && details.append(makeContent());
  details.addEventListener("toggle", fillIn);
  details.firstChild.addEventListener("click", fillIn);
  if (isOpen) fillIn();
  details.open = isOpen;
  return details;
}

const numberFormat = new Intl.NumberFormat("en");
const countText = count => numberFormat.format(count);
const plural = (count, noun) => `${countText(count)} ${noun}${count === 1 ? "" : "s"}`;

function scaled(value, step, units) {
  const power = Math.min(units.length - 1, Math.max(0, Math.floor(Math.log(value) / Math.log(step))));
  return `${(value / step ** power).toFixed(power ? 1 : 0)} ${units[power]}`;
}

const sizeText = bytes => scaled(bytes, 1024, ["B", "KiB", "MiB", "GiB"]);
const timeText = nanoseconds => nanoseconds === null ? "" : scaled(nanoseconds, 1000, ["ns", "\u00b5s", "ms", "s"]);

const statusBadge = status => status.label ? element(`span.status.${status.color ?? "neutral"}`, status.label) : null;

function shaderLabels(shaders) {
  return shaders.map(({stage, module}) => element("span.stage.mono", element("span.muted", `${stageName(stage)} `),
                                                  member(module, "hash").slice(0, 8)));
}

function chartRow(label, count, value, max, valueText) {
  const bar = element("div.bar");
  bar.style.width = `${max ? 100 * value / max : 0}%`;
  return element("tr", element("td", label), element("td.number", countText(count)), element("td", bar),
                 element("td.number", valueText));
}
