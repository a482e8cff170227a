// What a field that takes a table has besides: a file in its place, and a choice of columns.

import { isTable, textOfBox } from "./boxes.js";
import { html } from "./dom.js";

/**
 * The file that stands in a control's place; or its name alone, if it has yet to be chosen again.
 * @param {Element} control
 */
export function fileOf(control) {
  const picker = document.getElementById(`file-${control.getAttribute("name")}`);
  return picker instanceof HTMLInputElement ? picker.files?.[0] || picker.dataset.missing : "";
}

/**
 * @param {string} parameter
 * @param {string} value
 */
function columnChoice(parameter, value) {
  const name = `${parameter}.column`;
  const input = html("input", {
    id: `field-${name}`, name, value, placeholder: "headings, or numbers from 1",
    spellcheck: "false", autocapitalize: "off", "aria-describedby": `error-${name}`,
  });
  const label = html("label", { for: input.id }, name);
  const error = html("p", { id: `error-${name}`, class: "error", role: "alert" });
  return { input, part: html("div", { class: "columns" }, label, input, error) };
}

/**
 * @param {HTMLElement} field
 * @param {HTMLTextAreaElement} box
 * @param {{missing?: string, column?: string}} given A file's name, and the columns, from a URL.
 */
export function offerTable(field, box, { missing = "", column = "" }) {
  const picker = html("input", { type: "file", id: `file-${box.name}`, hidden: "" });
  const chosen = html("p", { class: "file" });
  const button = html("button", { type: "button" });
  const again = html("button", { type: "button" }, `Choose ${missing}…`);
  const columns = columnChoice(box.name, column);
  const show = () => {
    const file = picker.files?.[0];
    const name = file ? file.name : picker.dataset.missing;
    chosen.replaceChildren(picker.dataset.missing ? again : name || "");
    [chosen.hidden, box.hidden] = [!name, Boolean(name)];
    button.textContent = name ? "remove" : "file…";
    button.title = name ? `Remove ${name}` : `Read ${box.name} from a table or npy file`;
    button.setAttribute("aria-label", button.title);
    columns.part.hidden = !(name || columns.input.value || isTable(textOfBox(box)));
    if (!columns.part.hidden) field.classList.add("wide");
  };
  picker.addEventListener("input", () => {
    picker.dataset.missing = "";
    show();
  });
  box.addEventListener("input", show);
  again.addEventListener("click", () => picker.click());
  button.addEventListener("click", () => {
    if (!box.hidden) return picker.click();
    picker.value = columns.input.value = "";
    picker.dispatchEvent(new Event("input", { bubbles: true }));
    box.dispatchEvent(new Event("input")); // It had no size while it was hidden.
  });
  picker.dataset.missing = missing;
  show();
  box.after(chosen);
  field.append(picker, button, columns.part);
}
