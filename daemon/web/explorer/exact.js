// Exact laws: those that the page knows, and any whose quantiles the daemon gives.

import { countBelow, isConstant } from "./column.js";

/**
 * @typedef {object} Exact The law of location + scale * Z; the functions are those of Z.
 * @property {number} location
 * @property {number} scale
 * @property {(z: number) => number} cdf
 * @property {(p: number) => number} quantile NaN where it is not known.
 */

/** Nearer an end than this many strata, a quantile's place in its stratum matters too much. */
const END_STRATA = 2;

/** @param {number} z */
function gaussianDensity(z) {
  return Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
}

/**
 * 1/2 + density(z) (z + z^3/3 + z^5/(3 5) + ...), after Marsaglia (2004).
 * @param {number} z
 */
function gaussianCdf(z) {
  let sum = z;
  for (let term = z, k = 3; Math.abs(term) > 1e-17 * Math.abs(sum); k += 2) {
    term *= (z * z) / k;
    sum += term;
  }
  return 0.5 + gaussianDensity(z) * sum;
}

/**
 * Newton's method, which from 0 never overshoots. Good to 1e-6 for p from 1e-8 to 1 - 1e-8.
 * @param {number} p
 */
export function gaussianQuantile(p) {
  let z = 0;
  for (let turn = 0, step = 1; turn < 40 && Math.abs(step) > 1e-7; turn++) {
    step = (p - gaussianCdf(z)) / gaussianDensity(z);
    z += step;
  }
  return z;
}

/** @type {Record<string, ((parameters: Record<string, number>) => Exact) | undefined>} */
export const EXACT_LAWS = {
  gaussian: ({ mu, sigma }) => ({
    location: mu,
    scale: sigma,
    cdf: gaussianCdf,
    quantile: gaussianQuantile,
  }),
  exponential: ({ lambda, scale }) => ({
    location: 0,
    scale: scale === undefined ? 1 / lambda : scale,
    cdf: (z) => (z < 0 ? 0 : -Math.expm1(-z)),
    quantile: (p) => -Math.log1p(-p),
  }),
};

/**
 * The law of which `sorted` holds one quantile from each of its equal strata of probability. Each
 * is taken for the middle of its stratum, and they are joined by straight lines.
 * @param {Float64Array} sorted
 * @returns {Exact}
 */
export function stratifiedLaw(sorted) {
  const count = sorted.length;
  return {
    location: 0,
    scale: 1,
    cdf(x) {
      const rank = countBelow(sorted, x);
      if (rank === 0 || rank === count) return rank / count;
      return (rank - 0.5 + (x - sorted[rank - 1]) / (sorted[rank] - sorted[rank - 1])) / count;
    },
    quantile(p) {
      return Math.min(p, 1 - p) * count < END_STRATA ? NaN : sorted[Math.floor(p * count)];
    },
  };
}

/**
 * The same law, measured from a column's origin. A constant column is compared with none.
 * @param {?Exact} exact
 * @param {import("./column.js").Column} column
 */
export function exactFor(exact, column) {
  if (!exact || isConstant(column)) return null;
  return { ...exact, location: exact.location - Number(column.origin) };
}
