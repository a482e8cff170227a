// The view of importance sampling: points whose last column is the logarithm of their weight.

import { columnOf, columnOfAll, placeText } from "./column.js";
import { extentOf } from "./extent.js";
import { rounded } from "./format.js";
import { drawHistogram } from "./histogram.js";
import { variableName } from "./labels.js";
import { chooseIndex, plotSlots, showSummary, showVerdict } from "./layout.js";
import { seriesOf } from "./lines.js";
import { summaryList } from "./summary.js";

/** A point of no density has its type's lowest number for a log-weight: this, or less. */
const NO_DENSITY = -3.4e38;

/** With a smaller effective size, the figures rest on too few points to be believed. */
const LEAST_EFFECTIVE = 100;

/**
 * Weights that sum to 1, the logarithm of their mean before that, and Kish's effective size.
 * @param {Float64Array} logs
 * @param {number} largest
 */
function weigh(logs, largest) {
  const scaled = logs.map((log) => Math.exp(log - largest));
  const total = scaled.reduce((sum, weight) => sum + weight, 0);
  const weights = scaled.map((weight) => weight / total);
  const effective = 1 / weights.reduce((sum, weight) => sum + weight * weight, 0);
  return { weights, effective, logMean: largest + Math.log(total / logs.length) };
}

/**
 * As many equally weighted values: systematic resampling, in order of size, so that the share in
 * any range is its weight to within one value.
 * @param {Float64Array} values
 * @param {Float64Array} weights
 */
function resampled(values, weights) {
  const order = Uint32Array.from(values.keys()).sort((a, b) => values[a] - values[b]);
  let [rank, below] = [0, weights[order[0]]];
  return values.map((_, i) => {
    while (below < (i + 0.5) / values.length) below += weights[order[++rank]];
    return values[order[rank]];
  });
}

/**
 * @param {import("./column.js").Column} column
 * @param {string} name
 * @param {ReturnType<typeof weigh>} weighing
 */
function weightedFigures(column, name, { weights, effective, logMean }) {
  const { values } = column;
  const mean = values.reduce((sum, x, i) => sum + weights[i] * x, 0);
  const variance = values.reduce((sum, x, i) => sum + weights[i] * (x - mean) ** 2, 0);
  const relativeError = Math.sqrt(Math.max(0, values.length / effective - 1) / (values.length - 1));
  const integral = Math.exp(logMean) || NaN; // Where it underflows, its logarithm must do.
  return [
    [`mean of ${name}`, placeText(column, mean)],
    [`sd of ${name}`, rounded(Math.sqrt(variance), 5)],
    ["integral", rounded(integral, 5)],
    ["its standard error", rounded(integral * relativeError, 2)],
    ["log integral", rounded(logMean, 7)],
    ["effective size", rounded(Math.round(effective), 7)],
  ];
}

/** @param {string} doubt */
function advise(doubt) {
  showVerdict(false, `${doubt}: move mu, or change sigma.`);
}

/**
 * @param {import("./drawing.js").Drawing} drawing
 * @param {import("./state.js").View} view
 */
export function showWeighted({ sample, labels }, view) {
  const count = sample.width - 1;
  const index = chooseIndex(view, "x", { label: "Variable", count, first: 1 });
  const name = variableName(labels, index, count);
  const logs = seriesOf(sample, sample.width, count);
  const largest = logs.reduce((a, b) => Math.max(a, b));
  const slots = plotSlots(largest > NO_DENSITY ? 2 : 1);
  /** @type {(slot: number, column: import("./column.js").Column, title: string) => void} */
  const draw = (slot, column, title) =>
    drawHistogram(slots[slot], column, { name, title, extent: extentOf(column, view.axis) });

  const proposed = columnOf(sample, index, false);
  draw(slots.length - 1, proposed, "The proposal's points, without their weights");
  if (largest <= NO_DENSITY) return advise("The density is 0 at every point");
  const weighing = weigh(logs, largest);
  const values = resampled(seriesOf(sample, sample.width, index), weighing.weights);
  draw(0, columnOfAll(values), "Histogram weighted by the last column");
  if (weighing.effective < LEAST_EFFECTIVE) advise("Few points carry the weight");
  showSummary(summaryList(weightedFigures(proposed, name, weighing)));
}
