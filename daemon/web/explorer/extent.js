// Which part of a column an axis shows, and on what scale, so that heavy tails stay readable.

import { countBelow, quantile } from "./column.js";
import { percent } from "./format.js";
import { linearScale, logScale, signedLogScale } from "./scale.js";

/**
 * @typedef {import("./column.js").Column} Column
 * @typedef {import("./scale.js").Scale} Scale
 */

/** The central part reaches this many interquartile ranges from the median. */
const REACH = 6;

/** If it leaves out more than this share, the automatic axis is logarithmic. */
const MOST_LEFT_OUT = 0.06;

/** @param {Column} column */
function fullScale({ sorted, whole }) {
  return linearScale(sorted[0], quantile(sorted, 1), Number(whole));
}

/** @param {Column} column */
function centralScale(column) {
  const { sorted, whole } = column;
  const [first, median, third] = [0.25, 0.5, 0.75].map((p) => quantile(sorted, p));
  const reach = REACH * Math.max(third - first, whole ? 4 : 0);
  const low = sorted[countBelow(sorted, median - reach)];
  const high = sorted[countBelow(sorted, median + reach, true) - 1];
  const full = fullScale(column);
  const worthCutting = low < high && full.to(high) - full.to(low) < 0.6;
  return worthCutting ? linearScale(low, high, Number(whole)) : full;
}

/**
 * Zeros among positive values are underflow or an atom, and are left out. A count of 0 is not.
 * @param {Column} column
 */
function logarithmicScale(column) {
  const { sorted, whole } = column;
  const [low, high] = [sorted[0], quantile(sorted, 1)];
  if (low === high) return fullScale(column);
  if (low > 0 || (low === 0 && !whole)) return logScale(sorted[countBelow(sorted, 0, true)], high);
  const sizes = sorted.map(Math.abs).sort();
  const typical = whole ? 1 : quantile(sizes.subarray(countBelow(sizes, 0, true)), 0.25);
  const unit = Number(`1e${Math.max(-323, Math.floor(Math.log10(typical)))}`);
  return signedLogScale(low, high, unit);
}

/**
 * @param {Float64Array} sorted
 * @param {Scale} scale
 */
function sharesLeftOut(sorted, { low, high }) {
  const counts = [countBelow(sorted, low), sorted.length - countBelow(sorted, high, true)];
  return counts.map((count) => count / sorted.length);
}

/**
 * @param {Column} column
 * @param {string} axis "central", "full" or "log"; anything else is automatic.
 * @returns {Scale}
 */
export function extentOf(column, axis) {
  if (axis === "full") return fullScale(column);
  if (axis === "log") return logarithmicScale(column);
  const central = centralScale(column);
  const [below, above] = sharesLeftOut(column.sorted, central);
  const tooHeavy = below + above > MOST_LEFT_OUT && column.sorted.length >= 100;
  return tooHeavy && axis !== "central" ? logarithmicScale(column) : central;
}

/**
 * Columns that are to be compared get one axis, where they can: if each would have a linear one.
 * @param {Column[]} columns
 * @param {string} axis
 */
export function sharedExtents(columns, axis) {
  const own = columns.map((column) => extentOf(column, axis));
  if (!own.every(({ linear }, i) => linear && columns[i].origin === columns[0].origin)) return own;
  const ends = own.flatMap(({ low, high }) => [low, high]);
  return own.map(() => linearScale(Math.min(...ends), Math.max(...ends)));
}

/**
 * A sentence on what the axis leaves out, or "".
 * @param {Column} column
 * @param {Scale} scale
 */
export function leftOutText({ sorted }, scale) {
  const [below, above] = sharesLeftOut(sorted, scale);
  if (below && !scale.linear) return `Not shown: the ${percent(below)} that are exactly 0.`;
  const parts = [];
  if (below) parts.push(`${percent(below)} to the left`);
  if (above) parts.push(`${percent(above)} to the right`);
  return parts.length ? `Not shown: ${parts.join(" and ")}.` : "";
}
