// Finds the state that differs between pipelines with the same shaders.

// These count as one piece of state, whatever differs inside them.
const COMPARED_AS_A_WHOLE = new Set(["layout", "renderPass", "pSetLayouts", "pDynamicStates", "pVertexBindingDescriptions",
                               "pVertexAttributeDescriptions"]);
// Anything deeper is compared as a whole too, since libraries can be nested to any depth.
const MAX_STATE_DEPTH = 10;

const keyOf = value => Array.isArray(value) ? JSON.stringify(value) : value;
const isCompound = value => isNode(value) || Array.isArray(value);

// "pRasterizationState" gives "rasterizationState". Names that the next name implies, such as "stages", are left out.
function extendPath(path, name) {
  if (name === "pSpecializationInfo") return path;
  if (path === "stages") return name;
  const short = name.replace(/^p([A-Z])/, (_, letter) => letter.toLowerCase()).replace(/^Vk|CreateInfo/g, "");
  return !path || name.startsWith("[") ? path + short : `${path}.${short}`;
}

// Adds to `differences` the number of distinct values at each path where `values` differ.
function findDifferences(values, path, name, depth, differences) {
  const distinct = [...new Map(values.map(value => [keyOf(value), value])).values()];
  if (distinct.length < 2 || distinct.some(isModule)) return;
  const compound = distinct.filter(isCompound);
  if (!compound.length || COMPARED_AS_A_WHOLE.has(name) || depth > MAX_STATE_DEPTH) {
    differences.set(path, distinct.length);
    return;
  }
  if (compound.length < distinct.length) differences.set(`${name === "pSpecializationInfo" ? `${path}.constants` : path} (present or not)`, 2);
  const columns = new Map();
  for (const value of compound) {
    for (const [inner, content] of entriesOf(value)) {
      if (!columns.has(inner)) columns.set(inner, {count: 0, values: new Set()});
      columns.get(inner).values.add(content);
      columns.get(inner).count++;
    }
  }
  for (const [inner, column] of columns) {
    if (column.count < compound.length) column.values.add(null);
    if (column.values.size > 1) findDifferences([...column.values], extendPath(path, inner), inner, depth + 1, differences);
  }
}

// [path, number of values], largest number first.
function differencesOf(shaderSet) {
  if (!shaderSet.differences) {
    const differences = new Map();
    findDifferences([...shaderSet.variants], "", "", 0, differences);
    shaderSet.differences = [...differences].sort((a, b) => b[1] - a[1]);
  }
  return shaderSet.differences;
}

// For each piece of state: in how many shader sets it varies, and how many values beyond the first it takes in them.
function sumDifferences(setsWithVariants) {
  const sums = new Map();
  for (const [path, count] of setsWithVariants.flatMap(differencesOf)) {
    if (!sums.has(path)) sums.set(path, {path, shaderSets: 0, extraValues: 0});
    sums.get(path).shaderSets++;
    sums.get(path).extraValues += count - 1;
  }
  return [...sums.values()].sort((a, b) => b.extraValues - a.extraValues);
}
