// Fetches all that the page shows for one request.

import { formulasOf } from "./catalogue.js";
import { amended, fetchEcho, fetchValues, unlessRefused } from "./client.js";
import { EXACT_LAWS, stratifiedLaw } from "./exact.js";
import { findLabels } from "./labels.js";
import { sizeOf } from "./npy.js";
import {
  affordableRows, hasOwnSize, innerShape, leavesTheLaw, probingSize, rowShape, shapeText, usualSize,
} from "./size.js";

/**
 * @typedef {import("./catalogue.js").Law} Law
 * @typedef {import("./client.js").Request} Request
 * @typedef {import("./npy.js").Sample} Sample
 * @typedef {{name: string, sample: Sample}} Variant
 *
 * @typedef {object} Drawing
 * @property {Law} law
 * @property {Request} request With the size that was taken.
 * @property {string} method
 * @property {string} sampling
 * @property {Record<string, unknown>} params
 * @property {string[]} notes
 * @property {number[]} shape The whole answer's.
 * @property {number[]} row The shape of a row of `sample`.
 * @property {import("./labels.js").Labels} labels
 * @property {string[]} [names] Of a model's columns.
 * @property {Sample} sample
 * @property {boolean} whole
 * @property {?import("./exact.js").Exact} exact
 * @property {Variant[]} methods A sample by each, where the exact law is there to hold them to.
 * @property {Variant[]} samplings A few points of each kind, unless the sample is plainly random.
 */

const STRATA = 2 ** 16;
export const COMPARED_POINTS = 512;
export const SAMPLINGS = ["random", "antithetic", "latin", "sobol"];
export const FROM_THE_START = { offset: null, "first-dimension": null, points: null, name: null };

/**
 * @param {import("./npy.js").Npy} array
 * @param {number} width
 * @returns {Sample}
 */
function inRows({ values }, width) {
  return { values, rows: values.length && values.length / width, width };
}

/**
 * A formula's law comes from the daemon, which alone can read and normalise it: a power of two of
 * Sobol points has one in each stratum.
 * @param {Drawing} drawing
 * @param {AbortSignal} signal
 */
async function fetchExact({ law, params, request }, signal) {
  const known = EXACT_LAWS[law.name];
  if (known) return known(/** @type {Record<string, number>} */ (params));
  if (law.rows || !formulasOf(law).length) return null;
  const changes = { ...FROM_THE_START, method: null, dtype: null, sampling: "sobol" };
  const stratified = amended(request, { ...changes, n: `${STRATA}` });
  const strata = await unlessRefused(fetchValues(stratified, signal));
  return strata && stratifiedLaw(/** @type {Float64Array} */ (strata.values).sort());
}

/**
 * @param {string[]} names
 * @param {(name: string) => Request} requestOf
 * @param {number} width
 * @param {AbortSignal} signal
 */
async function fetchVariants(names, requestOf, width, signal) {
  const arrays = await Promise.all(names.map((name) => {
    return unlessRefused(fetchValues(requestOf(name), signal));
  }));
  return arrays.flatMap((array, i) => {
    return array ? [{ name: names[i], sample: inRows(array, width) }] : [];
  });
}

/**
 * @param {Drawing} drawing
 * @param {AbortSignal} signal
 */
async function fetchMethods({ law, request, exact, sampling, row }, signal) {
  if (!exact || sampling !== "random" || row.length || law.methods.length < 2) return [];
  const names = law.methods.map(({ name }) => name);
  return fetchVariants(names, (method) => amended(request, { method }), 1, signal);
}

/**
 * Single values are taken in pairs, since evenness shows best in a plane.
 * @param {Drawing} drawing
 * @param {number[]} inner
 * @param {AbortSignal} signal
 */
async function fetchSamplings({ law, request, method, sampling, row }, inner, signal) {
  const point = sizeOf(row) > 1 || inner.length ? row : [2];
  if (sampling === "random" || sizeOf(point) < 2) return [];
  const count = affordableRows(sizeOf(point), COMPARED_POINTS);
  const n = shapeText(law.rows ? [count] : [count, ...point]);
  const common = amended(request, { ...FROM_THE_START, n, method });
  const requestOf = (/** @type {string} */ name) => amended(common, { sampling: name });
  return fetchVariants(SAMPLINGS, requestOf, sizeOf(point), signal);
}

/**
 * Single values are in rows too, if `n` has several axes: its first then counts the rows.
 * @param {import("./state.js").State} state
 * @param {AbortSignal} signal
 * @returns {Promise<Drawing>}
 */
export async function fetchDrawing({ law, query, files, spelt }, signal) {
  const asked = { route: law.name, query, files };
  const sized = hasOwnSize(law, asked);
  const probe = await fetchEcho(sized ? asked : amended(asked, { n: probingSize(law) }), signal);
  const open = !sized && !query.has("n");
  const request = open ? amended(asked, { n: usualSize(law, probe, asked) }) : asked;
  const array = await fetchValues(request, signal);
  const noted = spelt ? { ...spelt, files } : array.noted && request;
  const { notes = [] } = noted ? await fetchEcho(noted, signal) : probe;

  const { method, params, sampling = "random" } = probe;
  const { shape, values } = array;
  const inner = sized && law.rows ? rowShape(shape, probe.n) : innerShape(law, probe);
  const row = law.rows ? inner : !sized && shape.length > inner.length ? shape.slice(1) : [];
  const sample = inRows(array, sizeOf(row));
  const whole = law.dtypes[0] !== "f64" || values instanceof BigInt64Array;
  /** @type {Drawing} */
  const drawing = {
    law, request, method, sampling, params, notes, shape, row, sample, whole,
    labels: [], exact: null, methods: [], samplings: [],
  };
  if (!sample.rows) return drawing;
  drawing.labels = await findLabels(drawing);
  if (!inner.length && !leavesTheLaw(asked)) drawing.exact = await fetchExact(drawing, signal);
  drawing.methods = await fetchMethods(drawing, signal);
  drawing.samplings = await fetchSamplings(drawing, inner, signal);
  return drawing;
}
