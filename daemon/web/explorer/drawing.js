// Fetches all that the page shows for one request.

import { findNamed } from "./catalogue.js";
import { fetchParameters, fetchSample } from "./client.js";
import { EXACT_LAWS } from "./exact.js";
import { changed } from "./state.js";

/**
 * @typedef {import("./npy.js").Sample} Sample
 *
 * @typedef {object} Drawing
 * @property {import("./catalogue.js").Law} law
 * @property {string} method
 * @property {Sample} sample
 * @property {?import("./exact.js").Exact} exact
 * @property {{name: string, sample: Sample}[]} methods Each method's sample, the chosen one too.
 */

/**
 * @param {import("./state.js").State} state
 * @param {AbortSignal} signal
 * @returns {Promise<Drawing>}
 */
export async function fetchDrawing({ law, query }, signal) {
  const sample = await fetchSample(law.name, query, signal);
  const chosen = findNamed(law.methods, query.get("method") || "") || law.methods[0];
  const exactOf = EXACT_LAWS[law.name];
  const exact = exactOf ? exactOf(await fetchParameters(law.name, query, signal)) : null;
  const methods = law.methods.map(async ({ name }) => {
    if (name === chosen.name) return { name, sample };
    return { name, sample: await fetchSample(law.name, changed(query, { method: name }), signal) };
  });
  return { law, method: chosen.name, sample, exact, methods: await Promise.all(methods) };
}
