// The page's state, kept in the URL's fragment as a request: #/gamma?shape=2&n=10000&seed=1.
// Values stay the text that was typed, since a seed or a 64-bit bound does not fit a number.

import { findNamed, parametersOf } from "./catalogue.js";

/**
 * @typedef {import("./catalogue.js").Law} Law
 * @typedef {{axis: string, x: string, y: string}} View How to plot; no part of the request.
 * @typedef {{law: Law, query: URLSearchParams, view: View}} State
 */

const VIEW_NAMES = /** @type {const} */ (["axis", "x", "y"]);

/**
 * The result needs no further escaping between quotes, in any language.
 * @param {URLSearchParams} query
 */
export function queryText(query) {
  return query.toString().replace(/%2C/g, ",").replace(/%3B/g, ";");
}

/**
 * @param {URLSearchParams} query
 * @param {Record<string, string>} changes
 */
export function changed(query, changes) {
  const copy = new URLSearchParams(query);
  for (const [name, value] of Object.entries(changes)) copy.set(name, value);
  return copy;
}

/** Short, to be easy to quote. */
export function freshSeed() {
  return `${crypto.getRandomValues(new BigUint64Array(1))[0] % 1000000000n}`;
}

/**
 * @param {Law} law
 * @returns {State}
 */
export function exampleState(law) {
  const query = new URLSearchParams();
  for (const { name, example } of law.parameters) if (example) query.set(name, example);
  return { law, query, view: { axis: "", x: "", y: "" } };
}

/**
 * A name that is unknown is kept, for the daemon to refuse. Gives null for an unknown law.
 * @param {import("./catalogue.js").Catalogue} catalogue
 * @param {string} fragment
 * @returns {?State}
 */
export function parseState(catalogue, fragment) {
  const [path, ...rest] = fragment.replace(/^#\/?/, "").split("?");
  const law = path ? findNamed(catalogue.distributions, path) : catalogue.distributions[0];
  if (!law) return null;
  const state = exampleState(law);
  if (!rest.length) return state;

  const sent = new URLSearchParams(rest.join("?"));
  for (const name of VIEW_NAMES) {
    state.view[name] = sent.get(`plot.${name}`) || "";
    sent.delete(`plot.${name}`);
  }
  const parameters = parametersOf(catalogue, law);
  state.query = new URLSearchParams();
  sent.forEach((text, spelling) => {
    const { name } = findNamed(parameters, spelling) || { name: spelling };
    const { name: value } = (name === "method" && findNamed(law.methods, text)) || { name: text };
    if (name !== "format" && value.trim()) state.query.append(name, value);
  });
  return state;
}

/** @param {State} state */
export function fragmentOf({ law, query, view }) {
  const all = new URLSearchParams(query);
  for (const name of VIEW_NAMES) if (view[name]) all.set(`plot.${name}`, view[name]);
  return `#/${law.name}?${queryText(all)}`;
}
