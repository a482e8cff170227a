// Summary figures: a list for one column, a table for several.

import { placeText, rankOf } from "./column.js";
import { html } from "./dom.js";
import { rounded } from "./format.js";
import { momentsOf } from "./moments.js";

/**
 * @typedef {import("./column.js").Column} Column
 * @typedef {string[][]} Figures Names and values.
 */

const QUANTILES = { minimum: 0, "25%": 0.25, median: 0.5, "75%": 0.75, maximum: 1 };

/** A longer figure may be broken over two lines, where its table would otherwise not fit. */
const SHORT_FIGURE = 11;

/**
 * Quantiles are values of the sample, and whole ones are given in full.
 * @param {Column} column
 */
export function figuresOf(column) {
  const { mean, sd, skewness, kurtosis } = momentsOf(column);
  const quantiles = Object.entries(QUANTILES).map(([name, p]) => {
    const rank = rankOf(column.sorted.length, p);
    return [name, column.whole ? `${column.served[rank]}` : placeText(column, column.sorted[rank])];
  });
  return [
    ["mean", placeText(column, mean)],
    ["sd", rounded(sd, 5)],
    ["skewness", rounded(skewness, 3)],
    ["ex. kurtosis", rounded(kurtosis, 3)],
    ...quantiles,
  ];
}

/** @param {Figures} figures */
export function summaryList(figures) {
  const entries = figures.map(([name, text]) => {
    return html("div", {}, html("dt", {}, name), html("dd", {}, text));
  });
  return html("dl", {}, ...entries);
}

/** @param {Column} column */
export function summaryLine(column) {
  const [mean, sd] = figuresOf(column);
  return html("p", { class: "hint" }, `${mean.join(" ")}, ${sd.join(" ")}`);
}

/**
 * @param {string} heading Of the labels.
 * @param {{label: string, figures: Figures}[]} rows
 */
export function summaryTable(heading, rows) {
  const names = [heading, ...rows[0].figures.map(([name]) => name)];
  const head = html("tr", {}, ...names.map((name) => html("th", { scope: "col" }, name)));
  const body = rows.map(({ label, figures }) => {
    const cells = figures.map(([, text]) => {
      return html("td", text.length > SHORT_FIGURE ? { class: "long" } : {}, text);
    });
    return html("tr", {}, html("th", { scope: "row" }, label), ...cells);
  });
  const region = { class: "scrolls", tabindex: 0, role: "region", "aria-label": "Summary" };
  return html("div", region, html("table", {}, head, ...body));
}
