// The editor of a model's text. A copy of the text lies under the box, unseen: it gives the box
// its height, numbers the lines, and carries the mark of an error.

import { textOfFile } from "./boxes.js";
import { html } from "./dom.js";

/** A name or a number; or else one character, if the line has any left. */
const WORD = /^([\p{L}\p{M}\p{N}_.]+|.?)/su;

/**
 * The index of the place that a refusal starts with, counted as the daemon does; or -1.
 * @param {string} text
 * @param {string} message
 */
function placeIn(text, message) {
  const match = /^line (\d+), character (\d+): /.exec(message);
  if (!match) return -1;
  const [lines, characters] = [Number(match[1]) - 1, Number(match[2]) - 1];
  const ends = "\\n\\x85\\u2028\\u2029";
  const before = `^([^${ends}]*[${ends}]){${lines}}(\\ufeff*[^\\ufeff]){${characters}}\\ufeff*`;
  return new RegExp(before, "u").exec(text)?.[0].length ?? -1;
}

/**
 * @param {HTMLTextAreaElement} box
 * @param {number} place The index of what is marked, or -1.
 */
function copyText(box, place = -1) {
  let start = 0;
  const lines = box.value.split("\n").map((text) => {
    const at = place - start;
    start += text.length + 1;
    if (at < 0 || at > text.length) return html("div", {}, text);
    const word = WORD.exec(text.slice(at))?.[0] || "";
    const [before, after] = [text.slice(0, at), text.slice(at + word.length)];
    return html("div", { class: "faulty" }, before, html("mark", {}, word), after);
  });
  const copy = document.createDocumentFragment();
  for (const one of lines) copy.append(one);
  box.previousElementSibling?.replaceChildren(copy);
}

/**
 * Marks the place that a refusal starts with, or none.
 * @param {string} message
 * @param {boolean} go Whether the caret goes there too, which would disturb one who is typing.
 */
export function markPlace(message, go) {
  const box = document.querySelector(".editor textarea");
  if (!(box instanceof HTMLTextAreaElement)) return;
  const at = placeIn(box.value, message);
  copyText(box, at);
  const [mark, frame] = [document.querySelector(".editor mark"), box.closest(".editor")];
  if (!go || !mark || !frame) return;
  box.setSelectionRange(at, at);
  const below = mark.getBoundingClientRect().top - frame.getBoundingClientRect().top;
  frame.scrollTop += below - frame.clientHeight / 2;
}

/** @param {HTMLTextAreaElement} box */
function opener(box) {
  const picker = html("input", { type: "file", id: "open-model", hidden: "" });
  const title = "Put a file's text in the editor";
  const button = html("button", { type: "button", title, "aria-label": title }, "open…");
  button.addEventListener("click", () => picker.click());
  picker.addEventListener("input", async (event) => {
    event.stopPropagation();
    if (!picker.files?.length) return;
    box.value = await textOfFile(picker.files[0]);
    picker.value = "";
    box.dispatchEvent(new Event("input", { bubbles: true }));
  });
  return [picker, button];
}

/**
 * @param {import("./catalogue.js").Parameter} parameter
 * @param {string} value
 */
export function editorField({ name, kind }, value) {
  const box = html("textarea", {
    id: `field-${name}`, name, "data-kind": kind, "aria-describedby": `error-${name} hint-${name}`,
    spellcheck: "false", autocorrect: "off", autocapitalize: "off",
  }, value);
  const page = html("div", {}, html("div", { class: "lines", "aria-hidden": "true" }), box);
  copyText(box);
  box.addEventListener("input", () => copyText(box));
  box.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
    if (key === "Enter" && (ctrlKey || metaKey)) box.form?.requestSubmit();
  });
  const hint = "A line is NAME ~ law(parameter=…), NAME = formula, or spearman(A, B) = r. " +
    "Any other name is an input, and gets a field below.";
  return html(
    "div",
    { class: "field wide" },
    html("label", { for: box.id }, name),
    html("div", { class: "editor" }, page),
    html("p", { id: `error-${name}`, class: "error", role: "alert" }),
    html("p", { id: `hint-${name}`, class: "hint" }, hint),
    ...opener(box),
  );
}
