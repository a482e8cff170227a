// The frame that every plot is drawn in: a figure, its axes and its caption.

import { html, svg } from "./dom.js";
import { rounded } from "./format.js";

/**
 * @typedef {object} Axis
 * @property {import("./scale.js").Scale} scale
 * @property {string} name
 * @property {(tick: number) => string} [label]
 *
 * @typedef {{figure: HTMLElement, height: number, bare?: boolean}} Slot
 *   A figure that is on the page, and so has a width. A bare one names no axis and has no caption.
 */

const LETTER_WIDTH = 6.6;

/** In pixels. In a figure too narrow for its labels, the plot overflows and keeps its direction. */
const LEAST_LENGTH = 20;

/**
 * @param {Axis} axis
 * @param {number} about
 */
function ticksOf({ scale, label }, about) {
  const sparse = scale.ticks(Math.max(2, about));
  const ticks = sparse.length > 1 ? sparse : scale.ticks(4); // One tick gives no sense of size.
  return ticks.map((at) => ({ at, text: label ? label(at) : rounded(at, 7) }));
}

/** @param {{text: string}[]} ticks */
function widest(ticks) {
  return LETTER_WIDTH * Math.max(1, ...ticks.map(({ text }) => text.length));
}

/** @param {Axis} axis */
function titleOf({ name, scale }) {
  return scale.linear ? name : `${name} (log scale)`;
}

export class Plot {
  /**
   * @param {Slot} slot
   * @param {Axis} across
   * @param {Axis} up
   * @param {string} caption
   */
  constructor({ figure, height, bare }, across, up, caption) {
    const width = figure.clientWidth;
    const upTicks = ticksOf(up, Math.max(3, height / 60));
    this.across = across.scale;
    this.up = up.scale;
    this.left = widest(upTicks) + 13;
    this.right = Math.max(width - 6, this.left + LEAST_LENGTH);
    this.top = bare ? 8 : 26;
    this.bottom = height - (bare ? 20 : 38);
    this.root = svg("svg", { height, role: "img", "aria-label": caption });
    this.drawUpAxis(upTicks);
    this.drawAcrossAxis(across);
    figure.append(this.root);
    if (bare) return;
    this.text(0, 12, "start", titleOf(up));
    this.text((this.left + this.right) / 2, height - 5, "middle", titleOf(across));
    figure.append(html("figcaption", {}, caption));
  }

  /** @param {{at: number, text: string}[]} ticks */
  drawUpAxis(ticks) {
    for (const { at, text } of ticks) {
      this.path("grid", `M${this.left} ${this.y(at)}H${this.right}`);
      this.text(this.left - 6, this.y(at) + 4, "end", text);
    }
  }

  /** @param {Axis} axis */
  drawAcrossAxis(axis) {
    const length = this.right - this.left;
    const room = Math.max(56, 1.6 * widest(ticksOf(axis, 5)) + 16);
    this.path("axis", `M${this.left} ${this.bottom}H${this.right}`);
    for (const { at, text } of ticksOf(axis, length / room)) {
      const overhangs = this.x(at) + widest([{ text }]) / 2 > this.right + 12;
      this.path("axis", `M${this.x(at)} ${this.bottom}v4`);
      this.text(this.x(at), this.bottom + 16, overhangs ? "end" : "middle", text);
    }
  }

  /** @param {number} value */
  x(value) {
    return Math.round(10 * (this.left + this.across.to(value) * (this.right - this.left))) / 10;
  }

  /** @param {number} value */
  y(value) {
    return Math.round(10 * (this.bottom - this.up.to(value) * (this.bottom - this.top))) / 10;
  }

  /**
   * @param {string} style
   * @param {string} d
   */
  path(style, d) {
    this.root.append(svg("path", { class: style, d }));
  }

  /**
   * @param {string} style
   * @param {number[][]} points Pairs of values.
   */
  curve(style, points) {
    this.path(style, `M${points.map(([x, y]) => `${this.x(x)} ${this.y(y)}`).join("L")}`);
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} r In pixels.
   */
  dot(x, y, r, style = "dot") {
    this.root.append(svg("circle", { class: style, cx: this.x(x), cy: this.y(y), r }));
  }

  /**
   * @param {number} x In pixels.
   * @param {number} y In pixels.
   * @param {string} anchor
   * @param {string} text
   */
  text(x, y, anchor, text) {
    this.root.append(svg("text", { x, y, "text-anchor": anchor }, text));
  }
}
