// The places that a view fills: its verdict, plots and summary, and its choices of a column.

import { byId, controlById, html } from "./dom.js";

/** @typedef {{index: number, name: string}} Pick A column of the sample. */

/**
 * All are put on the page before any is drawn, since their number sets their widths.
 * @param {number} count
 * @returns {import("./plot.js").Slot[]}
 */
export function plotSlots(count) {
  const figures = Array.from({ length: count }, () => html("figure"));
  byId("plots").replaceChildren(...figures);
  return figures.map((figure) => ({ figure, height: innerWidth < 500 ? 250 : 310 }));
}

/**
 * Its mark and first words tell the outcome without its colour.
 * @param {boolean} good
 * @param {string} text
 */
export function showVerdict(good, text) {
  const outcome = html("strong", {}, good ? "✓ Checks passed. " : "✗ Checks failed. ");
  const style = good ? "verdict good" : "verdict bad";
  byId("verdict").replaceChildren(html("p", { class: style }, outcome, text));
}

/** @param {Node[]} parts */
export function showSummary(...parts) {
  byId("summary").replaceChildren(...parts);
}

/**
 * Offers a choice among `count` things that are numbered from `first`. Gives an index from 0.
 * @param {import("./state.js").View} view
 * @param {"x" | "y"} option By default x is the first thing, and y the second.
 * @param {{label: string, count: number, first?: number}} things
 */
export function chooseIndex(view, option, { label, count, first = 0 }) {
  const wanted = /^\d+$/.test(view[option]) ? Number(view[option]) - first : Number(option === "y");
  const index = Math.max(0, Math.min(wanted, count - 1));
  const range = { min: first, max: first + count - 1, value: first + index };
  Object.assign(controlById(`${option}-column`), range);
  byId(`${option}-label`).textContent = count > 1 ? label : "";
  return index;
}
