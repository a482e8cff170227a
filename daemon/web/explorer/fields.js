// One parameter's field: a line, a box for a matrix or a choice, and perhaps a file in its place.

import { plainName } from "./catalogue.js";
import { html } from "./dom.js";

/**
 * @typedef {import("./catalogue.js").Parameter} Parameter
 * @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control
 */

/** @type {Record<string, string | undefined>} */
const HINTS = { n: "A size, or a shape: [500,3]", seed: "Fixes the values" };

const WIDE_FIELDS = ["method", "sampling", "first-dimension"];
const NARROW_LETTERS = 12;

/** Lines of numbers and commas. Any other table goes as it was pasted, for the daemon to read. */
const PLAIN_ROWS = /^[-+.\de]+((, *|\n)[-+.\de]+)*$/i;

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

/** @param {string} value */
function matrixBox(value) {
  const lines = value.replace(/; */g, "\n");
  const text = PLAIN_ROWS.test(lines) ? lines : value;
  const rows = Math.min(8, Math.max(3, text.split("\n").length));
  return html("textarea", { rows, wrap: "off", spellcheck: "false" }, text);
}

/**
 * The control's value, as a query spells it.
 * @param {Control} control
 */
export function textOf(control) {
  const text = control.value.trim();
  return PLAIN_ROWS.test(text) ? text.replace(/\n/g, ";") : text;
}

/**
 * @param {Parameter} parameter
 * @param {string} value
 * @returns {Control}
 */
function controlOf({ kind, choices, default: fallback }, value) {
  if (kind === "matrix") return matrixBox(value);
  if (!choices) return html("input", { value, placeholder: fallback || "", spellcheck: "false" });
  const select = selectOf(choices, value || fallback || choices[0]);
  select.dataset.fallback = fallback || "";
  return select;
}

/**
 * Adds a button that puts a file in the control's place, and takes it away again.
 * @param {Control} control
 */
function offerFile(control) {
  const picker = html("input", { type: "file", id: `file-${control.name}`, hidden: "" });
  const chosen = html("p", { class: "file" });
  const button = html("button", { type: "button" });
  const show = () => {
    const file = picker.files?.[0];
    chosen.textContent = file ? file.name : "";
    [chosen.hidden, control.hidden] = [!file, Boolean(file)];
    button.textContent = file ? "remove" : "file…";
    button.title = file ? `Remove ${file.name}` : `Read ${control.name} from a table or npy file`;
    button.setAttribute("aria-label", button.title);
  };
  picker.addEventListener("input", show);
  button.addEventListener("click", () => {
    if (!picker.value) return picker.click();
    picker.value = "";
    picker.dispatchEvent(new Event("input", { bubbles: true }));
  });
  show();
  control.after(chosen);
  control.parentElement?.append(picker, button);
}

/**
 * @param {Parameter} parameter
 * @param {string} value
 */
export function fieldOf(parameter, value) {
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
  if (many || parameter.per_value) offerFile(control);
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
    const text = field.querySelector("input")?.value ?? value;
    const [, control, ...rest] = fieldOf(formulas[select.selectedIndex], text).children;
    control.setAttribute("aria-label", select.value);
    while (select.nextSibling) select.nextSibling.remove();
    field.append(control, ...rest);
  };
  select.addEventListener("input", fill);
  fill();
  return field;
}
