// The histogram, with stems for atoms and the exact density where it is known.

import { binsOf } from "./bins.js";
import { axisName, isConstant } from "./column.js";
import { svg } from "./dom.js";
import { leftOutText } from "./extent.js";
import { exactly, percent, rounded } from "./format.js";
import { Plot } from "./plot.js";
import { linearScale } from "./scale.js";

/**
 * @typedef {import("./bins.js").Bar} Bar
 * @typedef {import("./bins.js").Bins} Bins
 * @typedef {import("./column.js").Column} Column
 * @typedef {import("./exact.js").Exact} Exact
 * @typedef {import("./plot.js").Slot} Slot
 * @typedef {import("./scale.js").Scale} Scale
 */

/** An atom may stand this many times as high as the bars; a higher one ends in an arrow. */
const ATOM_HEADROOM = 3;
const CURVE_POINTS = 160;

/**
 * The share that a bar would have at each point, for bars as wide as `bar` on this scale. Each
 * point has the mean density of a short stretch, so that no spike falls between two.
 * @param {Exact} exact Measured from the column's origin.
 * @param {Scale} scale
 * @param {Bar} bar
 */
function exactCurve({ location, scale: spread, cdf }, scale, bar) {
  const start = scale.to(scale.low);
  const step = (scale.to(scale.high) - start) / CURVE_POINTS;
  const stretches = (scale.to(bar.to) - scale.to(bar.from)) / step;
  /** @type {(i: number) => number} */
  const place = (i) => scale.from(start + i * step);
  const points = Array.from({ length: CURVE_POINTS }, (_, i) => {
    const [below, above] = [i, i + 1].map((end) => cdf((place(end) - location) / spread));
    return [place(i + 0.5), (above - below) * stretches];
  });
  return points.filter((point) => point.every(Number.isFinite));
}

/**
 * Heights are shares. On a plain continuous histogram they are labelled as densities.
 * @param {Column} column
 * @param {Bins} bins
 * @param {number} top
 * @returns {import("./plot.js").Axis}
 */
function heightAxis({ whole }, { scale, bars, atoms }, top) {
  const shares = linearScale(0, top);
  const width = bars.length ? bars[0].to - bars[0].from : 0;
  if (whole || atoms.length || !scale.linear || !(width > 1e-300 && width < 1e300)) {
    return { scale: shares, name: "share of the sample", label: percent };
  }
  const densities = linearScale(0, top / width);
  return {
    scale: { ...shares, ticks: (about) => densities.ticks(about).map((tick) => tick * width) },
    name: "density",
    label: (share) => rounded(share / width),
  };
}

/**
 * @param {Plot} plot
 * @param {Bar} bar
 */
function drawBar(plot, { from, to, share }) {
  const width = plot.x(to) - plot.x(from);
  const gap = width > 24 ? width / 8 : Math.min(1, width / 5);
  const height = Math.max(1, plot.bottom - plot.y(share)); // A lone value stays in sight.
  const box = { x: plot.x(from) + gap / 2, y: plot.bottom - height, width: width - gap, height };
  plot.root.append(svg("rect", { class: "bar", ...box }, svg("title", {}, percent(share))));
}

/**
 * @param {Plot} plot
 * @param {import("./bins.js").Atom[]} atoms
 */
function drawAtoms(plot, atoms) {
  for (const { at, share } of atoms) {
    const height = Math.min(share, plot.up.high);
    plot.curve("stem", [[at, 0], [at, height]]);
    if (height === share) plot.dot(at, height, 3);
    else plot.path("stem", `M${plot.x(at) - 4} ${plot.y(height) + 7}l4 -7l4 7`);
    if (atoms.length > 4 && height === share) continue;
    const side = plot.across.to(at) > 0.8 ? -1 : 1;
    const anchor = side > 0 ? "start" : "end";
    plot.text(plot.x(at) + 7 * side, plot.y(height) + 4, anchor, percent(share));
  }
}

/**
 * @param {Slot} slot
 * @param {Column} column
 * @param {string} name
 */
function drawConstant(slot, { served }, name) {
  const text = exactly(served, 0);
  const across = { scale: linearScale(0, 0), name, label: () => text };
  const up = { scale: linearScale(0, 1.05), name: "share of the sample", label: percent };
  drawAtoms(new Plot(slot, across, up, `Every value is ${text}.`), [{ at: 0, share: 1 }]);
}

/**
 * @param {Slot} slot
 * @param {Column} column
 * @param {{name: string, extent: Scale, exact?: ?Exact, title?: string}} options
 */
export function drawHistogram(slot, column, { name, extent, exact, title = "Histogram" }) {
  if (isConstant(column)) return drawConstant(slot, column, name);
  const room = Math.max(3, Math.min(100, Math.floor(slot.figure.clientWidth / 5)));
  const bins = binsOf(column, extent, room);
  const { scale, bars, atoms } = bins;
  const curve = exact && bars.length && !atoms.length ? exactCurve(exact, scale, bars[0]) : [];
  const tallest = Math.max(0, ...bars.map(({ share }) => share), ...curve.map(([, y]) => y));
  const atom = Math.max(0, ...atoms.map(({ share }) => share));
  const top = 1.05 * Math.max(tallest, tallest ? Math.min(atom, ATOM_HEADROOM * tallest) : atom);

  // Where bars differ in width their heights are no density, and may peak where it does not.
  const law = scale.linear ? "the exact density" : "each bar's exact share";
  const caption = [
    curve.length ? `${title}, with ${law}.` : bars.length ? `${title}.` : "",
    bars.length && !scale.linear && "Bars far from 0 span more, so a peak need not be a mode.",
    atoms.length ? "A stem is a single value that repeats." : "",
    leftOutText(column, extent),
  ];
  const across = { scale, name: axisName(column, name) };
  const text = caption.filter(Boolean).join(" ");
  const plot = new Plot(slot, across, heightAxis(column, bins, top), text);
  for (const bar of bars) drawBar(plot, bar);
  drawAtoms(plot, atoms);
  if (curve.length) plot.curve("exact", curve);
}
