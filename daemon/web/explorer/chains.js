// The view of Markov chains: their traces, and whether they agree.

import { columnOfAll } from "./column.js";
import { diagnose } from "./convergence.js";
import { extentOf } from "./extent.js";
import { counted, rounded } from "./format.js";
import { drawHistogram } from "./histogram.js";
import { variableName } from "./labels.js";
import { chooseIndex, plotSlots, showSummary, showVerdict } from "./layout.js";
import { drawLines, seriesOf } from "./lines.js";
import { linearScale } from "./scale.js";
import { figuresOf, summaryTable } from "./summary.js";

const MOST_TRACES = 4;

/** What Vehtari et al. (2021) ask for before a sample is used. */
const [LEAST_CHAINS, MOST_RHAT, LEAST_ESS] = [4, 1.01, 400];

/**
 * @param {number} chains
 * @param {{rhat: number, ess: number}[]} variables
 * @param {string[]} notes The daemon's R-hat is not of ranks, and so may differ.
 */
function judge(chains, variables, notes) {
  const doubt = [
    chains < LEAST_CHAINS && `Take at least ${LEAST_CHAINS} chains, so that they can be compared.`,
    variables.some(({ rhat }) => !(rhat < MOST_RHAT)) &&
      `The chains' R-hat is not below ${MOST_RHAT}: do not trust them. Raise draws, thin or burn.`,
    variables.some(({ ess }) => !(ess >= LEAST_ESS)) &&
      `The effective sample size is below ${LEAST_ESS}: raise draws or thin.`,
    notes.some((note) => /R-hat/.test(note)) && "The daemon doubts the chains: see its note.",
  ].find(Boolean);
  const text = doubt || "The chains agree, though all of them may have missed a far mode.";
  showVerdict(!doubt, `This route's error has no stated bound. ${text}`);
}

/**
 * @param {import("./column.js").Column} column
 * @param {{rhat: number, ess: number}} diagnosis
 */
function chainFigures(column, { rhat, ess }) {
  const plain = figuresOf(column).filter(([name]) => /^(mean|sd|median|\d+%)$/.test(name));
  const rhatText = Number.isFinite(rhat) ? rhat.toFixed(3) : rounded(rhat);
  return [["split R-hat", rhatText], ["effective size", rounded(Math.round(ess), 7)], ...plain];
}

/**
 * @param {import("./drawing.js").Drawing} drawing
 * @param {import("./state.js").View} view
 */
export function showChains({ sample, row: [draws, count = 1], labels, notes }, view) {
  const variables = Array.from({ length: count }, (_, index) => {
    const series = seriesOf(sample, count, index);
    const column = columnOfAll(series);
    const name = variableName(labels, index, count);
    return { name, series, column, ...diagnose(column.values, draws) };
  });
  const chosen = chooseIndex(view, "x", { label: "Variable", count, first: 1 });
  const { name, series, column } = variables[chosen];
  const traces = Math.min(sample.rows, MOST_TRACES);
  const [first, second] = plotSlots(2);
  drawLines(first, series.subarray(0, traces * draws), {
    length: draws, name, axis: view.axis, style: "line chain",
    across: { scale: linearScale(0, draws - 1, 1), name: "draw" },
    caption: `Traces of ${traces < sample.rows ? "the first " : ""}${counted(traces, "chain")}.`,
  });
  const extent = extentOf(column, view.axis);
  drawHistogram(second, column, { name, extent, title: "The draws of all chains" });

  const table = variables.map((v) => ({ label: v.name, figures: chainFigures(v.column, v) }));
  judge(sample.rows, variables, notes);
  showSummary(summaryTable("variable", table));
}
