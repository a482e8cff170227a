// Lays out the plots and figures of a drawing.

import { kindOf } from "./catalogue.js";
import { showChains } from "./chains.js";
import { showMethods, showSamplings } from "./comparisons.js";
import { byId, controlById, html } from "./dom.js";
import { counted } from "./format.js";
import { showModel } from "./model.js";
import { showPaths } from "./paths.js";
import { previewOf } from "./preview.js";
import { showValues } from "./values.js";
import { showWeighted } from "./weighted.js";

/**
 * @typedef {import("./drawing.js").Drawing} Drawing
 * @typedef {import("./layout.js").Pick} Pick
 * @typedef {import("./state.js").View} View
 */

/**
 * A view of a law that offers `sampling` gives the two columns in which to compare its kinds.
 * @type {Record<ReturnType<typeof kindOf>, (drawing: Drawing, view: View) => Pick[] | void>}
 */
const VIEWS = {
  values: showValues,
  rows: showValues,
  paths: showPaths,
  chains: showChains,
  weighted: showWeighted,
  model: showModel,
};

/** @param {Drawing} drawing */
function sizeText({ law, row, sample: { rows } }) {
  const kind = kindOf(law);
  if (kind === "paths") return `${counted(rows, "path")} of ${counted(row[0] - 1, "step")}`;
  if (kind === "chains") return `${counted(rows, "chain")} of ${counted(row[0], "draw")}`;
  if (kind === "weighted") return counted(rows, "weighted point");
  if (kind === "model") return `${counted(rows, "row")} of ${counted(row[0], "column")}`;
  return row.length ? `${counted(rows, "row")} of ${row.join(" × ")}` : counted(rows, "value");
}

/** @param {Drawing} drawing */
function titleOf(drawing) {
  const { law, method, sampling } = drawing;
  const by = law.methods.length > 1 ? ` by ${method}` : "";
  return `${law.name}${by}${sampling === "random" ? "" : `, ${sampling}`}: ${sizeText(drawing)}`;
}

/**
 * @param {Drawing} drawing
 * @param {View} view
 */
export function showResults(drawing, view) {
  const { law, notes, sample, shape } = drawing;
  byId("results").hidden = false;
  byId("title").textContent = titleOf(drawing);
  byId("notes").replaceChildren(...notes.map((note) => html("li", {}, `Note: ${note}`)));
  byId("first-values").textContent = previewOf(sample, shape);
  controlById("axis").value = ["central", "full", "log"].includes(view.axis) ? view.axis : "";
  for (const id of ["verdict", "plots", "summary", "pairs"]) byId(id).replaceChildren();
  byId("plots").classList.toggle("small", kindOf(law) === "model");

  // A view labels the choices that it offers. Hiding them all first would take the focus away.
  for (const option of ["x", "y"]) byId(`${option}-label`).textContent = "";
  const picks = sample.rows ? VIEWS[kindOf(law)](drawing, view) : undefined;
  for (const option of ["x", "y"]) {
    byId(`${option}-option`).hidden = !byId(`${option}-label`).textContent;
  }
  byId("pairs-section").hidden = !byId("pairs").childElementCount;
  showMethods(drawing, view);
  showSamplings(drawing, view, picks || []);
}
