// Two pipelines side by side, with only what differs.
import {compareStates} from "./compare.js";
import {element} from "./elements.js";
import {plural, timeText} from "./format.js";
import {pathLabel, pipelineButton} from "./labels.js";
import {kindOf} from "./pipelines.js";

/** @typedef {import("./pipelines.js").Pipeline} Pipeline */

export const MAX_DIFFERENCES = 500;

/** @type {[string, (pipeline: Pipeline) => string][]} */
const COMPARED_FACTS = [
  ["Kind", kindOf],
  ["File", p => p.file],
  ["Status", p => p.status.label],
  ["Verdict", p => p.play.verdict?.name ?? ""],
  ["Compile", p => timeText(p.compileNs)],
  ["Run", p => timeText(p.runNs)],
  ["Stall", p => timeText(p.play.stallNs)],
];

/** @param {Pipeline} left @param {Pipeline} right */
export function comparison(left, right) {
  const differences = left.state && right.state ? compareStates(left.state, right.state, MAX_DIFFERENCES) : null;
  const note = !differences
    ? "The state of one of them is not known."
    : !differences.length
      ? "Their state is the same."
      : `Their state has ${plural(differences.length, "difference")}` +
        `${differences.length < MAX_DIFFERENCES ? "" : " or more"}.`;
  const facts = COMPARED_FACTS.filter(([, of]) => of(left) !== of(right));
  return [
    element("p.muted", note),
    element(
      "table.comparison",
      element(
        "thead",
        element(
          "tr",
          element("th"),
          [left, right].map(side => element("th", pipelineButton(side), element("div", side.name))),
        ),
      ),
      element(
        "tbody.state",
        (differences ?? []).map(difference =>
          element(
            "tr",
            element("td", pathLabel(difference.path)),
            element("td.mono", difference.left),
            element("td.mono", difference.right),
          ),
        ),
      ),
      element(
        "tbody",
        facts.map(([name, of]) =>
          element("tr", element("td.muted", name), element("td", of(left)), element("td", of(right))),
        ),
      ),
    ),
  ];
}
