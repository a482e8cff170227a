// The replay URL, and code that fetches the same values.

import { amended, callOf, legibleCallOf } from "./client.js";
import { byId, html } from "./dom.js";
import { LANGUAGES } from "./languages.js";
import { typedFor } from "./npy.js";

/** @typedef {import("./languages.js").Caller} Caller */

const SAFE = 2n ** 53n;

let chosen = "curl";

/** @param {import("./npy.js").Sample} sample */
function passesDoubles(sample) {
  const { wholes = [true] } = sample;
  const values = typedFor(sample, wholes.indexOf(true));
  if (!(values instanceof BigInt64Array)) return false;
  return values.some((x, i) => wholes[i % wholes.length] && (x > SAFE || -x > SAFE));
}

/**
 * @param {Caller} call
 * @param {import("./drawing.js").Drawing} drawing
 */
function showChosen(call, { shape, sample, names }) {
  const comment = passesDoubles(sample) && { R: "#", JavaScript: "//" }[chosen];
  const warning = comment ? `\n${comment} ${chosen} rounds these values: they pass 2^53.` : "";
  byId("snippet").textContent = LANGUAGES[chosen](call, { shape, names }) + warning;
  byId("copy").textContent = "Copy";
  for (const button of byId("languages").children) {
    button.setAttribute("aria-pressed", `${button.textContent === chosen}`);
  }
}

/** @param {import("./drawing.js").Drawing} drawing */
export function showSnippets(drawing) {
  const requestOf = (/** @type {string} */ format) => {
    const header = format === "csv" ? "true" : null;
    const changes = { format: format === drawing.law.format ? null : format, header };
    return amended(drawing.request, changes);
  };
  /** @type {Caller} */
  const call = (format) => legibleCallOf(requestOf(format));
  const buttons = Object.keys(LANGUAGES).map((language) => {
    const button = html("button", { type: "button" }, language);
    button.addEventListener("click", () => {
      chosen = language;
      showChosen(call, drawing);
    });
    return button;
  });
  byId("languages").replaceChildren(...buttons);
  showChosen(call, drawing);

  const { url, fields, files } = callOf(requestOf("json"));
  const posted = `${fields}` !== "" || files.size > 0;
  Object.assign(byId("replay"), { href: url, textContent: url, hidden: posted });
}

/** Browsers offer the clipboard only to HTTPS and localhost; elsewhere a selection is copied. */
export async function copySnippet() {
  const snippet = byId("snippet");
  const selection = getSelection();
  let copied = true;
  try {
    await navigator.clipboard.writeText(snippet.textContent || "");
  } catch {
    if (selection) selection.selectAllChildren(snippet);
    copied = document.execCommand("copy");
  }
  byId("copy").textContent = copied ? "Copied" : "Press Ctrl+C";
}
