// Scales, which map a range of values to [0, 1]. They hold from subnormals to the largest double.

/**
 * @typedef {object} Scale
 * @property {number} low
 * @property {number} high
 * @property {boolean} linear
 * @property {(x: number) => number} to
 * @property {(t: number) => number} from
 * @property {(about: number, slack?: number) => number[]} ticks
 *   Round values, which may lie outside the range by `slack` times its length.
 */

/**
 * 1, 2 or 5 times a power of ten, near `rough`.
 * @param {number} rough
 */
function roundStep(rough) {
  const power = Number(`1e${Math.floor(Math.log10(rough))}`);
  const ratio = rough / power;
  return power * (ratio < 1.5 ? 1 : ratio < 3.2 ? 2 : ratio < 7.1 ? 5 : 10);
}

/**
 * @param {number} low
 * @param {number} high
 * @param {number} step
 * @param {number} slack
 */
function multiplesWithin(low, high, step, slack) {
  const extra = slack * (high / step - low / step);
  const first = Math.ceil(low / step - extra);
  const count = Math.floor(high / step + extra) - first + 1;
  return Array.from({ length: count > 0 && count < 100 ? count : 0 }, (_, i) => (first + i) * step);
}

/**
 * @param {number} low
 * @param {number} high
 * @param {number} leastStep 1 keeps ticks on whole numbers.
 * @returns {Scale}
 */
export function linearScale(low, high, leastStep = 0) {
  const shrink = Number.isFinite(high - low) ? 1 : 0.5;
  const span = high * shrink - low * shrink;
  return {
    low,
    high,
    linear: true,
    to: (x) => (span > 0 ? (x * shrink - low * shrink) / span : 0.5),
    from: (t) => (low * shrink + t * span) / shrink,
    ticks(about, slack = 0) {
      const step = Math.max(leastStep, roundStep(span / about / shrink));
      return step > 0 ? multiplesWithin(low, high, step, slack).filter(Number.isFinite) : [low];
    },
  };
}

/**
 * @param {number} low Above 0.
 * @param {number} high
 * @returns {Scale}
 */
export function logScale(low, high) {
  const decades = linearScale(Math.log10(low), Math.log10(high), 1);
  return {
    low,
    high,
    linear: false,
    to: (x) => decades.to(Math.log10(x)),
    from: (t) => 10 ** decades.from(t),
    ticks(about) {
      const powers = decades.ticks(about).map((decade) => Number(`1e${decade}`));
      return powers.length > 1 ? powers : linearScale(low, high).ticks(2);
    },
  };
}

/**
 * For values of both signs: linear within `unit` of 0, and logarithmic beyond.
 * @param {number} low
 * @param {number} high
 * @param {number} unit A power of ten.
 * @returns {Scale}
 */
export function signedLogScale(low, high, unit) {
  const base = Math.log10(unit);
  /** @type {(x: number) => number} */
  const warp = (x) =>
    Math.abs(x) < unit ? x / unit : Math.sign(x) * (1 + Math.log10(Math.abs(x)) - base);
  /** @type {(w: number) => number} */
  const unwarp = (w) =>
    Math.abs(w) < 1 ? w * unit : Math.sign(w) * 10 ** (Math.abs(w) - 1 + base);
  const warped = linearScale(warp(low), warp(high), 1);
  return {
    low,
    high,
    linear: false,
    to: (x) => warped.to(warp(x)),
    from: (t) => unwarp(warped.from(t)),
    ticks(about) {
      const step = Math.max(1, roundStep((warped.high - warped.low) / about));
      const last = base + Math.max(-warped.low, warped.high);
      const decades = multiplesWithin(base + Math.ceil(0.7 * step) - 1, last, step, 0);
      const powers = decades.map((decade) => Number(`1e${decade}`));
      return [...powers.map((x) => -x), 0, ...powers].filter((x) => x >= low && x <= high);
    },
  };
}

/**
 * The same scale with a margin at each end, so that a mark there stands clear of the axes.
 * @param {Scale} scale
 * @returns {Scale}
 */
export function padded(scale, margin = 0.03) {
  return {
    ...scale,
    to: (x) => margin + (1 - 2 * margin) * scale.to(x),
    from: (t) => scale.from((t - margin) / (1 - 2 * margin)),
    ticks: (about) => scale.ticks(about, margin),
  };
}
