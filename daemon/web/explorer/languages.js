// A request as code in each language. A token is never written out.

import { hasToken } from "./client.js";
import { queryText } from "./state.js";

/**
 * @typedef {import("./client.js").Call} Call
 * @typedef {(format: string) => Call} Caller
 */

/**
 * In characters, of up to 6 bytes once escaped. R's console takes 4 KB in a line, and Linux 128 KB
 * in an argument.
 */
const LONGEST_TEXT = 600;

/**
 * @param {string} text
 * @param {number} length
 */
function folded(text, length) {
  return text.match(new RegExp(`.{1,${length}}`, "gsu")) || [];
}

/**
 * A string in Python, R and JavaScript alike.
 * @param {string} text
 */
function quoted(text) {
  return JSON.stringify(text);
}

/** @param {string} text */
function shellWord(text) {
  return `'${text.replace(/'/g, "'\\''")}'`;
}

/**
 * curl reads a comma or a semicolon in a file's name as its own, unless the name is in quotes.
 * @param {[string, File]} entry
 */
function curlFile([name, file]) {
  const plain = /^\w[\w.-]*$/.test(file.name);
  const path = plain ? file.name : `"./${file.name.replace(/["\\]/g, "\\$&")}"`;
  return `-F ${shellWord(`${name}=@${path}`)}`;
}

/**
 * @param {string} text
 * @returns {{opening: string, lines: string}} What ends the command, and what follows it.
 */
function hereDocument(text) {
  let end = "END";
  while (text.includes(end)) end += "_";
  return { opening: `<<'${end}'`, lines: `\n${text.replace(/\n$/, "")}\n${end}` };
}

/**
 * Long fields are no arguments, but here-documents. A form in one is folded, and escaped, lest a
 * terminal act on its tabs; -d joins the lines again.
 * @param {Call} call
 */
function curlCommand({ url, fields, files }) {
  const words = ["curl"];
  if (url.includes("[")) words.push("-g");
  if (hasToken()) words.push('-H "Authorization: Bearer $TOKEN"');
  words.push(shellWord(url), ...[...files].map(curlFile));
  if (!files.size && `${fields}`) {
    const { opening, lines } = hereDocument(folded(queryText(fields), 76).join("\n"));
    return `${words.join(" ")} -d @- ${opening}${lines}`;
  }
  /** @type {string[]} */
  const documents = [];
  for (const [name, text] of fields) {
    if (text.length <= LONGEST_TEXT) {
      words.push(`--form-string ${shellWord(`${name}=${text}`)}`);
      continue;
    }
    const { opening, lines } = hereDocument(text);
    const descriptor = 3 + documents.length;
    words.push(`-F ${shellWord(`${name}=</dev/fd/${descriptor}`)} ${descriptor}${opening}`);
    documents.push(lines);
  }
  return words.join(" ") + documents.join("");
}

/** @param {Caller} call */
function python(call) {
  const { url, fields, files } = call("npy");
  const token = hasToken() ? ', headers={"Authorization": "Bearer " + os.environ["TOKEN"]}' : "";
  if (!files.size) {
    const data = `${fields}` ? `, data=b"${queryText(fields)}"` : "";
    return `import io, ${token && "os, "}urllib.request, numpy as np
request = urllib.request.Request("${url}"${data}${token})
x = np.load(io.BytesIO(urllib.request.urlopen(request).read()))`;
  }
  const parts = [
    ...[...files].map(([name, file]) => `"${name}": open(${quoted(file.name)}, "rb")`),
    ...[...fields].map(([name, text]) => `${quoted(name)}: (None, ${quoted(text)})`),
  ];
  return `import io, ${token && "os, "}numpy as np, requests
answer = requests.post("${url}", files={${parts.join(", ")}}${token})
answer.raise_for_status()
x = np.load(io.BytesIO(answer.content))`;
}

/**
 * A long text is built by many statements, since R parses an unfinished one anew at each line.
 * @param {string} text
 * @param {string[]} statements Those that must come first are added.
 */
function rString(text, statements) {
  if (text.length <= LONGEST_TEXT) return quoted(text);
  const name = `text${statements.length + 1}`;
  const pieces = folded(text, LONGEST_TEXT).map((x, i) => `${name}[${i + 1}] <- ${quoted(x)}\n`);
  statements.push(`${name} <- character()\n${pieces.join("")}`);
  return `paste(${name}, collapse = "")`;
}

/**
 * The lines that come first, and the argument of read.csv.
 * @param {Call} call
 */
function rSource({ url, fields, files }) {
  const header = hasToken() ? 'Authorization = paste("Bearer", Sys.getenv("TOKEN"))' : "";
  /** @type {string[]} */
  const texts = [];
  const address = rString(url, texts);
  const posted = files.size || `${fields}`; // R's own url() cannot POST.
  if (!posted) return [texts.join(""), `url(${address}${header && `, headers = c(${header})`})`];
  const parts = [
    ...[...files].map(([name, file]) => `"${name}" = upload_file(${quoted(file.name)})`),
    ...[...fields].map(([name, text]) => `${quoted(name)} = ${rString(text, texts)}`),
  ];
  const more = `body = list(${parts.join(", ")})${header && `, add_headers(${header})`}`;
  const lines = `library(httr)\nanswer <- stop_for_status(POST(${address}, ${more}))\n`;
  return [texts.join("") + lines, 'text = content(answer, "text", encoding = "UTF-8")'];
}

/**
 * A line of CSV is a run of the last axis, so more than two axes must be put back.
 * @param {Caller} call
 * @param {number[]} shape
 */
function r(call, shape) {
  const [lines, source] = rSource(call("csv"));
  const table = `as.matrix(read.csv(${source}))`;
  if (shape.length <= 2) return `${lines}x <- drop(${table})`;
  return `${lines}runs <- ${table}\nx <- aperm(array(t(runs), rev(c(${shape.join(", ")}))))`;
}

/** @param {Call} call */
function formData({ fields, files }) {
  const parts = [
    ...[...files].map(([name, file]) => [name, `new Blob([readFileSync(${quoted(file.name)})])`]),
    ...[...fields].map(([name, text]) => [name, quoted(text)]),
  ];
  return `import { readFileSync } from "node:fs";
const body = new FormData();
${parts.map(([name, value]) => `body.append(${quoted(name)}, ${value});\n`).join("")}`;
}

/** @param {Caller} call */
function javascript(call) {
  const json = call("json");
  const options = [];
  if (json.files.size) options.push('method: "POST", body');
  else if (`${json.fields}`) options.push(`method: "POST", body: "${queryText(json.fields)}"`);
  if (hasToken()) options.push('headers: { Authorization: "Bearer " + process.env.TOKEN }');
  const init = options.length ? `, { ${options.join(", ")} }` : "";
  const lines = json.files.size ? formData(json) : "";
  return `${lines}const response = await fetch("${json.url}"${init});
const x = (await response.json()).values;`;
}

/** @type {Record<string, (call: Caller, shape: number[]) => string>} */
export const LANGUAGES = {
  curl: (call) => curlCommand(call("json")),
  Python: python,
  R: r,
  JavaScript: javascript,
};
