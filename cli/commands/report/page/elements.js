// Making elements. Text only ever enters the page as text nodes, through these.

const byId = id => document.getElementById(id);

// Characters that are invisible, or that reorder what follows them, are spelled out.
function visible(text) {
  return String(text).replace(/[\0-\b\v-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g,
                              character => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

function fill(parent, ...children) {
  parent.replaceChildren();
  for (const child of children.flat(2)) {
    if (child !== null) parent.append(child instanceof Node ? child : visible(child));
  }
  return parent;
}

// element("td.number", "12")
function element(description, ...children) {
  const [tag, ...classes] = description.split(".");
  const made = document.createElement(tag);
  if (classes.length) made.className = classes.join(" ");
  return fill(made, ...children);
}

function button(description, action, ...children) {
  return Object.assign(element(`button${description}`, ...children), {type: "button", onclick: action});
}

// What it holds is made only when it is first opened.
function disclosure(summary, makeContent, isOpen = false) {
  const details = element("details", element("summary", summary));
  const complete = () => details.children.length === 1 && details.append(makeContent());
  details.addEventListener("toggle", complete);
  details.firstChild.addEventListener("click", complete);
  if (isOpen) complete();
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

const statusBadge = status => status.words ? element(`span.status.${status.tone ?? "neutral"}`, status.words) : null;

function shaderLabels(shaders) {
  return shaders.map(({stage, module}) => element("span.stage.mono", element("span.muted", `${stageName(stage)} `),
                                                  member(module, "hash").slice(0, 8)));
}

function chartRow(label, count, value, most, valueText) {
  const bar = element("div.bar");
  bar.style.width = `${most ? 100 * value / most : 0}%`;
  return element("tr", element("td", label), element("td.number", countText(count)), element("td", bar),
                 element("td.number", valueText));
}
