// The page's state, kept in the URL's fragment as a request: #/gamma?shape=2&n=10000&seed=1.
// Values stay the text that was typed, since a seed or a 64-bit bound does not fit a number.

import { findNamed, inputNamed, kindOf, parametersOf, takesTable } from "./catalogue.js";

/**
 * @typedef {import("./catalogue.js").Law} Law
 * @typedef {{axis: string, x: string, y: string}} View How to plot; no part of the request.
 *
 * @typedef {object} State
 * @property {Law} law
 * @property {URLSearchParams} query
 * @property {Map<string, File>} files By parameter. A URL holds only their names: file.cov=a.csv.
 * @property {Map<string, string>} missing The names of files that have yet to be chosen again.
 * @property {View} view
 * @property {{route: string, query: URLSearchParams}} [spelt]
 *   The request as a URL gave it, if that used an alias: the daemon may have a note on one.
 */

const ANSWER_FORM = ["format", "header"];
const VIEW_NAMES = /** @type {const} */ (["axis", "x", "y"]);

/** Firefox takes a URL of 2^20 characters, and Chromium one of twice that. */
const LONGEST_FRAGMENT = 1000000;

/** Draws so many steps apart are nearly independent, and so pass the page's checks of chains. */
const EXAMPLE_THIN = "10";

/**
 * The result needs no further escaping between quotes, in any language. It has no bare plus, which
 * a formula would read as one.
 * @param {URLSearchParams} query
 */
export function queryText(query) {
  const text = query.toString().replace(/\+/g, "%20");
  return text.replace(/%(2[89CF]|3B|5[BDE])/g, decodeURIComponent);
}

/**
 * @param {URLSearchParams} query
 * @param {Record<string, ?string>} changes Null removes a parameter.
 */
export function changed(query, changes) {
  const copy = new URLSearchParams(query);
  for (const [name, value] of Object.entries(changes)) {
    if (value === null) copy.delete(name);
    else copy.set(name, value);
  }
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
  if (kindOf(law) === "chains") query.set("thin", EXAMPLE_THIN);
  return { law, query, files: new Map(), missing: new Map(), view: { axis: "", x: "", y: "" } };
}

/**
 * A plus in a formula is a plus, by the daemon's rule: unless a form encoder wrote the value, or
 * no plus could stand there. Beside a formula, a real number may be one too: high=1+pi.
 * @param {string} text
 * @param {import("./catalogue.js").Parameter[]} parameters
 */
function parseQuery(text, parameters) {
  const hasFormula = parameters.some(({ kind }) => kind === "formula");
  const fields = text.split("&").map((field) => {
    const kind = findNamed(parameters, field.split("=")[0])?.kind;
    const isFormula = kind === "model" || (hasFormula && (kind === "formula" || kind === "real"));
    if (!isFormula || /%2[89ABF]/i.test(field)) return field;
    return field.replace(/\+(?!\+*([*/^),<>=!]|%5E|%2C|%3[CDE]|%21|$))/gi, "%2B");
  });
  return new URLSearchParams(fields.join("&"));
}

/**
 * @param {import("./catalogue.js").Parameter[]} parameters
 * @param {string} spelling
 */
function canonicalName(parameters, spelling) {
  const stem = spelling.replace(/\.columns?\s*$/i, "");
  const parameter = findNamed(parameters, stem);
  if (!parameter) return spelling;
  return stem === spelling ? parameter.name : `${parameter.name}.column`;
}

/**
 * A model's inputs: all that is sent and is none of the parameters.
 * @param {State} state
 * @param {{name: string}[]} parameters
 */
export function inputsOf({ law, query, missing }, parameters) {
  if (kindOf(law) !== "model") return [];
  const sent = [...query.keys(), ...missing.keys()];
  const names = new Set(sent.map((name) => name.replace(/\.column$/, "")));
  for (const { name } of parameters) names.delete(name);
  return [...names].map(inputNamed);
}

/**
 * Any word of a model may be an input, and that comes before a parameter's other spellings: N is
 * then not n.
 * @param {URLSearchParams} sent
 */
function likelyInputs(sent) {
  const text = (sent.get("model") || "").replace(/#.*/g, "");
  return text.match(/[\p{L}\p{M}\p{N}_]+/gu) || [];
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

  const parameters = parametersOf(catalogue, law);
  const sent = parseQuery(rest.join("?"), parameters);
  for (const name of VIEW_NAMES) {
    state.view[name] = sent.get(`plot.${name}`) || "";
    sent.delete(`plot.${name}`);
  }
  for (const [key, file] of [...sent].filter(([key]) => key.startsWith("file."))) {
    const name = key.slice("file.".length);
    const parameter = parameters.find((one) => one.name === name);
    if (parameter ? !takesTable(parameter) : kindOf(law) !== "model") continue;
    if (file) state.missing.set(name, file);
    sent.delete(key);
  }
  const inputs = likelyInputs(sent);
  const spelt = { route: path.replace(/\//g, "") || law.name, query: new URLSearchParams() };
  state.query = new URLSearchParams();
  sent.forEach((text, spelling) => {
    const isInput = inputs.includes(spelling.replace(/\.column$/, ""));
    const name = isInput ? spelling : canonicalName(parameters, spelling);
    const { name: value } = (name === "method" && findNamed(law.methods, text)) || { name: text };
    if (ANSWER_FORM.includes(name) || !value.trim()) return;
    state.query.append(name, value);
    spelt.query.append(spelling, value);
  });
  if (spelt.route !== law.name || `${spelt.query}` !== `${state.query}`) state.spelt = spelt;
  return state;
}

/** @param {State} state */
function fragmentOf({ law, query, files, missing, view }) {
  const all = new URLSearchParams(query);
  files.forEach((file, name) => all.set(`file.${name}`, file.name));
  missing.forEach((file, name) => all.set(`file.${name}`, file));
  for (const name of VIEW_NAMES) if (view[name]) all.set(`plot.${name}`, view[name]);
  return `#/${law.name}?${queryText(all)}`;
}

/**
 * Text that is too long for a URL stays in the tab's history. In any other tab it is asked for.
 * @param {State} state
 * @param {"pushState" | "replaceState"} how
 */
export function remember(state, how = "replaceState") {
  const whole = fragmentOf(state);
  if (whole.length <= LONGEST_FRAGMENT) return history[how](null, "", whole);
  const [query, missing] = [new URLSearchParams(state.query), new Map(state.missing)];
  const { parameters } = state.law;
  for (const { name } of [...parameters.filter(takesTable), ...inputsOf(state, parameters)]) {
    if (encodeURIComponent(`${query.getAll(name)}`).length < LONGEST_FRAGMENT / 10) continue;
    query.delete(name);
    missing.set(name, "a long table");
  }
  history[how]({ whole }, "", fragmentOf({ ...state, query, missing }));
}

/** @returns {string} */
export function rememberedFragment() {
  return history.state?.whole || location.hash;
}
