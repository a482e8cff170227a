// The size of a sample for which the form gives none: enough to plot, and quick to make.

import { kindOf } from "./catalogue.js";
import { sizeOf } from "./npy.js";

/**
 * @typedef {import("./catalogue.js").Law} Law
 * @typedef {import("./client.js").Echo} Echo
 * @typedef {import("./client.js").Request} Request
 */

const USUAL_ROWS = 10000;
const USUAL_VALUES = 500000;
const USUAL_CHAINS = 4;

/** Up to this many entries of a list each get a column of values; more get one value each. */
const FEW_ENTRIES = 64;

/** So many rows of `data` in a formula's sum cost about as much as plotting one value. */
const TERMS_FOR_A_VALUE = 100;

const BOUNDS = ["at-least", "at-most"];

/**
 * @param {Request} request
 * @param {string[]} names
 */
function sendsAny({ query, files }, names) {
  return names.some((name) => query.has(name) || files.has(name));
}

/**
 * Ids, given uniforms and a vector-valued law's rows of weights make one value or row each.
 * @param {Law} law
 * @param {Request} request
 */
export function hasOwnSize(law, request) {
  return sendsAny(request, law.rows ? ["id", "row-weights"] : ["id", "u"]);
}

/**
 * The last axes of an answer of `n` rows.
 * @param {number[]} shape
 * @param {number} n
 */
export function rowShape(shape, n) {
  return shape.slice(sizeOf(shape.slice(0, -1)) === n ? -1 : -2);
}

/**
 * Whether the values are no plain sample of the law that its own parameters describe.
 * @param {Request} request
 */
export function leavesTheLaw(request) {
  return sendsAny(request, ["u", ...BOUNDS]);
}

/**
 * The `n` whose echo tells the shape of a row or of the lists, at the least cost.
 * @param {Law} law
 */
export function probingSize(law) {
  return law.rows ? "[0,1]" : null;
}

/**
 * The shape of a row, or of the lists of parameters; none for plain single values.
 * @param {Law} law
 * @param {Echo} probe
 */
export function innerShape(law, probe) {
  const { n, shape = [n], params } = probe;
  if (law.rows) return shape.slice(2);
  const all = /** @type {Record<string, unknown>} */ ({ ...probe, ...params });
  const names = law.parameters.filter(({ per_value }) => per_value).map(({ name }) => name);
  const isList = (/** @type {string} */ name) => all[name] instanceof Object;
  return [...names, "row-weights", ...BOUNDS].some(isList) ? shape : [];
}

/**
 * @param {number} work For one row, in values.
 * @param {number} most
 */
export function affordableRows(work, most) {
  return Math.max(1, Math.min(most, Math.floor(USUAL_VALUES / work)));
}

/** @param {number[]} shape */
export function shapeText(shape) {
  return shape.length > 1 ? `[${shape}]` : `${shape}`;
}

/**
 * Sobol points are most even in a power of two, and a Latin hypercube has none past its `points`.
 * @param {Echo} probe
 * @param {Request} request
 * @param {number} work For one point, in values.
 * @param {number} length Of a point, as `offset` counts.
 */
export function usualRows({ sampling, points = 0, offset }, { query }, work, length = 1) {
  const most = affordableRows(work, USUAL_ROWS);
  if (sampling === "sobol") return 2 ** Math.floor(Math.log2(most));
  if (!query.has("points")) return most;
  return Math.max(1, Math.min(most, points - Math.floor(offset / length)));
}

/**
 * Null leaves the size to the lists.
 * @param {Law} law
 * @param {Echo} probe
 * @param {Request} request
 */
export function usualSize(law, probe, request) {
  if (kindOf(law) === "chains") return `${USUAL_CHAINS}`;
  const inner = innerShape(law, probe);
  if (!law.rows && sizeOf(inner) > FEW_ENTRIES) return null;
  const data = /** @type {{length: number} | undefined} */ (probe.params.data);
  const work = sizeOf(inner) + (data?.length || 0) / TERMS_FOR_A_VALUE;
  const rows = usualRows(probe, request, work, law.rows ? 1 : sizeOf(inner));
  return shapeText(law.rows ? [rows] : [rows, ...inner]);
}
