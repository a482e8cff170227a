// Requests to the daemon that served the page.

import { withModel } from "./catalogue.js";
import { readNpy, TooManyValues } from "./npy.js";
import { changed, queryText } from "./state.js";

/** Proxies commonly refuse a request line above 8 KB, so a longer query goes in a POST. */
const LONGEST_QUERY = 7000;

/** The daemon's root, under whatever prefix. */
const ROOT = new URL(".", location.href);

let token = "";

export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} detail
   * @param {string} parameter The one at fault, or "".
   */
  constructor(status, detail, parameter) {
    super(detail);
    this.status = status;
    this.parameter = parameter;
  }
}

/** @param {string} text */
export function setToken(text) {
  token = text;
}

export function hasToken() {
  return token !== "";
}

/**
 * @typedef {{route: string, query: URLSearchParams, files: Map<string, File>}} Request
 *
 * @typedef {object} Call
 * @property {string} url
 * @property {URLSearchParams} fields Those that the URL has no room for.
 * @property {Map<string, File>} files
 * @property {boolean} multipart As it must be with any file.
 *
 * @typedef {object} Echo What a JSON answer says before its values.
 * @property {string} method
 * @property {Record<string, unknown>} params
 * @property {number} n
 * @property {number[]} [shape]
 * @property {string} [sampling]
 * @property {number} offset
 * @property {number} [points]
 * @property {string[]} [columns] A model's.
 * @property {string[]} [dtypes] Those of its columns.
 * @property {string[]} [notes]
 */

/**
 * @param {Request} request
 * @param {Record<string, ?string>} changes
 * @returns {Request}
 */
export function amended(request, changes) {
  return { ...request, query: changed(request.query, changes) };
}

/**
 * @param {Request} request
 * @returns {Call}
 */
export function callOf({ route, query, files }) {
  const url = (ROOT.origin + ROOT.pathname + route).replace(/'/g, "%27");
  const text = queryText(query);
  const parts = { files, multipart: files.size > 0 };
  if (text.length > LONGEST_QUERY) return { url, fields: query, ...parts };
  return { url: text ? `${url}?${text}` : url, fields: new URLSearchParams(), ...parts };
}

/**
 * A model's text is a part of its own, where it can be read and edited.
 * @param {Request} request
 * @returns {Call}
 */
export function legibleCallOf(request) {
  const model = request.query.get("model");
  if (model === null) return callOf(request);
  const call = callOf(amended(request, { model: null }));
  const fields = new URLSearchParams([["model", model], ...call.fields]);
  return { ...call, fields, multipart: true };
}

/** @param {Call} call */
function bodyOf({ fields, files, multipart }) {
  if (!multipart) return queryText(fields) || undefined;
  const form = new FormData();
  for (const [name, value] of [...fields, ...files]) form.append(name, value);
  return form;
}

/**
 * @param {Request} request
 * @param {AbortSignal} [signal]
 */
async function send(request, signal) {
  const call = callOf(request);
  const body = bodyOf(call);
  const headers = new Headers(token ? { Authorization: `Bearer ${token}` } : {});
  const options = { method: body ? "POST" : "GET", body, headers, signal };
  const response = await fetch(call.url, { ...options, cache: "no-store" }).catch(() => {
    const doubt = call.files.size ? ", or a file has changed since it was chosen" : "";
    throw new Error(`the daemon does not answer${doubt}`);
  });
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({})); // A proxy's own error is not JSON.
  const detail = problem.detail || `the server answered with status ${response.status}`;
  throw new Refusal(response.status, detail, problem.parameter || "");
}

/** @returns {Promise<import("./catalogue.js").Catalogue>} */
export async function fetchCatalogue() {
  const request = { route: "distributions", query: new URLSearchParams(), files: new Map() };
  return withModel(await (await send(request)).json());
}

/**
 * What only adds to a drawing is left out if the daemon refuses it.
 * @template T
 * @param {Promise<T>} answer
 */
export function unlessRefused(answer) {
  return answer.catch((error) => {
    if (error instanceof Refusal && error.status === 400) return null;
    throw error;
  });
}

/**
 * @param {Request} request
 * @param {AbortSignal} [signal]
 */
export async function fetchBody(request, signal) {
  const response = await send(request, signal);
  return response.blob().catch(() => {
    throw new Error("the answer broke off");
  });
}

/**
 * A browser joins repeated headers with commas, so `noted` says only that there are notes.
 * @param {Request} request
 * @param {AbortSignal} signal
 */
export async function fetchValues(request, signal) {
  const response = await send(amended(request, { format: "npy" }), signal);
  const array = await readNpy(response).catch((error) => {
    throw error instanceof TooManyValues ? new Refusal(400, error.message, "n") : error;
  });
  return { ...array, noted: response.headers.has("Variate-Note") };
}

/**
 * The request as the daemon reads it, which spares the page from knowing its spellings. The values
 * come last, and are not waited for.
 * @param {Request} request
 * @param {AbortSignal} signal
 * @returns {Promise<Echo>}
 */
export async function fetchEcho(request, signal) {
  const { body } = await send(amended(request, { format: "json" }), signal);
  const reader = body?.getReader();
  const decoder = new TextDecoder();
  for (let text = ""; ; ) {
    const chunk = await reader?.read().catch(() => null);
    if (!reader || !chunk || chunk.done) throw new Error("the answer broke off");
    text += decoder.decode(chunk.value, { stream: true });
    const head = /^(.*"dtypes?":.*),"values":/s.exec(text);
    if (!head) continue;
    if (!text.endsWith("}\n")) await reader.cancel();
    return JSON.parse(`${head[1]}}`);
  }
}
