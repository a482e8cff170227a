// The request form, made from the catalogue.

import { familyOf, findNamed, parametersOf, plainName } from "./catalogue.js";
import { byId, controlById, html } from "./dom.js";

/**
 * @typedef {import("./catalogue.js").Catalogue} Catalogue
 * @typedef {import("./catalogue.js").Law} Law
 * @typedef {import("./catalogue.js").Parameter} Parameter
 * @typedef {HTMLInputElement | HTMLSelectElement} Control
 */

/** @type {Record<string, string | undefined>} */
const PLACES = {
  method: "law-fields",
  n: "sample-fields",
  seed: "sample-fields",
  stream: "more-fields",
  offset: "more-fields",
  engine: "more-fields",
  dtype: "more-fields",
};

/** @type {Record<string, string | undefined>} */
const HINTS = { n: "The sample's size", seed: "Fixes the values" };

/** @returns {Control[]} */
function controls() {
  return Array.from(byId("request").querySelectorAll("[name]"));
}

/** @param {Catalogue} catalogue */
export function listLaws(catalogue) {
  const groups = ["Continuous", "Whole numbers", "Rows"].map((label) => {
    const laws = catalogue.distributions.filter((law) => familyOf(law) === label);
    const names = laws.map((law) => law.name).sort();
    return html("optgroup", { label }, ...names.map((name) => new Option(name)));
  });
  byId("law").replaceChildren(...groups);
}

/**
 * A value that is none of the choices is offered too, so that its error has a field to stand by.
 * @param {string[]} choices
 * @param {string} value
 */
function selectOf(choices, value) {
  const chosen = choices.find((choice) => plainName(choice) === plainName(value)) || value;
  const select = html("select");
  for (const choice of new Set([...choices, chosen])) {
    select.add(new Option(choice, choice, false, choice === chosen));
  }
  return select;
}

/**
 * @param {Parameter} parameter
 * @param {string} value
 */
function fieldOf({ name, kind, choices, summary, domain, default: fallback }, value) {
  const control = choices
    ? selectOf(choices, value || fallback || choices[0])
    : html("input", { value, placeholder: fallback || "", spellcheck: "false" });
  Object.assign(control, { id: `field-${name}`, name, title: domain, autocapitalize: "off" });
  if (choices) control.dataset.fallback = fallback || "";
  control.setAttribute("aria-describedby", `error-${name} hint-${name}`);
  const wide = /list|matrix/.test(kind) || name === "method" || value.length > 12;
  const hint = HINTS[name] || summary + (kind === "matrix" ? ", with ; between rows" : "");
  return html(
    "div",
    { class: wide ? "field wide" : "field" },
    html("label", { for: control.id }, name),
    control,
    html("p", { id: `error-${name}`, class: "error", role: "alert" }),
    html("p", { id: `hint-${name}`, class: "hint" }, hint),
  );
}

/**
 * @param {Catalogue} catalogue
 * @param {Law} law
 * @param {URLSearchParams} query
 */
export function buildForm(catalogue, law, query) {
  controlById("law").value = law.name;
  byId("law-summary").textContent = law.summary;
  for (const place of byId("request").querySelectorAll(".fields")) place.replaceChildren();
  for (const parameter of parametersOf(catalogue, law)) {
    const place = law.parameters.includes(parameter) ? "law-fields" : PLACES[parameter.name];
    const value = query.get(parameter.name) || "";
    if (place) byId(place).append(fieldOf(parameter, value));
    if (place === "more-fields" && value) byId("more").setAttribute("open", "");
  }
}

/**
 * @param {Law} law
 * @param {URLSearchParams} query
 */
export function describeMethod(law, query) {
  const method = findNamed(law.methods, query.get("method") || law.methods[0].name);
  byId("hint-method").textContent = method ? method.summary : "";
}

/** What is empty, or left at its default choice, is left out. */
export function readForm() {
  const query = new URLSearchParams();
  for (const { name, value, dataset } of controls()) {
    if (value.trim() && value !== dataset.fallback) query.set(name, value.trim());
  }
  return query;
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
  byId(control ? `error-${parameter}` : "request-error").textContent = message;
  if (!control) return;
  control.setAttribute("aria-invalid", "true");
  if (byId("more").contains(control)) byId("more").setAttribute("open", "");
}
