// The view of single values, and of rows of them.

import { columnOf, isConstant } from "./column.js";
import { exactFor } from "./exact.js";
import { extentOf } from "./extent.js";
import { drawHistogram } from "./histogram.js";
import { labelAt } from "./labels.js";
import { chooseIndex, plotSlots, showSummary } from "./layout.js";
import { sizeOf } from "./npy.js";
import { drawCdf, drawQq } from "./quantiles.js";
import { drawScatter } from "./scatter.js";
import { figuresOf, summaryList, summaryTable } from "./summary.js";

/**
 * @typedef {import("./drawing.js").Drawing} Drawing
 * @typedef {import("./state.js").View} View
 */

const TABLE_ROWS = 6;

/**
 * @param {Drawing} drawing
 * @param {View} view
 */
function showColumn(drawing, { axis }) {
  const column = columnOf(drawing.sample, 0, drawing.whole);
  const [extent, exact] = [extentOf(column, axis), exactFor(drawing.exact, column)];
  const [first, second] = plotSlots(isConstant(column) ? 1 : 2);
  drawHistogram(first, column, { name: "value", extent, exact });
  if (exact) drawQq(second, column, exact);
  else if (second) drawCdf(second, column, extent);
  showSummary(summaryList(figuresOf(column)));
  return [0, 1].map((index) => ({ index, name: `dimension ${index}` }));
}

/**
 * A column's number with its labels or its place in a row of several axes; and its name on an axis.
 * @param {number} index
 * @param {Drawing} drawing
 */
function namesOf(index, { row, labels }) {
  const place = row.map((length, i) => Math.floor(index / sizeOf(row.slice(i + 1))) % length);
  const words = place.map((at, i) => labelAt(labels, at, row[i], row.length - i));
  if (words.some(Boolean)) {
    const name = words.map((word, i) => word || place[i]).join(", ");
    return { label: `${index} ${name}`, name };
  }
  const label = row.length > 1 ? `${index} [${place}]` : `${index}`;
  return { label, name: `column ${label}` };
}

/**
 * @param {Drawing} drawing
 * @param {View} view
 */
function showRows(drawing, view) {
  const { sample, whole, exact } = drawing;
  const chosen = /** @type {const} */ (["x", "y"]).map((option) => {
    return chooseIndex(view, option, { label: `${option} column`, count: sample.width });
  });
  const names = chosen.map((index) => namesOf(index, drawing).name);
  const columns = chosen.map((index) => columnOf(sample, index, whole));
  const extents = columns.map((column) => extentOf(column, view.axis));
  const [first, second] = plotSlots(2);
  const options = { name: names[0], extent: extents[0], exact: exactFor(exact, columns[0]) };
  drawHistogram(first, columns[0], options);
  drawScatter(second, columns, names, extents);

  const listed = new Set([...Array(Math.min(sample.width, TABLE_ROWS)).keys(), ...chosen]);
  const table = [...listed].map((index) => {
    const column = columns[chosen.indexOf(index)] || columnOf(sample, index, whole);
    return { label: namesOf(index, drawing).label, figures: figuresOf(column) };
  });
  showSummary(summaryTable("column", table));
  return chosen.map((index, i) => ({ index, name: names[i] }));
}

/**
 * @param {Drawing} drawing
 * @param {View} view
 */
export function showValues(drawing, view) {
  return (drawing.sample.width > 1 ? showRows : showColumn)(drawing, view);
}
