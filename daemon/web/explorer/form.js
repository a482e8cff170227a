// The request form, made from the catalogue.

import { fitBox } from "./boxes.js";
import {
  FAMILIES, familyOf, findNamed, formulasOf, inputNamed, kindOf, parametersOf,
} from "./catalogue.js";
import { byId, controlById, html } from "./dom.js";
import { editorField } from "./editor.js";
import { fieldOf, formulaField, textOf } from "./fields.js";
import { inputsOf } from "./state.js";
import { fileOf } from "./tables.js";

/**
 * @typedef {import("./catalogue.js").Catalogue} Catalogue
 * @typedef {import("./catalogue.js").Law} Law
 * @typedef {import("./fields.js").Control} Control
 */

/** @type {Record<string, string | undefined>} */
const PLACES = {
  method: "law-fields",
  n: "sample-fields",
  seed: "sample-fields",
  sampling: "sample-fields",
  stream: "more-fields",
  offset: "more-fields",
  engine: "more-fields",
  dtype: "more-fields",
  "first-dimension": "more-fields",
  points: "more-fields",
  name: "more-fields",
  id: "more-fields",
  u: "more-fields",
  "at-least": "more-fields",
  "at-most": "more-fields",
};

const NEED_A_QUANTILE = ["sampling", "first-dimension", "points", "id"];
const NEED_SINGLE_VALUES = ["u", "at-least", "at-most"];

/** @returns {Control[]} */
function controls() {
  return Array.from(byId("request").querySelectorAll("[name]"));
}

/** @param {Catalogue} catalogue */
export function listLaws(catalogue) {
  const groups = FAMILIES.map((label) => {
    const laws = catalogue.distributions.filter((law) => familyOf(law) === label);
    const names = laws.map((law) => law.name).sort();
    return html("optgroup", { label }, ...names.map((name) => new Option(name)));
  });
  byId("law").replaceChildren(...groups);
}

/**
 * A law takes one of its formulas, so they share a field; unless a URL gave several.
 * @param {Law} law
 * @param {URLSearchParams} query
 */
function formulaFields(law, query) {
  const formulas = formulasOf(law);
  const given = formulas.filter(({ name }) => query.has(name));
  if (given.length > 1) return given.map((one) => fieldOf(one, query.get(one.name) || ""));
  const chosen = given[0] || formulas[0];
  return chosen ? [formulaField(formulas, chosen, query.get(chosen.name) || "")] : [];
}

/**
 * @param {import("./catalogue.js").Parameter} parameter
 * @param {Law} law
 */
function placeOf(parameter, law) {
  if (parameter.kind === "input") return "input-fields";
  if (!law.parameters.includes(parameter)) return PLACES[parameter.name];
  return kindOf(law) === "model" && !parameter.required ? "more-fields" : "law-fields";
}

export function fitBoxes() {
  byId("request").querySelectorAll("textarea").forEach(fitBox);
}

/**
 * @param {Catalogue} catalogue
 * @param {import("./state.js").State} state
 */
export function buildForm(catalogue, state) {
  const { law, query, missing } = state;
  controlById("law").value = law.name;
  byId("law-summary").textContent = law.summary;
  for (const place of byId("request").querySelectorAll(".fields")) place.replaceChildren();
  byId("law-fields").append(...formulaFields(law, query));
  const hasQuantile = kindOf(law) === "model" || law.methods.some(({ quantile }) => quantile);
  const parameters = parametersOf(catalogue, law);
  for (const parameter of [...parameters, ...inputsOf(state, parameters)]) {
    const { name, kind } = parameter;
    const place = placeOf(parameter, law);
    const value = (/list/.test(kind) ? query.getAll(name).join(",") : query.get(name)) || "";
    const single = NEED_SINGLE_VALUES.includes(name);
    const unsuited = hasQuantile ? single && law.rows : single || NEED_A_QUANTILE.includes(name);
    const useless = unsuited && !value;
    if (!place || useless || kind === "formula") continue;
    const table = { missing: missing.get(name), column: query.get(`${name}.column`) || "" };
    const isModel = kind === "model";
    byId(place).append(isModel ? editorField(parameter, value) : fieldOf(parameter, value, table));
    if (place === "more-fields" && (value || table.missing)) byId("more").setAttribute("open", "");
  }
  if (kindOf(law) === "model") byId("hint-n").textContent = "The number of rows";
  fitBoxes();
}

/**
 * Only the daemon reads a model, so an input gets its field when it is missed. An empty field goes
 * again when it is not, as that of a name that was half typed must.
 * @param {string} refusal Or "".
 */
export function offerInput(refusal) {
  const [, name] = /^line \d+, character \d+: (\S+) is not defined/.exec(refusal) || [];
  for (const box of byId("input-fields").querySelectorAll("textarea")) {
    const inUse = textOf(box) || fileOf(box) || box.parentElement?.matches(":focus-within");
    if (!inUse && box.name !== name) box.parentElement?.remove();
  }
  if (!name || controls().some((control) => control.name === name)) return;
  byId("input-fields").append(fieldOf(inputNamed(name), ""));
}

/**
 * @param {Law} law
 * @param {URLSearchParams} query
 */
export function describeMethod(law, query) {
  if (!law.methods.length) return;
  const method = findNamed(law.methods, query.get("method") || controlById("field-method").value);
  byId("hint-method").textContent = method ? method.summary : "";
}

/**
 * Shows the size and the method that were taken where the form left them open.
 * @param {import("./drawing.js").Drawing} drawing
 */
export function showDefaults({ law, method, request: { query } }) {
  controlById("field-n").setAttribute("placeholder", query.get("n") || "one each");
  if (query.has("method") || !method) return;
  const select = controlById("field-method");
  select.value = select.dataset.fallback = method;
  describeMethod(law, query);
}

/** What is empty, or left at its default choice, is left out. A file replaces its field's text. */
export function readForm() {
  const query = new URLSearchParams();
  /** @type {Map<string, File>} */
  const files = new Map();
  /** @type {Map<string, string>} */
  const missing = new Map();
  for (const control of controls()) {
    const [file, text] = [fileOf(control), textOf(control)];
    if (file instanceof File) files.set(control.name, file);
    else if (file) missing.set(control.name, file);
    else if (text && text !== control.dataset.fallback) query.set(control.name, text);
  }
  return { query, files, missing };
}

export function clearErrors() {
  for (const error of byId("request").querySelectorAll(".error")) error.textContent = "";
  for (const control of controls()) control.removeAttribute("aria-invalid");
}

/**
 * @param {string} message
 * @param {string} parameter If no field has this name, the message goes below them all.
 */
export function showError(message, parameter) {
  const control = controls().find(({ name }) => name === parameter);
  const error = byId(control ? `error-${parameter}` : "request-error");
  error.textContent = message;
  control?.setAttribute("aria-invalid", "true");
  if (byId("more").contains(error)) byId("more").setAttribute("open", "");
  return { place: control?.parentElement || error, error };
}
