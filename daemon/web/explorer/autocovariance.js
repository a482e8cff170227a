// A series' autocovariances at every lag, by Fourier transform: a chain that mixes badly needs
// nearly all lags, which plain sums would take quadratic time for.

/**
 * The discrete Fourier transform in place, by Cooley and Tukey's radix 2.
 * @param {Float64Array} real Its length is a power of two.
 * @param {Float64Array} imaginary
 */
function transform(real, imaginary) {
  const size = real.length;
  for (let i = 1, reversed = 0; i < size; i++) {
    let bit = size >> 1;
    for (; reversed & bit; bit >>= 1) reversed ^= bit;
    reversed ^= bit;
    if (i > reversed) continue;
    for (const part of [real, imaginary]) [part[i], part[reversed]] = [part[reversed], part[i]];
  }
  for (let half = 1; half < size; half *= 2) {
    for (let k = 0; k < half; k++) {
      const [cos, sin] = [Math.cos((Math.PI * k) / half), -Math.sin((Math.PI * k) / half)];
      for (let i = k, j = k + half; i < size; i += 2 * half, j += 2 * half) {
        const x = real[j] * cos - imaginary[j] * sin;
        const y = real[j] * sin + imaginary[j] * cos;
        real[j] = real[i] - x;
        imaginary[j] = imaginary[i] - y;
        real[i] += x;
        imaginary[i] += y;
      }
    }
  }
}

/**
 * Each sum is divided by the series' length. Zeros are appended so that no lag wraps around; the
 * power spectrum is real and even, so a second forward transform inverts it.
 * @param {Float64Array} series
 */
export function autocovariances(series) {
  const { length } = series;
  const size = 2 ** Math.ceil(Math.log2(2 * length));
  const mean = series.reduce((sum, x) => sum + x, 0) / length;
  const [real, imaginary] = [new Float64Array(size), new Float64Array(size)];
  real.set(series.map((x) => x - mean));
  transform(real, imaginary);
  const power = real.map((x, i) => x * x + imaginary[i] ** 2);
  transform(power, imaginary.fill(0));
  return power.subarray(0, length).map((sum) => sum / size / length);
}
