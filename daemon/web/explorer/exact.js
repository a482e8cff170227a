// The laws whose exact density and quantiles the page knows.

/**
 * @typedef {object} Exact The law of location + scale * Z; the functions are those of Z.
 * @property {number} location
 * @property {number} scale
 * @property {(z: number) => number} density
 * @property {(p: number) => number} quantile
 */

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
function gaussianQuantile(p) {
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
    density: gaussianDensity,
    quantile: gaussianQuantile,
  }),
  exponential: ({ lambda, scale }) => ({
    location: 0,
    scale: scale === undefined ? 1 / lambda : scale,
    density: (z) => (z < 0 ? 0 : Math.exp(-z)),
    quantile: (p) => -Math.log1p(-p),
  }),
};
