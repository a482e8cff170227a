// Which part of a column an axis shows, and on what scale, so that heavy tails stay readable.

import { countBelow, quantile, rankOf } from "./column.js";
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

/** Unless the full range is at most this many interquartile ranges, and can be read as it is. */
const READABLE_RANGE = 40;

/** Modes are sought in runs of so many neighbouring values: short for small ones, long for low. */
const RUNS = [4, 16, 64, 256];

/**
 * How far from the median the farthest mode on one side lies; 0 if there is none. A tail only thins
 * out, so its runs of k values grow longer. The logarithm of a ratio of two lengths has a standard
 * error of sqrt(2 / k), and a run that is shorter than an earlier one by 4.6 of those is in a mode.
 * @param {Column} column
 * @param {1 | -1} side
 */
function farthestMode({ sorted, whole }, side) {
  const middle = rankOf(sorted.length, 0.5);
  let farthest = 0;
  for (const k of RUNS) {
    const ratio = Math.exp(4.6 * Math.sqrt(2 / k));
    let longest = 0;
    for (let end = middle + side * k; end >= 0 && end < sorted.length; end += side * k) {
      // Whole numbers tie, which says nothing of a stretch of just a few.
      const length = Math.max(side * (sorted[end] - sorted[end - side * k]), whole ? 4 : 0);
      const distance = side * (sorted[end] - sorted[middle]);
      if (length * ratio < longest) farthest = Math.max(farthest, distance);
      longest = Math.max(longest, length);
    }
  }
  return farthest;
}

/** @param {Column} column */
function fullScale({ sorted, whole }) {
  return linearScale(sorted[0], quantile(sorted, 1), Number(whole));
}

/** @param {Column} column */
function interquartileRange({ sorted, whole }) {
  return Math.max(quantile(sorted, 0.75) - quantile(sorted, 0.25), whole ? 4 : 0);
}

/**
 * Tails are cut, but no mode: the axis goes on past the farthest, to take in its flank.
 * @param {Column} column
 */
function centralScale(column) {
  const { sorted, whole } = column;
  const [median, reach] = [quantile(sorted, 0.5), REACH * interquartileRange(column)];
  const [left, right] = /** @type {const} */ ([-1, 1]).map((side) => {
    return Math.max(reach, 1.5 * farthestMode(column, side));
  });
  const low = sorted[countBelow(sorted, median - left)];
  const high = sorted[countBelow(sorted, median + right, true) - 1];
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
  if (!tooHeavy || axis === "central") return central;
  const full = fullScale(column);
  const readable = full.high - full.low <= READABLE_RANGE * interquartileRange(column);
  return readable ? full : logarithmicScale(column);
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
