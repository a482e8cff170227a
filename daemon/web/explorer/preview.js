// The first values of an answer, laid out as its rows are.

import { exactly } from "./format.js";
import { typedFor } from "./npy.js";

const MOST_LINES = 3;
const MOST_IN_A_LINE = 4;

/**
 * A line is a run of the last axis. With more than two axes, all are from the first matrix.
 * @param {import("./npy.js").Sample} sample
 * @param {number[]} shape
 */
export function previewOf(sample, shape) {
  const { values } = sample;
  if (!values.length) return "";
  const [height, width] = [1, ...shape].slice(-2);
  const lines = Array.from({ length: Math.min(height, MOST_LINES) }, (_, line) => {
    const length = Math.min(width, MOST_IN_A_LINE);
    const texts = Array.from({ length }, (_, i) => exactly(typedFor(sample, i), line * width + i));
    return width > length ? [...texts, "…"] : texts;
  });
  const widths = lines[0].map((_, i) => Math.max(...lines.map((texts) => texts[i].length)));
  const aligned = lines.map((texts) => texts.map((text, i) => text.padStart(widths[i])).join(", "));
  return [...aligned, ...(values.length > lines.length * width ? ["⋮"] : [])].join("\n");
}
