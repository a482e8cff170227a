// Series as lines: paths against time, and the traces of chains.

import { axisName, columnOfAll } from "./column.js";
import { extentOf } from "./extent.js";
import { Plot } from "./plot.js";
import { padded } from "./scale.js";

/**
 * One variable of rows of the shape (length, variables), row after row.
 * @param {import("./npy.js").Sample} sample
 * @param {number} variables
 * @param {number} index
 */
export function seriesOf({ values, rows, width }, variables, index) {
  const length = (rows * width) / variables;
  return Float64Array.from({ length }, (_, i) => Number(values[i * variables + index]));
}

/**
 * The ends, and the lowest and highest in each pixel's width: the line then looks as all would.
 * @param {Float64Array} series
 * @param {number} pixels
 */
function visibleIndices(series, pixels) {
  const step = Math.ceil(series.length / Math.max(1, pixels));
  const indices = new Set([0, series.length - 1]);
  for (let start = 0; start < series.length; start += step) {
    let [lowest, highest] = [start, start];
    for (let i = start; i < Math.min(start + step, series.length); i++) {
      if (series[i] < series[lowest]) lowest = i;
      if (series[i] > series[highest]) highest = i;
    }
    indices.add(lowest).add(highest);
  }
  return [...indices].sort((a, b) => a - b);
}

/**
 * @param {import("./plot.js").Slot} slot
 * @param {Float64Array} values Series after series.
 * @param {object} options
 * @param {number} options.length Of a series, which spans the whole of `across`.
 * @param {import("./plot.js").Axis} options.across
 * @param {string} options.name
 * @param {string} options.axis
 * @param {string} options.style
 * @param {string} options.caption
 */
export function drawLines(slot, values, { length, across, name, axis, style, caption }) {
  const column = columnOfAll(values);
  const scale = padded(extentOf(column, axis === "log" ? axis : "full"));
  const plot = new Plot(slot, across, { scale, name: axisName(column, name) }, caption);
  for (let start = 0; start < values.length; start += length) {
    const series = column.values.subarray(start, start + length);
    const points = visibleIndices(series, plot.right - plot.left).map((i) => {
      return [across.scale.from(i / Math.max(1, length - 1)), Math.max(series[i], scale.low)];
    });
    plot.curve(style, points);
  }
}
