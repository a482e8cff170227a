// Plots of a sample's order statistics: against the exact law's, and as a distribution function.

import { axisName, countBelow } from "./column.js";
import { Plot } from "./plot.js";
import { linearScale, padded } from "./scale.js";

/**
 * @typedef {import("./column.js").Column} Column
 * @typedef {import("./plot.js").Slot} Slot
 */

/**
 * Every rank in the far tails, where faults show, and ever fewer towards the middle.
 * @param {number} n
 */
function chosenRanks(n) {
  const ranks = new Set();
  for (let rank = 0; rank < n / 2; rank += Math.ceil((rank + 1) / 10)) {
    ranks.add(rank).add(n - 1 - rank);
  }
  return [...ranks];
}

/**
 * @param {Slot} slot
 * @param {Column} column
 * @param {import("./exact.js").Exact} exact Measured from the column's origin.
 */
export function drawQq(slot, column, { location, scale: spread, quantile }) {
  const n = column.sorted.length;
  const points = chosenRanks(n)
    .map((rank) => [location + spread * quantile((rank + 0.5) / n), column.sorted[rank]])
    .filter(([x]) => !Number.isNaN(x));
  const [low, high] = [Math.min(...points.flat()), Math.max(...points.flat())];
  const scale = padded(linearScale(low, high));
  const across = { scale, name: axisName(column, "exact quantile") };
  const up = { scale, name: axisName(column, "sample quantile") };
  const plot = new Plot(slot, across, up, "Q–Q plot against the exact law.");
  plot.curve("exact", [[low, low], [high, high]]);
  for (const [x, y] of points) plot.dot(x, y, slot.bare ? 1.4 : 2);
}

/**
 * @param {Slot} slot
 * @param {Column} column
 * @param {import("./scale.js").Scale} extent
 */
export function drawCdf(slot, column, extent) {
  const { sorted } = column;
  const across = { scale: padded(extent), name: axisName(column, "value") };
  const up = { scale: linearScale(0, 1), name: "share at or below" };
  const plot = new Plot(slot, across, up, "Empirical distribution function.");
  /** @type {(x: number, orEqual: boolean) => number} */
  const level = (x, orEqual) => plot.y(countBelow(sorted, x, orEqual) / sorted.length);

  let path = `M${plot.left} ${level(extent.low, false)}`;
  const steps = Math.ceil(plot.right - plot.left);
  for (let step = 0; step <= steps; step++) {
    const x = step === 0 ? extent.low : step === steps ? extent.high : extent.from(step / steps);
    path += `H${plot.x(x)}V${level(x, true)}`;
  }
  plot.path("steps", `${path}H${plot.right}`);
}
