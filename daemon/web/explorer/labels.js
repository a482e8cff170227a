// Names for a plot's columns, from the headings or labels of the text tables that were sent.
//
// The daemon has read the table already, and its echo gives the shape. So the values are the last
// rows, and all that is sought here is the words around them. In doubt there are no names.

import { isTable, textOfFile } from "./boxes.js";
import { takesTable } from "./catalogue.js";

/** @typedef {(string[] | undefined)[]} Labels For each of a row's last axes. */

const LONGEST_LABEL = 24;

/** Their rows or entries are no columns of the answer. */
const UNRELATED = ["sample", "data"];

/** Of those that give the most numbers, the first is taken. */
const SEPARATORS = ["\t", ";", ",", "|", " "];

/** A blank line, a comment, or the dashes or units under the headings. */
const PASSED_OVER = /^\s*(#|% |\/\/|```)|^([-\s,;|:"]|[([][^\d()[\]][^()[\]]*[)\]])*$/;

/** @param {string} cell */
function isNumber(cell) {
  return /^[-+−]?[.,]?\d[\d.,]*([ed][-+]?\d+)?$/i.test(cell);
}

/**
 * @param {string} line
 * @param {string} separator
 */
function cellsOf(line, separator) {
  const cell = new RegExp(`[${separator}](?: *"((?:[^"]|"")*)"|([^${separator}]*))`, "g");
  const cells = [...(separator + line).matchAll(cell)].map(([, quoted, bare]) => {
    return (bare ?? quoted.replace(/""/g, '"')).trim();
  });
  return separator === " " ? cells.filter(Boolean) : cells;
}

/**
 * The headings above the numbers of a row. R writes none above the row's label.
 * @param {string[]} headings
 * @param {string[]} cells
 * @param {number} width
 * @param {string[]} picks
 */
function headingsOver(headings, cells, width, picks) {
  const all = headings.length === cells.length - 1 ? ["", ...headings] : headings;
  if (all.length !== cells.length) return undefined;
  if (picks.length) return picks.map((pick) => (all.includes(pick) ? pick : all[+pick - 1]));
  const names = all.filter((_, i) => isNumber(cells[i]));
  return names.length === width + 1 ? names.slice(1) : names; // The first is then an index.
}

/**
 * The labels of the rows and the headings of the columns, if the values have this height and width.
 * @param {string} text
 * @param {number[]} shape
 * @param {string[]} picks
 * @returns {Labels}
 */
function tableLabels(text, [height, width], picks) {
  const lines = text.split(/[\r\n]+/).filter((line) => !PASSED_OVER.test(line));
  if (lines.length < height) return [];
  const last = lines[lines.length - 1];
  const counts = SEPARATORS.map((separator) => cellsOf(last, separator).filter(isNumber).length);
  const separator = SEPARATORS[counts.indexOf(Math.max(...counts))];
  const rows = lines.slice(-height).map((line) => cellsOf(line, separator));
  if (!rows.every((cells) => cells.some(isNumber))) return [];

  const labels = rows.map((cells) => cells.find(Boolean) || "");
  const above = cellsOf(lines[lines.length - height - 1] || "", separator);
  const headings = headingsOver(above, rows[0], width, picks) || [];
  const headed = headings.length === width && headings.every(Boolean);
  return [
    labels.some(isNumber) ? undefined : labels,
    headed && (height > 1 || !headings.every(isNumber)) ? headings : undefined,
  ];
}

/**
 * @param {unknown} echoed A parameter's entries, or the summary of a long list.
 * @returns {number[]}
 */
function shapeOf(echoed) {
  if (Array.isArray(echoed)) return [echoed.length, ...shapeOf(echoed[0])];
  const { length, columns, shape } = Object(echoed instanceof Object ? echoed : null);
  return shape || [length, columns].filter(Boolean);
}

/**
 * @param {string} text
 * @param {number[]} shape
 * @param {boolean} square
 * @param {string[]} picks
 * @returns {Labels}
 */
function labelsIn(text, shape, square, picks) {
  if (/^\s*[[{]|\0|^.NUMPY/.test(text) || !shape.length || shape.length > 2) return [];
  if (shape.length === 1) {
    const [count] = shape;
    return [tableLabels(text, [1, count], picks)[1] || tableLabels(text, [count, 1], picks)[0]];
  }
  const [rows, columns] = tableLabels(text, shape, picks);
  return square ? [columns || rows, columns || rows] : [rows, columns];
}

/**
 * From the first table that has any.
 * @param {import("./drawing.js").Drawing} drawing
 * @returns {Promise<Labels>}
 */
export async function findLabels({ law, request: { query, files }, params, row }) {
  if (!row.length || UNRELATED.includes(law.name)) return [];
  for (const { name, kind } of law.parameters.filter(takesTable)) {
    const [file, typed] = [files.get(name), query.get(name) || ""];
    if (UNRELATED.includes(name) || !(file || isTable(typed))) continue;
    const column = (query.get(`${name}.column`) || "").replace(/^\[(.*)\]$/, "$1");
    const picks = cellsOf(column, ",").filter(Boolean);
    const text = file ? await textOfFile(file) : typed;
    const labels = labelsIn(text, shapeOf(params[name]), kind === "matrix", picks);
    if (labels.some(Boolean)) return labels;
  }
  return [];
}

/**
 * The label of a place on an axis that has `count` places; or "".
 * @param {Labels} labels
 * @param {number} index
 * @param {number} count
 * @param {number} fromEnd 1 for the last axis.
 */
export function labelAt(labels, index, count, fromEnd = 1) {
  const names = labels[labels.length - fromEnd];
  const letters = names?.length === count ? [...names[index]] : [];
  if (letters.length > LONGEST_LABEL) letters.splice(LONGEST_LABEL - 1, Infinity, "…");
  return letters.join("");
}

/**
 * A formula's variable, with its label if it has one.
 * @param {Labels} labels
 * @param {number} index
 * @param {number} count
 */
export function variableName(labels, index, count) {
  const label = labelAt(labels, index, count);
  return label ? `x${index + 1} (${label})` : `x${index + 1}`;
}
