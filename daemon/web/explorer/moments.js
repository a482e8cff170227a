// A sample's moments. Sums run over values scaled to at most 1, so that none can overflow.

/** @typedef {import("./column.js").Column} Column */

/** @param {Column} column */
function centred({ values, sorted }) {
  const unit = Math.max(-sorted[0], sorted[sorted.length - 1]) || 1;
  const mean = values.reduce((sum, x) => sum + x / unit, 0) / values.length;
  return { unit, mean, deviations: values.map((x) => x / unit - mean) };
}

/**
 * The standard deviation divides by n - 1; skewness and excess kurtosis are plain moment ratios.
 * A figure that the sample does not define is NaN.
 * @param {Column} column
 */
export function momentsOf(column) {
  const { unit, mean, deviations } = centred(column);
  const n = deviations.length;
  let [m2, m3, m4] = [0, 0, 0];
  for (const d of deviations) {
    m2 += (d * d) / n;
    m3 += (d * d * d) / n;
    m4 += (d * d * d * d) / n;
  }
  return {
    mean: mean * unit,
    sd: Math.sqrt((m2 * n) / (n - 1)) * unit,
    skewness: m3 / m2 ** 1.5,
    kurtosis: m4 / (m2 * m2) - 3,
  };
}

/**
 * @param {Column} first
 * @param {Column} second
 */
export function correlation(first, second) {
  const [x, y] = [first, second].map((column) => centred(column).deviations);
  /** @type {(a: Float64Array, b: Float64Array) => number} */
  const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
}
