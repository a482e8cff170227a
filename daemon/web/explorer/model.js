// The view of a model: each column's histogram, and one column against each of the others.

import { columnOf, columnOfAll, countBelow } from "./column.js";
import { byId, html } from "./dom.js";
import { extentOf } from "./extent.js";
import { rounded } from "./format.js";
import { drawHistogram } from "./histogram.js";
import { chooseIndex, showSummary } from "./layout.js";
import { correlation } from "./moments.js";
import { drawScatter } from "./scatter.js";
import { figuresOf, summaryTable } from "./summary.js";

/**
 * @typedef {import("./column.js").Column} Column
 * @typedef {import("./state.js").View} View
 */

const MOST_COLUMNS = 16;
const MOST_DOTS = 1000;

/**
 * Equal values share the mean of their ranks.
 * @param {Column} column
 */
function ranksOf({ values, sorted }) {
  return columnOfAll(values.map((x) => countBelow(sorted, x) + countBelow(sorted, x, true)));
}

/**
 * The URL keeps the name, which outlasts an edit of the text. By default it is the last column.
 * @param {View} view
 * @param {string[]} names
 */
function chooseColumn({ y }, names) {
  const index = names.includes(y) ? names.indexOf(y) : names.length - 1;
  const options = names.map((name, i) => new Option(name, name, false, i === index));
  byId("y-name").replaceChildren(...options);
  return index;
}

/**
 * @param {string} id
 * @param {number} count
 */
function slotsIn(id, count) {
  const figures = Array.from({ length: count }, () => html("figure"));
  byId(id).replaceChildren(...figures);
  return figures.map((figure) => ({ figure, height: 200 }));
}

/**
 * @param {import("./drawing.js").Drawing} drawing
 * @param {View} view
 */
export function showModel({ sample, names = [] }, view) {
  const starts = Math.max(1, names.length - MOST_COLUMNS + 1);
  const label = `${MOST_COLUMNS} columns from number`;
  const first = chooseIndex(view, "x", { label, count: starts, first: 1 });
  const partOf = (/** @type {number} */ index) => {
    const column = columnOf(sample, index, false);
    return { index, name: names[index], column, extent: extentOf(column, view.axis) };
  };
  const parts = [...names.keys()].slice(first, first + MOST_COLUMNS).map(partOf);
  slotsIn("plots", parts.length).forEach((slot, i) => {
    drawHistogram(slot, parts[i].column, { ...parts[i], title: `Histogram of ${parts[i].name}` });
  });
  const table = parts.map(({ name, column }) => ({ label: name, figures: figuresOf(column) }));
  showSummary(summaryTable("column", table));

  const up = partOf(chooseColumn(view, names));
  const [others, ranks] = [parts.filter(({ index }) => index !== up.index), ranksOf(up.column)];
  byId("pairs-section").hidden = !others.length; // A hidden figure has no width.
  slotsIn("pairs", others.length).forEach((slot, i) => {
    const { column, name, extent } = others[i];
    drawScatter(slot, [column, up.column], [name, up.name], [extent, up.extent], MOST_DOTS);
    const spearman = rounded(correlation(ranksOf(column), ranks), 3);
    slot.figure.lastElementChild?.append(`; of ranks: ${spearman}`);
  });
  return [others[0] || up, up];
}
