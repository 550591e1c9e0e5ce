// Which state differs between the pipelines of one family.

// These count as one piece of state, whatever differs inside them.
const WHOLE_MEMBERS = new Set(["layout", "renderPass", "pSetLayouts", "pDynamicStates", "pVertexBindingDescriptions",
                               "pVertexAttributeDescriptions"]);
// Past this depth a part counts whole too, since libraries can link each other many times over.
const DEEPEST_STATE = 10;

const keyOf = value => Array.isArray(value) ? JSON.stringify(value) : value;
const isCompound = value => isNode(value) || Array.isArray(value);

// "pRasterizationState" gives "rasterizationState". What the next name makes plain is left out.
function extendPath(path, name) {
  if (name === "pSpecializationInfo") return path;
  if (path === "stages") return name;
  const short = name.replace(/^p([A-Z])/, (_, letter) => letter.toLowerCase()).replace(/^Vk|CreateInfo/g, "");
  return !path || name.startsWith("[") ? path + short : `${path}.${short}`;
}

// Adds to `causes` the number of distinct values at each path where `values` differ.
function findDifferences(values, path, name, depth, causes) {
  const distinct = [...new Map(values.map(value => [keyOf(value), value])).values()];
  if (distinct.length < 2 || distinct.some(isModule)) return;
  const compound = distinct.filter(isCompound);
  if (!compound.length || WHOLE_MEMBERS.has(name) || depth > DEEPEST_STATE) {
    causes.set(path, distinct.length);
    return;
  }
  if (compound.length < distinct.length) causes.set(`${name === "pSpecializationInfo" ? `${path}.constants` : path} (present or not)`, 2);
  const columns = new Map();
  for (const value of compound) {
    for (const [inner, held] of entriesOf(value)) {
      if (!columns.has(inner)) columns.set(inner, {count: 0, values: new Set()});
      columns.get(inner).values.add(held);
      columns.get(inner).count++;
    }
  }
  for (const [inner, column] of columns) {
    if (column.count < compound.length) column.values.add(null);
    if (column.values.size > 1) findDifferences([...column.values], extendPath(path, inner), inner, depth + 1, causes);
  }
}

// [path, number of values], most first.
function causesOf(family) {
  if (!family.causes) {
    const causes = new Map();
    findDifferences([...family.variants], "", "", 0, causes);
    family.causes = [...causes].sort((a, b) => b[1] - a[1]);
  }
  return family.causes;
}

// Over all families: in how many each state varies, and how many values beyond the first it takes in them.
function sumCauses(varied) {
  const sums = new Map();
  for (const [path, count] of varied.flatMap(causesOf)) {
    if (!sums.has(path)) sums.set(path, {path, families: 0, further: 0});
    sums.get(path).families++;
    sums.get(path).further += count - 1;
  }
  return [...sums.values()].sort((a, b) => b.further - a.further);
}
