// Cuts a column into the bars of a histogram, and its atoms, which no bar would show truly.

import { countBelow } from "./column.js";
import { linearScale, logScale, padded, signedLogScale } from "./scale.js";

/**
 * @typedef {import("./column.js").Column} Column
 * @typedef {import("./scale.js").Scale} Scale
 * @typedef {{from: number, to: number, share: number}} Bar
 * @typedef {{at: number, share: number}} Atom
 * @typedef {{scale: Scale, bars: Bar[], atoms: Atom[]}} Bins
 */

const ATOM_SHARE = 0.02;
const FEW_VALUES = 60;

/**
 * Rice's rule, within what a plot can show.
 * @param {number} n
 * @param {number} most
 */
function barCount(n, most) {
  return Math.min(most, Math.max(3, Math.round(2 * Math.cbrt(n))));
}

/**
 * The values that come up often; or all, if they are few and repeat.
 * @param {Float64Array} sorted
 * @returns {Atom[]}
 */
function atomsOf(sorted) {
  const n = sorted.length;
  const [first, frequent] = /** @type {Atom[][]} */ ([[], []]);
  for (let start = 0, end = 1; start < n; start = end++) {
    while (sorted[end] === sorted[start]) end++;
    const atom = { at: sorted[start], share: (end - start) / n };
    if (first.length <= FEW_VALUES) first.push(atom);
    if (end - start > 1 && atom.share >= ATOM_SHARE) frequent.push(atom);
  }
  return first.length <= Math.min(FEW_VALUES, n / 2) ? first : frequent;
}

/**
 * @param {Float64Array} sorted
 * @param {number[]} edges
 * @param {number} total
 * @returns {Bar[]}
 */
function barsBetween(sorted, edges, total) {
  const ranks = edges.map((edge, i) => countBelow(sorted, edge, i === edges.length - 1));
  const bars = edges.slice(1).map((to, i) => {
    return { from: edges[i], to, share: (ranks[i + 1] - ranks[i]) / total };
  });
  return bars.filter((bar) => bar.share > 0);
}

/**
 * @param {Column} column
 * @param {Scale} scale
 * @param {number} count
 * @returns {Bins}
 */
function realBins({ sorted }, scale, count) {
  const atoms = atomsOf(sorted).filter(({ at }) => at >= scale.low && at <= scale.high);
  const places = new Set(atoms.map(({ at }) => at));
  const rest = atoms.length ? sorted.filter((x) => !places.has(x)) : sorted;
  const inner = Array.from({ length: count - 1 }, (_, i) => scale.from((i + 1) / count));
  const bars = barsBetween(rest, [scale.low, ...inner, scale.high], sorted.length);
  return { scale: padded(scale), bars, atoms };
}

/**
 * Every bar covers equally many whole numbers: one, where there is room. Otherwise the width is
 * chosen to fill the last bar as well as can be, lest a flat law seem to dip there.
 * @param {Scale} scale
 * @param {number} count
 * @param {number} most
 */
function evenEdges({ low, high }, count, most) {
  const span = high - low + 1;
  const least = Math.ceil(span / count);
  /** @type {(step: number) => number} */
  const gap = (step) => Math.ceil(span / step) - span / step;
  const steps = Array.from({ length: Math.min(least, 50) }, (_, i) => least + i);
  const step = span <= most ? 1 : steps.reduce((a, b) => (gap(b) < gap(a) - 0.05 ? b : a));
  return Array.from({ length: Math.ceil(span / step) + 1 }, (_, i) => low + i * step - 0.5);
}

/**
 * Bars that double in width, since narrower ones would fall between small whole numbers.
 * @param {Scale} scale
 */
function doublingEdges({ low, high }) {
  const edges = [2 ** Math.floor(Math.log2(low))];
  while (edges[edges.length - 1] <= high) edges.push(2 * (edges[edges.length - 1] || 0.5));
  return edges;
}

/**
 * @param {Column} column Not constant.
 * @param {Scale} scale
 * @param {number} most The bars that there is room for.
 * @returns {Bins}
 */
export function binsOf(column, scale, most) {
  const { sorted, whole } = column;
  const count = barCount(sorted.length, most);
  const suitsDoubling = scale.low >= 0 && scale.low < 100 && scale.high >= 4 * scale.low;
  if (!whole || !(scale.linear || suitsDoubling)) return realBins(column, scale, count);

  const edges = scale.linear ? evenEdges(scale, count, most) : doublingEdges(scale);
  const [low, high] = [edges[0], edges[edges.length - 1]];
  const curved = low > 0 ? logScale(low, high) : signedLogScale(low, high, 1);
  const shown = sorted.subarray(
    countBelow(sorted, scale.low),
    countBelow(sorted, scale.high, true),
  );
  const bars = barsBetween(shown, edges, sorted.length);
  return { scale: padded(scale.linear ? linearScale(low, high, 1) : curved), bars, atoms: [] };
}
