// Rank-normalised split R-hat and the bulk effective sample size, after Vehtari, Gelman, Simpson,
// Carpenter and Bürkner (2021). They are the defaults of ArviZ's rhat and ess.

import { autocovariances } from "./autocovariance.js";
import { countBelow } from "./column.js";
import { gaussianQuantile } from "./exact.js";

/** Each half of a chain needs two draws to have a variance. */
const LEAST_DRAWS = 4;

/** @param {Float64Array} values */
function meanOf(values) {
  return values.reduce((sum, x) => sum + x, 0) / values.length;
}

/** @param {Float64Array} values */
function varianceOf(values) {
  const mean = meanOf(values);
  return values.reduce((sum, x) => sum + (x - mean) ** 2, 0) / (values.length - 1);
}

/**
 * The Gaussian quantiles of the ranks, with Blom's offset, cut into chains. Ties share a rank.
 * @param {Float64Array} values
 * @param {number} length Of a chain.
 */
function normalScores(values, length) {
  const sorted = values.slice().sort();
  const scores = values.map((x) => {
    const rank = (countBelow(sorted, x) + countBelow(sorted, x, true) + 1) / 2;
    return gaussianQuantile((rank - 3 / 8) / (values.length + 1 / 4));
  });
  const count = values.length / length;
  return Array.from({ length: count }, (_, i) => scores.subarray(i * length, (i + 1) * length));
}

/**
 * The mean variance within a chain, and the law's variance as all chains estimate it.
 * @param {Float64Array[]} chains
 */
function variances(chains) {
  const within = meanOf(Float64Array.from(chains, varianceOf));
  const between = varianceOf(Float64Array.from(chains, meanOf));
  return { within, pooled: within * (1 - 1 / chains[0].length) + between };
}

/** @param {Float64Array[]} chains */
function rhatOf(chains) {
  const { within, pooled } = variances(chains);
  return Math.sqrt(pooled / within);
}

/**
 * Autocorrelations are summed in pairs, made to decrease, while they are positive (Geyer, 1992).
 * @param {Float64Array[]} chains
 */
function effectiveSize(chains) {
  const { within, pooled } = variances(chains);
  const covariances = chains.map(autocovariances);
  /** @type {(lag: number) => number} */
  const rho = (lag) =>
    lag ? 1 - (within - meanOf(Float64Array.from(covariances, (c) => c[lag]))) / pooled : 1;
  let [time, pair, lag] = [-1, Infinity, 0];
  for (; lag + 4 < chains[0].length && rho(lag) + rho(lag + 1) > 0; lag += 2) {
    pair = Math.min(pair, rho(lag) + rho(lag + 1));
    time += 2 * pair;
  }
  const size = chains.length * chains[0].length;
  return pooled > 0 ? size / Math.max(time + Math.max(0, rho(lag)), 1 / Math.log10(size)) : NaN;
}

/**
 * R-hat is the worse of that of the values and that of their distances from the median, which
 * tells chains of one centre and different spreads. NaN is for chains too short or never moving.
 * @param {Float64Array} values Chain after chain.
 * @param {number} draws In each.
 */
export function diagnose(values, draws) {
  if (draws < LEAST_DRAWS) return { rhat: NaN, ess: NaN };
  const half = Math.floor(draws / 2);
  const halves = draws % 2 ? values.filter((_, i) => i % draws !== half) : values;
  const sorted = halves.slice().sort();
  const median = meanOf(sorted.subarray(sorted.length / 2 - 1, sorted.length / 2 + 1));
  const bulk = normalScores(halves, half);
  const folded = normalScores(halves.map((x) => Math.abs(x - median)), half);
  return { rhat: Math.max(rhatOf(bulk), rhatOf(folded)), ess: effectiveSize(bulk) };
}
