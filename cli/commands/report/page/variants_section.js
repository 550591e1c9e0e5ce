// The section on variants: the state that multiplies pipelines, and the shader sets behind it.
import {follow, showPipelines, view} from "./address.js";
import {byId, element, fill, fillList} from "./elements.js";
import {countText, listText, plural, sum} from "./format.js";
import {chartRow, pathLabel, searchButton, shaderLabels} from "./labels.js";
import {parseQuery, quote} from "./query.js";
import {differencesOf, setsWithVariants, varyingStates} from "./variants.js";

const MAX_WORK_MS = 15;

/** A large capture takes a while, so this pauses to keep the page responsive. */
async function findAllDifferences() {
  let nextPause = 0;
  for (const shaderSet of setsWithVariants) {
    if (performance.now() >= nextPause) {
      await new Promise(resume => setTimeout(resume));
      nextPause = performance.now() + MAX_WORK_MS;
    }
    differencesOf(shaderSet);
  }
}

/** While the table shows where one state varies, so does this list. */
function showShaderSets() {
  const path = parseQuery(view.q).find(term => term.name === "varies" && !term.isNegated)?.values[0];
  const state = varyingStates().find(other => other.path === path);
  fill(
    byId("shader-sets-title"),
    state
      ? [`${plural(state.sets.length, "shader set")} in which `, pathLabel(state.path), " varies"]
      : "Shaders with the most variants",
  );
  fillList(byId("shader-sets"), state?.sets ?? setsWithVariants, 6, shaderSet =>
    element(
      "li",
      element(
        "div",
        searchButton(
          `set:${shaderSet.number}${state ? ` varies:${quote(state.path)}` : ""}`,
          plural(shaderSet.variants.size, "variant"),
        ),
        " of ",
        shaderLabels(shaderSet.shaders),
      ),
      element(
        "div.muted",
        listText(
          differencesOf(shaderSet).map(([name, count]) => `${name} (${countText(count)} values)`),
          4,
        ),
      ),
    ),
  );
}

export async function showVariants() {
  await findAllDifferences();
  const states = varyingStates();
  const variantCount = sum(setsWithVariants.map(shaderSet => shaderSet.variants.size));
  fill(
    byId("variants-note"),
    setsWithVariants.length
      ? [
          searchButton("variants>1", `${countText(variantCount)} distinct pipelines`, "-variants"),
          ` share ${plural(setsWithVariants.length, "set")} of shaders. `,
          "For each state that differs within a set, this counts its values beyond the first.",
        ]
      : "No two distinct pipelines have the same shaders.",
  );
  byId("differences-table").hidden = byId("shader-sets-card").hidden = !setsWithVariants.length;
  fillList(byId("differences"), states, 12, ({path, sets, extraValues}) =>
    chartRow({
      label: pathLabel(path),
      action: () => showPipelines(`varies:${quote(path)}`, "-variants"),
      count: sets.length,
      fraction: extraValues / states[0].extraValues,
      value: countText(extraValues),
    }),
  );
  follow(["q"], showShaderSets);
}
