// The small pieces that several sections show: links, badges, figures and bars.
import {go, showPipelines} from "./address.js";
import {button, element} from "./elements.js";
import {countText} from "./format.js";
import {keyOf} from "./pipelines.js";
import {member, stageName} from "./state.js";

/**
 * @typedef {import("./elements.js").Content} Content
 * @typedef {import("./pipelines.js").Pipeline} Pipeline
 */

const MAX_SHADER_LABELS = 6;

/** @param {Pipeline} pipeline */
export const openPipeline = pipeline => go({open: keyOf(pipeline), with: ""});

/** @param {Pipeline} pipeline */
export const pipelineButton = pipeline => button(".link.mono", () => openPipeline(pipeline), pipeline.hash);

/** @param {string} query @param {Content} label */
export const searchButton = (query, label, sort = "") => button(".link", () => showPipelines(query, sort), label);

/** @param {string} label @param {string} [color] */
export const badge = (label, color = "neutral") => (label ? element(`span.badge.${color}`, label) : null);

/** @param {import("./pipelines.js").Verdict | null} verdict */
export const verdictBadge = verdict => verdict && badge(verdict.name, verdict.isCovered ? "good" : "warning");

/** @param {import("./pipelines.js").Shader[]} shaders */
export function shaderLabels(shaders) {
  return shaders
    .slice(0, MAX_SHADER_LABELS)
    .map(({stage, module}) =>
      element("span.stage.mono", element("span.muted", `${stageName(stage)} `), member(module, "hash").slice(0, 8)),
    );
}

/**
 * It may break before a dot.
 * @param {string} path
 */
export const pathLabel = path =>
  element(
    "code",
    path.split(/(?=\.)/).map((part, i) => [i > 0 && element("wbr"), part]),
  );

/**
 * A large number under its name.
 * @param {string} name
 * @param {string} value
 * @param {(() => void) | null} action
 * @param {string} color
 */
export function figure(name, value, action, color = "") {
  const parts = [element("span.muted", name), element(color ? `strong.${color}` : "strong", value)];
  return action ? button(".figure", action, parts) : element("div.figure", parts);
}

/**
 * A row of a bar chart. A click anywhere in it does what its label does.
 * @param {{label: Content, action: () => void, count?: number, fraction: number, value: string, color?: string}} row
 */
export function chartRow({label, action, count, fraction, value, color}) {
  const bar = element(color ? `div.bar.${color}` : "div.bar");
  bar.style.width = `${100 * fraction || 0}%`;
  const labelButton = Object.assign(element("button.link", label), {type: "button"});
  const row = element(
    "tr",
    element("td", labelButton),
    count !== undefined && element("td.number", countText(count)),
    element("td.bar-cell", bar),
    element("td.number", value),
  );
  return Object.assign(row, {onclick: action});
}
