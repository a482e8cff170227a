// Fetches all that the page shows for a model, whose rows are records of f64 and i64.

import { amended, fetchBody, fetchEcho, Refusal, unlessRefused } from "./client.js";
import { COMPARED_POINTS, FROM_THE_START, SAMPLINGS } from "./drawing.js";
import { hasOwnSize, usualRows } from "./size.js";

/** @typedef {import("./client.js").Request} Request */

/** The daemon makes so many before it answers, so a bad row is always a refusal with its cause. */
const MOST_VALUES = 2 ** 20;

/**
 * Inputs with an entry for each row set the size, and the daemon then refuses any other.
 * @param {Request} request
 * @param {AbortSignal} signal
 */
async function withUsualSize(request, signal) {
  try {
    const probe = await fetchEcho(amended(request, { n: "0" }), signal);
    return amended(request, { n: `${usualRows(probe, request, probe.columns?.length || 1)}` });
  } catch (error) {
    if (error instanceof Refusal && error.parameter === "n") return request;
    throw error;
  }
}

/**
 * @param {Request} request
 * @param {boolean[]} wholes
 * @param {AbortSignal} signal
 * @returns {Promise<import("./npy.js").Sample>}
 */
async function fetchRecords(request, wholes, signal) {
  const body = await fetchBody(amended(request, { format: "binary" }), signal);
  const values = new Float64Array(await body.arrayBuffer());
  return { values, rows: values.length / wholes.length, width: wholes.length, wholes };
}

/**
 * @param {Request} request
 * @param {import("./npy.js").Sample} sample
 * @param {AbortSignal} signal
 */
async function fetchSamplings(request, { rows, wholes = [] }, signal) {
  const n = `${Math.min(rows, COMPARED_POINTS)}`;
  const variants = await Promise.all(SAMPLINGS.map(async (name) => {
    const variant = amended(request, { ...FROM_THE_START, n, sampling: name });
    const sample = await unlessRefused(fetchRecords(variant, wholes, signal));
    return sample ? [{ name, sample }] : [];
  }));
  return variants.flat();
}

/**
 * @param {import("./state.js").State} state
 * @param {AbortSignal} signal
 * @returns {Promise<import("./drawing.js").Drawing>}
 */
export async function fetchModel({ law, query, files }, signal) {
  const asked = { route: law.name, query, files };
  const sized = query.has("n") || hasOwnSize(law, asked);
  const request = sized ? asked : await withUsualSize(asked, signal);
  const echo = await fetchEcho(request, signal);
  const { n, params, columns: names = [], dtypes = [], notes = [], sampling = "random" } = echo;
  const most = Math.floor(MOST_VALUES / names.length);
  if (n > most) {
    throw new Refusal(400, `n must be at most ${most} to be plotted; the daemon serves more`, "n");
  }
  const sample = await fetchRecords(request, dtypes.map((dtype) => dtype === "i64"), signal);
  const compared = sampling !== "random" && n > 0 && names.length > 1;
  return {
    law, request, sampling, params, notes, sample, names,
    shape: [n, names.length], row: [names.length],
    samplings: compared ? await fetchSamplings(request, sample, signal) : [],
    method: "", whole: false, labels: [], exact: null, methods: [],
  };
}
