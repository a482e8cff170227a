// Small plots side by side: of every method, and of each kind of sampling.

import { columnOf } from "./column.js";
import { byId, html } from "./dom.js";
import { exactFor } from "./exact.js";
import { sharedExtents } from "./extent.js";
import { counted } from "./format.js";
import { drawHistogram } from "./histogram.js";
import { drawQq } from "./quantiles.js";
import { drawScatter } from "./scatter.js";
import { summaryLine } from "./summary.js";

/**
 * @typedef {import("./drawing.js").Drawing} Drawing
 * @typedef {import("./state.js").View} View
 */

/**
 * @param {string} id
 * @param {import("./drawing.js").Variant[]} variants With fewer than two, the section is hidden.
 */
function panelsOf(id, variants) {
  const compared = variants.length > 1 ? variants : [];
  const panels = compared.map(({ name }) => html("figure", {}, html("h3", {}, name)));
  byId(id).replaceChildren(...panels);
  byId(id).closest("section")?.toggleAttribute("hidden", !panels.length);
  return panels;
}

/**
 * @param {Drawing} drawing
 * @param {View} view
 */
export function showMethods(drawing, { axis }) {
  const columns = drawing.methods.map(({ sample }) => columnOf(sample, 0, false));
  const extents = sharedExtents(columns, axis);
  panelsOf("methods", drawing.methods).forEach((figure, i) => {
    const exact = exactFor(drawing.exact, columns[i]);
    const slot = { figure, height: 120, bare: true };
    drawHistogram(slot, columns[i], { name: "value", extent: extents[i], exact });
    if (exact) drawQq(slot, columns[i], exact);
    figure.append(summaryLine(columns[i]));
  });
}

/**
 * @param {Drawing} drawing
 * @param {View} view
 * @param {import("./layout.js").Pick[]} picks Two.
 */
export function showSamplings({ samplings, whole }, { axis }, picks) {
  const panels = panelsOf("samplings", samplings);
  if (!panels.length) return;
  const names = picks.map(({ name }) => name);
  const [xs, ys] = picks.map(({ index }) => {
    return samplings.map(({ sample }) => columnOf(sample, index, whole));
  });
  const [across, up] = [xs, ys].map((columns) => sharedExtents(columns, axis));
  byId("samplings-caption").textContent =
    `The first ${counted(samplings[0].sample.rows, "point")}: ${names[1]} against ${names[0]}. ` +
    "The figures are those of the vertical axis.";
  panels.forEach((figure, i) => {
    const slot = { figure, height: Math.min(figure.clientWidth, 280), bare: true };
    drawScatter(slot, [xs[i], ys[i]], names, [across[i], up[i]]);
    figure.append(summaryLine(ys[i]));
  });
}
