// One parameter's field: a line, a box or a choice, with its label, hint and error.

import { boxOf, fitBox, textOfBox } from "./boxes.js";
import { plainName, takesTable } from "./catalogue.js";
import { html } from "./dom.js";
import { offerTable } from "./tables.js";

/**
 * @typedef {import("./catalogue.js").Parameter} Parameter
 * @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control
 */

/** @type {Record<string, string | undefined>} */
const HINTS = { n: "A size, or a shape: [500,3]", seed: "Fixes the values" };

const WIDE_FIELDS = ["method", "sampling", "first-dimension"];
const NARROW_LETTERS = 12;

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
 * The control's value, as a query spells it.
 * @param {Control} control
 */
export function textOf(control) {
  return control instanceof HTMLTextAreaElement ? textOfBox(control) : control.value.trim();
}

/**
 * @param {Parameter} parameter
 * @param {string} value
 * @returns {Control}
 */
function controlOf(parameter, value) {
  const { kind, choices, default: fallback } = parameter;
  if (kind === "formula" || takesTable(parameter)) return boxOf(parameter, value);
  if (!choices) return html("input", { value, placeholder: fallback || "", spellcheck: "false" });
  const select = selectOf(choices, value || fallback || choices[0]);
  select.dataset.fallback = fallback || "";
  return select;
}

/**
 * @param {Parameter} parameter
 * @param {string} value
 * @param {Parameters<typeof offerTable>[2]} table
 */
export function fieldOf(parameter, value, table = {}) {
  const { name, kind, summary, domain } = parameter;
  const control = controlOf(parameter, value);
  Object.assign(control, { id: `field-${name}`, name, title: domain, autocapitalize: "off" });
  control.setAttribute("aria-describedby", `error-${name} hint-${name}`);
  const many = /list|matrix/.test(kind);
  const wide = (many && !parameter.default) || kind === "formula" || WIDE_FIELDS.includes(name);
  const hint = HINTS[name] || summary + (kind === "matrix" ? "; a line for each row" : "");
  const field = html(
    "div",
    { class: wide ? "field wide" : "field" },
    html("label", { for: control.id }, name),
    control,
    html("p", { id: `error-${name}`, class: "error", role: "alert" }),
    html("p", { id: `hint-${name}`, class: "hint" }, hint),
  );
  const widen = () => control.value.length > NARROW_LETTERS && field.classList.add("wide");
  control.addEventListener("input", widen);
  widen();
  if (control instanceof HTMLTextAreaElement && takesTable(parameter)) {
    offerTable(field, control, table);
  }
  return field;
}

/**
 * A field whose label is a choice of what its formula is.
 * @param {Parameter[]} formulas
 * @param {Parameter} chosen
 * @param {string} value
 */
export function formulaField(formulas, chosen, value) {
  const select = selectOf(formulas.map(({ name }) => name), chosen.name);
  Object.assign(select, { id: "formula-kind", title: "What the formula is" });
  const field = html("div", { class: "field wide" }, select);
  const fill = () => {
    const text = field.querySelector("textarea")?.value ?? value;
    const [, control, ...rest] = fieldOf(formulas[select.selectedIndex], text).children;
    control.setAttribute("aria-label", select.value);
    while (select.nextSibling) select.nextSibling.remove();
    field.append(control, ...rest);
    if (field.isConnected) field.querySelectorAll("textarea").forEach(fitBox);
  };
  select.addEventListener("input", fill);
  fill();
  return field;
}
