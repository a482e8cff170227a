// Two columns against one another.

import { axisName } from "./column.js";
import { counted, rounded } from "./format.js";
import { correlation } from "./moments.js";
import { Plot } from "./plot.js";
import { padded } from "./scale.js";

/**
 * @typedef {import("./column.js").Column} Column
 * @typedef {{x: number, y: number, count: number}} Point
 */

const MOST_ROWS = 4000;

/**
 * Equal rows become one point.
 * @param {Float64Array} xs
 * @param {Float64Array} ys
 */
function pointsOf(xs, ys) {
  /** @type {Map<string, Point>} */
  const points = new Map();
  xs.forEach((x, row) => {
    const key = `${x} ${ys[row]}`;
    const point = points.get(key) || { x, y: ys[row], count: 0 };
    point.count++;
    points.set(key, point);
  });
  return [...points.values()];
}

/**
 * @param {import("./plot.js").Slot} slot
 * @param {Column[]} columns Two.
 * @param {string[]} names
 * @param {import("./scale.js").Scale[]} extents
 * @param {number} rows The most that are drawn.
 */
export function drawScatter(slot, columns, names, extents, rows = MOST_ROWS) {
  const [across, up] = columns.map((column, i) => {
    return { scale: padded(extents[i], 0.06), name: axisName(column, names[i]) };
  });
  const [xs, ys] = columns.map(({ values }) => values.subarray(0, rows));
  /** @type {(x: number, axis: import("./plot.js").Axis) => boolean} */
  const within = (x, { scale }) => x >= scale.low && x <= scale.high;
  const points = pointsOf(xs, ys).filter(({ x, y }) => within(x, across) && within(y, up));
  const hidden = points.reduce((rest, { count }) => rest - count, xs.length);
  const most = Math.max(...points.map(({ count }) => count));

  const caption =
    `${xs.length < columns[0].values.length ? "The first " : ""}${counted(xs.length, "row")}` +
    `${hidden ? `, less ${hidden} beyond the axes` : ""}` +
    `${most > 1 ? "; a dot's area counts equal rows" : ""}. ` +
    `Correlation over all rows: ${rounded(correlation(columns[0], columns[1]), 3)}`;
  const plot = new Plot(slot, across, up, caption);
  const largest = Math.min(10, Math.max(4, 100 / Math.sqrt(points.length)));
  const style = points.length > 1000 ? "dot faint" : "dot";
  for (const { x, y, count } of points) {
    plot.dot(x, y, most > 4 ? Math.max(1, largest * Math.sqrt(count / most)) : 2, style);
  }
}
