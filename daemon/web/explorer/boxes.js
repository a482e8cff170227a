// Boxes for text that may be long: a formula, a list, or a pasted table. Only the daemon reads it.

import { html } from "./dom.js";

/** @typedef {import("./catalogue.js").Parameter} Parameter */

const LARGEST_FILE = 2 ** 25;
const PLAIN_ROW = /^[-+.\de]+(, *[-+.\de]+)*$/i;

/**
 * The one table whose lines are sure to mean what a query's semicolons do. In any other, a line
 * may be headings, and a semicolon may part numbers with decimal commas.
 * @param {string} name
 * @param {string[]} rows
 */
function isPlainSquare(name, rows) {
  const fits = (/** @type {string} */ row) => row.split(",").length === rows.length;
  return name !== "data" && rows.every((row) => fits(row) && PLAIN_ROW.test(row));
}

/**
 * Whether the daemon reads this value of a query as it would a file.
 * @param {string} text
 */
export function isTable(text) {
  return /[\n\r]/.test(text);
}

/**
 * A box's text, as a query spells it. A table is not trimmed, since its first cell may be empty.
 * @param {HTMLTextAreaElement} box
 */
export function textOfBox({ name, value, dataset: { kind = "" } }) {
  const text = value.trim();
  if (!text || kind === "formula") return text;
  if (kind === "model") return value; // Its errors count the blank lines too.
  if (kind === "matrix" && isPlainSquare(name, text.split("\n"))) return text.replace(/\n/g, ";");
  // A spreadsheet may end a lone cell with a line end, and a row without one.
  const isList = /list|matrix/.test(kind);
  if (!/[\t\n]/.test(text) && !(isList && isTable(value))) return text;
  return isTable(value) ? value : `${value}\n`;
}

/**
 * Empty for a file that is too large for the page to read.
 * @param {File} file
 */
export async function textOfFile(file) {
  if (file.size > LARGEST_FILE) return "";
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0]] || "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** @param {HTMLTextAreaElement} box On the page. */
export function fitBox(box) {
  if (box.dataset.kind === "model") return;
  box.wrap = box.dataset.kind !== "formula" && isTable(box.value) ? "off" : "soft";
  box.style.height = "";
  if (!box.hidden) box.style.height = `${box.scrollHeight + box.offsetHeight - box.clientHeight}px`;
}

/**
 * Enter draws, as in any other field, unless the box is for several lines.
 * @param {HTMLTextAreaElement} box
 * @param {KeyboardEvent} event
 */
function drawOnEnter(box, event) {
  if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
  if (box.dataset.kind === "matrix" || box.wrap === "off") return;
  event.preventDefault();
  box.form?.requestSubmit();
}

/**
 * @param {Parameter} parameter
 * @param {string} value
 */
export function boxOf({ name, kind, default: fallback }, value) {
  const rows = value.split(";");
  const text = kind === "matrix" && isPlainSquare(name, rows) ? rows.join("\n") : value;
  const attributes = { "data-kind": kind, spellcheck: "false", autocorrect: "off" };
  const box = html("textarea", attributes, text);
  Object.assign(box, { rows: kind === "matrix" ? 3 : 1, placeholder: fallback || "" });
  box.addEventListener("input", () => fitBox(box));
  box.addEventListener("keydown", (event) => drawOnEnter(box, event));
  box.addEventListener("focus", ({ relatedTarget }) => {
    // Tab selects a line's text, as it does in an input.
    if (relatedTarget && !box.matches(":active") && !isTable(box.value)) box.select();
  });
  return box;
}
