// The replay URL, and code that fetches the same values. A token is never written out.

import { callOf, hasToken } from "./client.js";
import { byId, html } from "./dom.js";
import { changed } from "./state.js";

/**
 * @typedef {import("./client.js").Call} Call
 * @typedef {(format: string) => Call} Caller
 */

/** @param {Call} call */
function curlCommand({ url, body }) {
  const token = hasToken() ? ' -H "Authorization: Bearer $TOKEN"' : "";
  return `curl${token} '${url}'${body ? ` -d '${body}'` : ""}`;
}

/** @param {Caller} call */
function python(call) {
  const { url, body } = call("npy");
  const data = body ? `, data=b"${body}"` : "";
  const token = hasToken() ? ', headers={"Authorization": "Bearer " + os.environ["TOKEN"]}' : "";
  return `import io, ${token && "os, "}urllib.request, numpy as np
request = urllib.request.Request("${url}"${data}${token})
x = np.load(io.BytesIO(urllib.request.urlopen(request).read()))`;
}

/** @param {Caller} call */
function r(call) {
  const csv = call("csv");
  const header = 'c(Authorization = paste("Bearer", Sys.getenv("TOKEN")))';
  const token = hasToken() ? `, headers = ${header}` : "";
  const source = csv.body
    ? `pipe(${JSON.stringify(`${curlCommand(csv)} -s`)})` // R's own url() cannot POST.
    : `url("${csv.url}"${token})`;
  return `x <- drop(as.matrix(read.csv(${source}, header = FALSE)))`;
}

/** @param {Caller} call */
function javascript(call) {
  const { url, body } = call("json");
  const options = [];
  if (body) options.push(`method: "POST", body: "${body}"`);
  if (hasToken()) options.push('headers: { Authorization: "Bearer " + process.env.TOKEN }');
  const init = options.length ? `, { ${options.join(", ")} }` : "";
  return `const response = await fetch("${url}"${init});
const x = (await response.json()).values;`;
}

/** @type {Record<string, (call: Caller) => string>} */
const LANGUAGES = {
  curl: (call) => curlCommand(call("json")),
  Python: python,
  R: r,
  JavaScript: javascript,
};

const SAFE = 2n ** 53n;

let chosen = "curl";

/**
 * @param {Caller} call
 * @param {boolean} long Some value is a whole number above 2^53.
 */
function showChosen(call, long) {
  const comment = long && { R: "#", JavaScript: "//" }[chosen];
  const warning = comment ? `\n${comment} ${chosen} rounds these values: they pass 2^53.` : "";
  byId("snippet").textContent = LANGUAGES[chosen](call) + warning;
  byId("copy").textContent = "Copy";
  for (const button of byId("languages").children) {
    button.setAttribute("aria-pressed", `${button.textContent === chosen}`);
  }
}

/**
 * @param {import("./state.js").State} state
 * @param {import("./npy.js").Values} values
 */
export function showSnippets({ law, query }, values) {
  /** @type {Caller} */
  const call = (format) =>
    callOf(law.name, format === law.format ? query : changed(query, { format }));
  const long = values instanceof BigInt64Array && values.some((x) => x > SAFE || -x > SAFE);
  const buttons = Object.keys(LANGUAGES).map((language) => {
    const button = html("button", { type: "button" }, language);
    button.addEventListener("click", () => {
      chosen = language;
      showChosen(call, long);
    });
    return button;
  });
  byId("languages").replaceChildren(...buttons);
  showChosen(call, long);

  const { url, body } = call("json");
  Object.assign(byId("replay"), { href: url, textContent: url, hidden: Boolean(body) });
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
