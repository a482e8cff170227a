// Lays out the plots and figures of a drawing.

import { columnOf, isConstant } from "./column.js";
import { byId, controlById, html } from "./dom.js";
import { extentOf, sharedExtents } from "./extent.js";
import { counted, exactly } from "./format.js";
import { drawHistogram } from "./histogram.js";
import { drawCdf, drawQq } from "./quantiles.js";
import { drawScatter } from "./scatter.js";
import { summaryLine, summaryList, summaryTable } from "./summary.js";

/**
 * @typedef {import("./column.js").Column} Column
 * @typedef {import("./drawing.js").Drawing} Drawing
 * @typedef {import("./state.js").View} View
 */

const TABLE_ROWS = 6;
const FIRST_VALUES = 4;

/**
 * All are put on the page before any is drawn, since their number sets their widths.
 * @param {number} count
 * @returns {import("./plot.js").Slot[]}
 */
function plotSlots(count) {
  const figures = Array.from({ length: count }, () => html("figure"));
  byId("plots").replaceChildren(...figures);
  return figures.map((figure) => ({ figure, height: innerWidth < 500 ? 250 : 310 }));
}

/**
 * @param {Drawing} drawing
 * @param {Column} column
 */
function exactFor({ exact }, column) {
  if (!exact || isConstant(column)) return null;
  return { ...exact, location: exact.location - Number(column.origin) };
}

/**
 * @param {Drawing} drawing
 * @param {View} view
 */
function showValues(drawing, { axis }) {
  const column = columnOf(drawing.sample, 0, drawing.law.dtypes[0] !== "f64");
  const [extent, exact] = [extentOf(column, axis), exactFor(drawing, column)];
  const [first, second] = plotSlots(isConstant(column) ? 1 : 2);
  drawHistogram(first, column, { name: "value", extent, exact });
  if (exact) drawQq(second, column, exact);
  else if (second) drawCdf(second, column, extent);
  byId("summary").replaceChildren(summaryList(column));
}

/**
 * @param {string} id
 * @param {string} text
 * @param {number} fallback
 * @param {number} width
 */
function chooseColumn(id, text, fallback, width) {
  const index = Math.min(/^\d+$/.test(text) ? Number(text) : fallback, width - 1);
  Object.assign(controlById(id), { max: `${width - 1}`, value: `${index}` });
  return index;
}

/**
 * @param {Drawing} drawing
 * @param {View} view
 */
function showRows({ law, sample }, { axis, x, y }) {
  const { width } = sample;
  const chosen = [chooseColumn("x-column", x, 0, width), chooseColumn("y-column", y, 1, width)];
  const names = chosen.map((index) => `column ${index}`);
  /** @type {(index: number) => Column} */
  const columnAt = (index) => columnOf(sample, index, law.dtypes[0] !== "f64");
  const columns = chosen.map(columnAt);
  const [first, second] = plotSlots(2);
  const extent = extentOf(columns[0], axis);
  drawHistogram(first, columns[0], { name: names[0], extent, exact: null });
  drawScatter(second, columns, names, axis);

  const listed = [...Array(Math.min(width, TABLE_ROWS)).keys(), ...chosen];
  const table = new Map(listed.map((i) => [i, columns[chosen.indexOf(i)] || columnAt(i)]));
  byId("summary").replaceChildren(summaryTable(table));
}

/**
 * @param {Drawing} drawing
 * @param {View} view
 */
function showMethods(drawing, { axis }) {
  const panels = drawing.methods.map(({ name }) => html("figure", {}, html("h3", {}, name)));
  byId("methods").replaceChildren(...panels);
  const columns = drawing.methods.map(({ sample }) => columnOf(sample, 0, false));
  const extents = sharedExtents(columns, axis);
  columns.forEach((column, i) => {
    const exact = exactFor(drawing, column);
    const slot = { figure: panels[i], height: 120, bare: true };
    drawHistogram(slot, column, { name: "value", extent: extents[i], exact });
    if (exact) drawQq(slot, column, exact);
    panels[i].append(summaryLine(column));
  });
}

/** @param {Drawing} drawing */
function titleOf({ law, method, sample: { rows, width } }) {
  const size = law.rows ? `${counted(rows, "row")} of ${width}` : counted(rows, "value");
  return `${law.name}${law.methods.length > 1 ? ` by ${method}` : ""}: ${size}`;
}

/** @param {import("./npy.js").Values} values */
function firstValues(values) {
  const length = Math.min(values.length, FIRST_VALUES);
  const texts = Array.from({ length }, (_, i) => exactly(values, i));
  return [...texts, ...(values.length > length ? ["…"] : [])].join(", ");
}

/**
 * @param {Drawing} drawing
 * @param {View} view
 */
export function showResults(drawing, view) {
  const { rows, width, values } = drawing.sample;
  const compared = rows > 0 && drawing.exact !== null && drawing.methods.length > 1;
  byId("results").hidden = false;
  byId("comparison").hidden = !compared;
  byId("x-option").hidden = byId("y-option").hidden = width < 2;
  byId("title").textContent = titleOf(drawing);
  byId("first-values").textContent = firstValues(values);
  controlById("axis").value = ["central", "full", "log"].includes(view.axis) ? view.axis : "";

  if (rows === 0) for (const id of ["plots", "summary"]) byId(id).replaceChildren();
  else if (width > 1) showRows(drawing, view);
  else showValues(drawing, view);
  if (compared) showMethods(drawing, view);
}
