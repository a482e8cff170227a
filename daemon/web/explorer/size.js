// The size of a sample for which the form gives none: enough to plot, and quick to make.

import { kindOf } from "./catalogue.js";
import { sizeOf } from "./npy.js";

/**
 * @typedef {import("./catalogue.js").Law} Law
 * @typedef {import("./client.js").Echo} Echo
 */

const USUAL_ROWS = 10000;
const USUAL_VALUES = 500000;
const USUAL_CHAINS = 4;

/** Up to this many entries of a list each get a column of values; more get one value each. */
const FEW_ENTRIES = 64;

/** So many rows of `data` in a formula's sum cost about as much as plotting one value. */
const TERMS_FOR_A_VALUE = 100;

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
export function innerShape(law, { n, shape = [n], params }) {
  if (law.rows) return shape.slice(2);
  const isList = (/** @type {string} */ name) => params[name] instanceof Object;
  return law.parameters.some(({ name, per_value }) => per_value && isList(name)) ? shape : [];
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
 * Null leaves the size to the lists. Sobol points are most even in a power of two.
 * @param {Law} law
 * @param {Echo} probe
 */
export function usualSize(law, probe) {
  if (kindOf(law) === "chains") return `${USUAL_CHAINS}`;
  const inner = innerShape(law, probe);
  if (!law.rows && sizeOf(inner) > FEW_ENTRIES) return null;
  const data = /** @type {{length: number} | undefined} */ (probe.params.data);
  const work = sizeOf(inner) + (data?.length || 0) / TERMS_FOR_A_VALUE;
  const most = affordableRows(work, USUAL_ROWS);
  const rows = probe.sampling === "sobol" ? 2 ** Math.floor(Math.log2(most)) : most;
  return shapeText(law.rows ? [rows] : [rows, ...inner]);
}
