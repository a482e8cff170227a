// Numbers as text.

/**
 * At most `digits` significant digits; a dash for a figure that the sample does not define.
 * @param {number} x
 */
export function rounded(x, digits = 4) {
  if (!Number.isFinite(x)) return "–";
  const size = Math.abs(x);
  const plain = size === 0 || (size >= 1e-4 && size < 1e6);
  const text = plain
    ? `${Number(x.toPrecision(digits))}`
    : x.toExponential(digits - 1).replace(/\.?0*e\+?/, "e");
  return text.replace(/-/g, "−");
}

/** @param {number} share */
export function percent(share) {
  return `${rounded(100 * share, 3)}%`;
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * The fewest digits that read back to the same value.
 * @param {import("./npy.js").Values} values
 * @param {number} index
 */
export function exactly(values, index) {
  if (!(values instanceof Float32Array)) return `${values[index]}`;
  for (let digits = 1; ; digits++) {
    const near = Number(values[index].toPrecision(digits));
    if (Math.fround(near) === values[index]) return `${near}`;
  }
}
