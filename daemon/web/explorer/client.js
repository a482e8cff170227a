// Requests to the daemon that served the page.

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
 * @typedef {{url: string, body: string | undefined}} Call
 * @param {string} route
 * @param {URLSearchParams} query
 * @returns {Call}
 */
export function callOf(route, query) {
  const url = (ROOT.origin + ROOT.pathname + route).replace(/'/g, "%27");
  const text = queryText(query);
  if (text.length > LONGEST_QUERY) return { url, body: text };
  return { url: text ? `${url}?${text}` : url, body: undefined };
}

/**
 * @param {Call} call
 * @param {AbortSignal} [signal]
 */
async function send({ url, body }, signal) {
  const headers = new Headers(token ? { Authorization: `Bearer ${token}` } : {});
  const options = { method: body ? "POST" : "GET", body, headers, signal };
  const response = await fetch(url, { ...options, cache: "no-store" }).catch(() => {
    throw new Error("the daemon does not answer");
  });
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({})); // A proxy's own error is not JSON.
  const detail = problem.detail || `the server answered with status ${response.status}`;
  throw new Refusal(response.status, detail, problem.parameter || "");
}

/** @returns {Promise<import("./catalogue.js").Catalogue>} */
export async function fetchCatalogue() {
  return (await send(callOf("distributions", new URLSearchParams()))).json();
}

/**
 * @param {string} route
 * @param {URLSearchParams} query
 * @param {AbortSignal} signal
 */
export async function fetchSample(route, query, signal) {
  const response = await send(callOf(route, changed(query, { format: "npy" })), signal);
  return readNpy(response).catch((error) => {
    throw error instanceof TooManyValues ? new Refusal(400, error.message, "n") : error;
  });
}

/**
 * The real parameters as the daemon reads them, which spares the page from knowing its spellings.
 * @param {string} route
 * @param {URLSearchParams} query
 * @param {AbortSignal} signal
 * @returns {Promise<Record<string, number>>}
 */
export async function fetchParameters(route, query, signal) {
  const response = await send(callOf(route, changed(query, { n: "0" })), signal);
  return (await response.json()).params;
}
