// One column of a sample, made ready for plots and figures.
//
// Values that lie close together far from 0 are measured from a round origin. That keeps axis
// labels short, and 64-bit integers apart: their origin is subtracted as a BigInt.

import { exactly, rounded } from "./format.js";
import { typedFor } from "./npy.js";

/**
 * @typedef {import("./npy.js").Values} Values
 *
 * @typedef {object} Column
 * @property {boolean} whole
 * @property {number | bigint} origin
 * @property {Float64Array} values Less the origin.
 * @property {Float64Array} sorted Less the origin.
 * @property {Values} served Sorted, and of the type that the daemon sent.
 */

const FAR = 10000;

/** @param {Values} sorted */
function originOf(sorted) {
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  if (typeof least === "bigint") {
    const span = BigInt(most) - least;
    const step = 10n ** BigInt(`${span}`.length);
    const far = span > 0n && (least < 0n ? -least : least) > span * BigInt(FAR);
    const nudge = least < 0n ? -step : step; // Division cuts towards 0; this makes it round.
    return far ? ((least + (span + nudge) / 2n) / step) * step : 0n;
  }
  const span = Number(most) - least;
  if (!(span > 0 && Math.abs(least) > span * FAR)) return 0;
  const middle = least + span / 2;
  const digits = Math.floor(Math.log10(Math.abs(middle))) - Math.floor(Math.log10(span));
  return Number(middle.toPrecision(Math.min(digits, 17)));
}

/**
 * @param {Values} values
 * @param {number | bigint} origin
 */
function measuredFrom(values, origin) {
  const result = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    result[i] = typeof value === "bigint" ? Number(value - BigInt(origin)) : value - Number(origin);
  }
  return result;
}

/**
 * @param {import("./npy.js").Sample} sample Of at least one row.
 * @param {number} index
 * @param {boolean} whole
 * @returns {Column}
 */
export function columnOf(sample, index, whole) {
  const [{ rows, width }, all] = [sample, typedFor(sample, index)];
  const own = all.slice(0, rows);
  for (let row = 0; row < rows; row++) own[row] = all[row * width + index];
  const served = own.slice().sort();
  const origin = originOf(served);
  const [values, sorted] = [own, served].map((array) => measuredFrom(array, origin));
  return { whole: whole || all instanceof BigInt64Array, origin, values, sorted, served };
}

/** @param {Values} values At least one. */
export function columnOfAll(values) {
  return columnOf({ values, rows: values.length, width: 1 }, 0, false);
}

/**
 * The index of the least value with a share of at least p at or below it.
 * @param {number} count
 * @param {number} p
 */
export function rankOf(count, p) {
  return Math.max(0, Math.ceil(p * count) - 1);
}

/**
 * @param {Float64Array} sorted
 * @param {number} p
 */
export function quantile(sorted, p) {
  return sorted[rankOf(sorted.length, p)];
}

/**
 * @param {Float64Array} sorted
 * @param {number} x
 * @param {boolean} orEqual
 */
export function countBelow(sorted, x, orEqual = false) {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < x || (orEqual && sorted[middle] === x)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** @param {Column} column */
export function isConstant({ served }) {
  return served[0] === served[served.length - 1];
}

/** @param {number | bigint} origin */
function originText(origin) {
  const text = typeof origin === "number" && Math.abs(origin) >= 1e9 ? origin.toExponential() : "";
  return (text || `${origin}`).replace("+", "").replace(/-/g, "−");
}

/**
 * What an axis that shows the column measures.
 * @param {Column} column
 * @param {string} name
 */
export function axisName({ origin }, name) {
  if (!origin) return name;
  return origin > 0 ? `${name} − ${originText(origin)}` : `${name} + ${originText(-origin)}`;
}

/**
 * @param {Column} column
 * @param {number} x Measured from the origin.
 */
export function placeText(column, x) {
  if (isConstant(column)) return exactly(column.served, 0);
  if (!column.origin) return rounded(x, 5);
  return `${originText(column.origin)} ${x < 0 ? "−" : "+"} ${rounded(Math.abs(x))}`;
}
