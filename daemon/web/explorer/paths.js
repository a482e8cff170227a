// The view of paths: the first few against time, and where all of them end.

import { columnOf } from "./column.js";
import { html } from "./dom.js";
import { extentOf } from "./extent.js";
import { counted, rounded } from "./format.js";
import { drawHistogram } from "./histogram.js";
import { labelAt } from "./labels.js";
import { chooseIndex, plotSlots, showSummary } from "./layout.js";
import { drawLines, seriesOf } from "./lines.js";
import { linearScale } from "./scale.js";
import { figuresOf, summaryList } from "./summary.js";

const MOST_PATHS = 32;

/**
 * @param {import("./drawing.js").Drawing} drawing
 * @param {import("./state.js").View} view
 */
export function showPaths({ sample, row: [length, assets = 1], params, labels }, view) {
  const asset = chooseIndex(view, "x", { label: "Asset", count: assets });
  const name = labelAt(labels, asset, assets) || (assets > 1 ? `asset ${asset}` : "value");
  const time = linearScale(0, Number(params.t));
  const steps = length - 1;
  const [middle, end] = [Math.ceil(steps / 2), steps].map((step) => {
    const when = rounded(time.from(step / steps));
    return { index: step * assets + asset, name: `${name} at time ${when}` };
  });

  const rows = Math.min(sample.rows, MOST_PATHS);
  const [first, second] = plotSlots(2);
  drawLines(first, seriesOf({ ...sample, rows }, assets, asset), {
    length, name, axis: view.axis, style: "line",
    across: { scale: time, name: "time" },
    caption: `${rows < sample.rows ? "The first " : ""}${counted(rows, "path")}.`,
  });
  const column = columnOf(sample, end.index, false);
  const extent = extentOf(column, view.axis);
  drawHistogram(second, column, { name: end.name, extent, title: "Where all the paths end" });
  showSummary(html("h3", {}, "At the end"), summaryList(figuresOf(column)));
  return [middle, end];
}
